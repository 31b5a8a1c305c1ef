// What the tests share.

import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

export const JAPANESE_JOB = "fixtures/clients/receiptline-japanese-80.bin";

/** The bytes of a string in which each character stands for one byte. */
export function bytes(text) {
  return Buffer.from(text, "latin1");
}

/** Runs the `tearoff` command. */
export function tearoff(args, options = {}) {
  const run = spawnSync(process.env.TEAROFF_BIN, args, { maxBuffer: 1 << 28, ...options });
  if (run.error) {
    throw run.error;
  }
  return run;
}

/** What `tearoff render` writes for the job in `path`. */
export function rendered(path, format, ...flags) {
  return tearoff(["render", path, "--format", format, "--output", "-", ...flags]).stdout;
}

/** A new folder with these files. It lies in the project, so that it finds `node_modules`. */
export function folderWith(files) {
  const folder = resolve(mkdtempSync("case-"));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

/** Runs a script in Node, as if outside CI, and gives its status and all that it wrote. */
export function node(args, cwd, variables = {}) {
  const { PATH, HOME } = process.env;
  const env = { PATH, HOME, NO_COLOR: "1", ...variables };
  const run = spawnSync(process.execPath, args, { cwd, env, encoding: "utf8" });
  return { status: run.status, output: run.stdout + run.stderr };
}
