/** Spells options for the library, and serves it the files that they name. */

import { host } from "#host";

import type { Files } from "../build/printer.js";
import { asBytes } from "./bytes.js";
import { type FileOption, PRINTER_KINDS, type PrinterOptions } from "./options.js";

/** The command line's flags. A name may be there several times, each with its value. */
export class Flags {
  readonly names: string[] = [];
  readonly values: string[] = [];
  /** Each file is read once, so that a receipt stays the same when it is printed again. */
  readonly #contents = new Map<string, Uint8Array<ArrayBuffer> | undefined>();

  readonly files: Files = {
    read: (path) => {
      if (!this.#contents.has(path)) {
        this.#contents.set(path, host.readFile(path));
      }
      return this.#contents.get(path);
    },
    write: refuseToWrite,
    remove: refuseToWrite,
  };

  /** `options` must have passed `checkOptions`. Any that are not the printer's are left out. */
  constructor(options: PrinterOptions) {
    const { printer, nv, fallbackFont, logo, ...plain } = options;
    if (printer !== undefined) {
      // A profile that does not name itself is called after its file.
      this.#add("printer", this.#pathOf(printer, "custom.toml"));
    }
    if (nv !== undefined) {
      this.#add("nv", this.#pathOf(nv, "nv"));
    }
    if (fallbackFont !== undefined) {
      this.#add("fallbackFont", this.#pathOf(fallbackFont, "fallbackFont"));
    }
    for (const [key, picture] of Object.entries(logo ?? {})) {
      this.#add("logo", `${key}=${this.#pathOf(picture, `logo ${key}`)}`);
    }
    for (const [name, value] of Object.entries(plain)) {
      if (value !== undefined && name in PRINTER_KINDS) {
        [value].flat().forEach((each) => this.#add(name, String(each)));
      }
    }
  }

  #add(name: string, value: string): void {
    this.names.push(name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`));
    this.values.push(value);
  }

  /** Contents that were given as bytes become a file with this `label`, which messages show. */
  #pathOf(file: FileOption, label: string): string {
    const bytes = asBytes(file);
    if (!bytes) {
      return host.pathOf(file as string | URL);
    }
    const path = `<bytes>/${label}`;
    this.#contents.set(path, bytes.slice());
    return path;
  }
}

function refuseToWrite(): never {
  throw new Error("the files that options name are only read");
}
