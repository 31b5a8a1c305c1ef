import * as native from "../build/printer.js";
import { copyOfJob } from "./bytes.js";
import { DumpError, OptionError, refusedAs } from "./errors.js";
import { Flags } from "./flags.js";
import { checkOptions, RENDER_KINDS, type RenderOptions } from "./options.js";

export function newSetup(flags: Flags, form?: string): native.Setup {
  return refusedAs(
    OptionError,
    () => new native.Setup(flags.names, flags.values, form, flags.files),
  );
}

/** A dump and its options, held in JavaScript's memory so that they can be printed again. */
export class Job {
  readonly #dump: Uint8Array;
  readonly #flags: Flags;
  readonly #form: string | undefined;

  constructor(data: unknown, options: RenderOptions, formOfBytes?: string) {
    checkOptions(options, RENDER_KINDS);
    this.#dump = copyOfJob(data);
    this.#flags = new Flags(options);
    this.#form = options.input ?? (typeof data === "string" ? "auto" : formOfBytes);
  }

  /** Lends the decoded job to `work`. The engine must have been loaded. */
  open<T>(work: (job: native.Job) => T): T {
    const setup = newSetup(this.#flags, this.#form);
    const job = refusedAs(DumpError, () => new native.Job(this.#dump, setup));
    // There is no `finally`: only a stopped module makes `work` throw, and all is lost with it.
    const result = work(job);
    job.free();
    return result;
  }
}
