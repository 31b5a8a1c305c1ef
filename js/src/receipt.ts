import type * as native from "../build/printer.js";
import { reworded } from "./advice.js";
import { guarded } from "./engine.js";
import { checkOptions, type Kind, SWITCH } from "./options.js";
import type { Diagnostic, PngOptions, Receipt, Sheet } from "./types.js";

const LARGEST_SCALE = 16;

const PNG_KINDS: Record<keyof PngOptions, Kind> = {
  scale: {
    expected: `a whole number from 1 to ${LARGEST_SCALE}`,
    accepts: (value) =>
      Number.isInteger(value) && Number(value) >= 1 && Number(value) <= LARGEST_SCALE,
  },
  paper: SWITCH,
};

/** The JSON output, parsed. */
type Layout = Pick<Receipt, "diagnostics" | "events" | "printer" | "language" | "dpi"> & {
  sheets: Omit<Sheet, "png">[];
};

/** A receipt that asks the WebAssembly for each of its parts when it is first wanted. */
export class LazyReceipt implements Receipt {
  readonly #source: () => native.Receipt;
  #text: string | undefined;
  #layout: Layout | undefined;
  #sheets: Sheet[] | undefined;
  #diagnostics: Diagnostic[] | undefined;

  constructor(source: () => native.Receipt) {
    this.#source = source;
  }

  get text() {
    this.#text ??= this.#ask((receipt) => receipt.text());
    return this.#text;
  }

  get sheets() {
    this.#sheets ??= this.#parsed().sheets.map((sheet, index) =>
      // The method is not enumerable, so that equal sheets compare as equal in a test.
      Object.defineProperty(sheet as Sheet, "png", {
        value: (options: PngOptions = {}) => this.#png(index, options),
      }),
    );
    return this.#sheets;
  }

  get diagnostics() {
    this.#diagnostics ??= this.#parsed().diagnostics.map(reworded);
    return this.#diagnostics;
  }

  get events() {
    return this.#parsed().events;
  }

  get printer() {
    return this.#parsed().printer;
  }

  get language() {
    return this.#parsed().language;
  }

  get dpi() {
    return this.#parsed().dpi;
  }

  png(options: PngOptions = {}) {
    return this.#png(undefined, options);
  }

  pdf() {
    return this.#ask((receipt) => receipt.pdf()) ?? throwNoPaper();
  }

  svg() {
    return this.#ask((receipt) => receipt.svg()) ?? throwNoPaper();
  }

  json() {
    return this.#ask((receipt) => receipt.json());
  }

  /** Without this, `JSON.stringify` would find nothing, because the parts are getters. */
  toJSON() {
    return { text: this.text, ...this.#parsed(), diagnostics: this.diagnostics };
  }

  /** The same goes for Node's `console.log`. */
  [Symbol.for("nodejs.util.inspect.custom")]() {
    return this.toJSON();
  }

  #png(sheet: number | undefined, options: PngOptions) {
    checkOptions(options, PNG_KINDS);
    return this.#ask((receipt) => receipt.png(sheet, options.scale ?? 1, options.paper ?? false));
  }

  #parsed(): Layout {
    this.#layout ??= JSON.parse(this.json()) as Layout;
    return this.#layout;
  }

  #ask<T>(question: (receipt: native.Receipt) => T): T {
    return guarded(() => question(this.#source()));
  }
}

function throwNoPaper(): never {
  throw new Error("the job fed no paper, so it has no picture");
}
