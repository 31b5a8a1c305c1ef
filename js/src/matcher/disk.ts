/** Writes and removes the files that the snapshot engine asks for. */

import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

import type { Files } from "../../build/matcher.js";
import { host } from "../host/node.js";

export const disk: Files = {
  read: (path) => host.readFile(path),

  /** The file gets its name only once it is whole. One that is a link is written through. */
  write(path, contents) {
    const target = existsSync(path) ? realpathSync(path) : path;
    mkdirSync(dirname(target), { recursive: true });
    const temporary = join(dirname(target), `.tearoff-${randomUUID()}.tmp`);
    try {
      writeFileSync(temporary, contents, { flush: true });
      renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
  },

  remove(path) {
    rmSync(path, { force: true });
  },
};
