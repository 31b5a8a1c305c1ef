/** The options that every way of printing takes. */

import { asBytes, type Bytes } from "./bytes.js";
import { describe, OptionError } from "./errors.js";

/** A file's contents, or in Node its path or `file:` URL. */
export type FileOption = Bytes | string | URL;

/** How the printer is set up. Each option is the command line's flag, in camelCase. */
export interface PrinterOptions {
  /** A name that `printers()` lists, or a profile of your own. The default is `generic-80`. */
  printer?: FileOption | undefined;
  /** The printable width in dots, or the roll's as `"58mm"` or `"80mm"`, if not the printer's. */
  width?: number | string | undefined;
  language?: "auto" | "escpos" | "star" | undefined;
  /** The code page that the printer starts in, such as `cp850`. */
  codepage?: string | undefined;
  multibyte?: "auto" | "gb18030" | "big5" | "shift-jis" | "euc-kr" | "utf-8" | undefined;
  /** The printer's non-volatile memory. It is only read. */
  nv?: FileOption | undefined;
  /** PNG pictures for the logos that live in the shop's printer, by their keys. */
  logo?: Readonly<Record<string, FileOption>> | undefined;
  typeface?: "thermal" | "classic" | undefined;
  /** A font to take glyphs from where tearoff has none. */
  fallbackFont?: FileOption | undefined;
  /** Print what is still waiting when the job ends, as a real printer would not. */
  flush?: boolean | undefined;
  /** Cut at the blade, some way above the print head, as a real printer does. */
  cutterGap?: boolean | undefined;
  /** The codes of notes and warnings to silence. */
  allow?: readonly string[] | undefined;
  /** Millimetres of paper held at once. */
  maxPaper?: number | undefined;
  maxSheets?: number | undefined;
  /** Bytes in one command, or in a dump written as text. */
  maxPayload?: number | undefined;
  maxItems?: number | undefined;
  maxDiagnostics?: number | undefined;
  maxWork?: number | undefined;
}

export interface RenderOptions extends PrinterOptions {
  /** The dump's form, such as `hex`. Bytes are the job itself by default, and a string `auto`. */
  input?: string | undefined;
}

/** @internal What an option's value must be. */
export interface Kind {
  expected: string;
  accepts(value: unknown): boolean;
}

/** @internal */
export const TEXT: Kind = { expected: "a string", accepts: (value) => typeof value === "string" };

/** @internal */
export const SWITCH: Kind = {
  expected: "true or false",
  accepts: (value) => typeof value === "boolean",
};

/** @internal */
export const COUNT: Kind = {
  expected: "a whole number from 0",
  accepts: (value) => Number.isSafeInteger(value) && Number(value) >= 0,
};

const WIDTH: Kind = {
  expected: 'a number of dots, or a roll such as "58mm"',
  accepts: (value) => COUNT.accepts(value) || TEXT.accepts(value),
};

const FILE: Kind = {
  expected: "a name, a path, a URL or a file's bytes",
  accepts: (value) => typeof value === "string" || hasTag(value, "URL") || !!asBytes(value),
};

const LOGOS: Kind = {
  expected: 'an object such as { 1: "logo.png" }',
  accepts: (value) =>
    hasTag(value, "Object") && Object.values(value as object).every((each) => FILE.accepts(each)),
};

/** @internal Unlike `instanceof`, this works across the realms of Jest and of frames. */
export function hasTag(value: unknown, tag: string): boolean {
  return Object.prototype.toString.call(value) === `[object ${tag}]`;
}

/** @internal */
export function listOf(entry: Kind, expected: string): Kind {
  return {
    expected,
    accepts: (value) => Array.isArray(value) && value.every((each) => entry.accepts(each)),
  };
}

/** @internal */
export const PRINTER_KINDS: Record<keyof PrinterOptions, Kind> = {
  printer: FILE,
  width: WIDTH,
  language: TEXT,
  codepage: TEXT,
  multibyte: TEXT,
  nv: FILE,
  logo: LOGOS,
  typeface: TEXT,
  fallbackFont: FILE,
  flush: SWITCH,
  cutterGap: SWITCH,
  allow: listOf(TEXT, "an array of codes"),
  maxPaper: COUNT,
  maxSheets: COUNT,
  maxPayload: COUNT,
  maxItems: COUNT,
  maxDiagnostics: COUNT,
  maxWork: COUNT,
};

/** @internal */
export const RENDER_KINDS: Record<keyof RenderOptions, Kind> = { ...PRINTER_KINDS, input: TEXT };

/** @internal Refuses unknown names and wrong types. The library judges the values themselves. */
export function checkOptions(options: unknown, kinds: Record<string, Kind>): void {
  if (!hasTag(options, "Object")) {
    throw new OptionError(`the options are an object, not ${describe(options)}`);
  }
  for (const [name, value] of Object.entries(options as object)) {
    const kind = Object.hasOwn(kinds, name) ? kinds[name] : undefined;
    if (!kind) {
      const choices = Object.keys(kinds).join(", ");
      throw new OptionError(`${describe(name)} is not an option; choose from ${choices}`);
    }
    if (value !== undefined && !kind.accepts(value)) {
      throw new OptionError(`${name} is ${describe(value)}; give ${kind.expected}`);
    }
  }
}
