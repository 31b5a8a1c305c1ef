/** Hands a job to the snapshot engine, which is a WebAssembly module of its own. */

import { readFileSync } from "node:fs";
import { join, sep } from "node:path";

import * as native from "../../build/matcher.js";
import { copyOfJob } from "../bytes.js";
import { DumpError, OptionError, refusedAs, stoppedError } from "../errors.js";
import { Flags } from "../flags.js";
import { distFolder } from "../host/node.js";
import { checkOptions } from "../options.js";
import { disk } from "./disk.js";
import { MATCH_KINDS, type MatchOptions, patternOf } from "./options.js";

/** Where the snapshot is, and what may be written there. */
export interface Target {
  folder: string;
  name: string;
  update: boolean;
  upgrade: boolean;
  ci: boolean;
}

export interface Outcome {
  status: "passed" | "created" | "updated" | "failed";
  message: string;
  /** Whether it failed for a missing or different snapshot, which an update would write. */
  canUpdate: boolean;
  unmatchedMasks: string[];
}

let isLoaded = false;

function readAsset(name: string) {
  return readFileSync(join(distFolder(), name));
}

/** The fonts come first, because a check that lacked them would write a wrong snapshot. */
function load(): void {
  native.initSync({ module: new WebAssembly.Module(readAsset("matcher.wasm")) });
  for (const name of Object.keys(ASSET_BYTES)) {
    if (name.endsWith(".atlas")) {
      native.supplyFont(name, readAsset(name));
    }
  }
  isLoaded = true;
}

/** Throws only if the check cannot be made. */
export function check(data: unknown, target: Target, options: MatchOptions): Outcome {
  checkOptions(options, MATCH_KINDS);
  if (!isLoaded) {
    load();
  }
  try {
    return runCheck(data, target, options);
  } catch (cause) {
    if (!(cause instanceof WebAssembly.RuntimeError)) {
      throw cause;
    }
    native.__wbg_reset_state();
    isLoaded = false;
    throw stoppedError(cause);
  }
}

function runCheck(data: unknown, target: Target, options: MatchOptions): Outcome {
  const dump = copyOfJob(data);
  const masks = (options.masks ?? []).map(patternOf);
  const form = options.input ?? (typeof data === "string" ? "auto" : "raw");
  const { names, values, files } = new Flags(options);
  const setup = refusedAs(OptionError, () => new native.Setup(names, values, form, files));
  const job = refusedAs(DumpError, () => new native.Job(dump, setup));

  const request = new native.Check();
  // Paths in WebAssembly are always split at `/`, which Windows takes too.
  request.folder = target.folder.replaceAll(sep, "/");
  request.name = target.name;
  request.update = target.update;
  request.upgrade = target.upgrade;
  request.ci = target.ci;
  request.masks = masks;
  request.maskRects = Uint32Array.from((options.maskRects ?? []).flat());
  request.maskImages = Uint32Array.from(options.maskImages ?? []);
  request.strict = options.strict;

  const outcome = request.run(job, disk);
  const { status, message, canUpdate, unmatchedMasks } = outcome;
  outcome.free();
  return { status: status as Outcome["status"], message, canUpdate, unmatchedMasks };
}
