import { readFileSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

import type { Host } from "./host.js";

function localPath(path: string | URL): string {
  return typeof path === "string" ? path : fileURLToPath(path.href);
}

/** The package's `dist/`, where this code lies once it is bundled. */
export function distFolder(): string {
  return dirname(fileURLToPath(import.meta.url));
}

export const host: Host = {
  readAsset(name, folder) {
    return readFile(join(folder ? localPath(folder) : distFolder(), name));
  },

  pathOf: localPath,

  readFile(path) {
    // A printer's name is first looked for as a file, so a missing one must cost little.
    return statSync(path, { throwIfNoEntry: false }) && readFileSync(path);
  },
};
