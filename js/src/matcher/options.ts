/** The arguments of `toMatchReceipt`. */

import { OptionError } from "../errors.js";
import { hasTag, type Kind, listOf, RENDER_KINDS, type RenderOptions, SWITCH } from "../options.js";

/** What is given here wins over `tearoff.toml`, and lists are added to its lists. */
export interface MatchOptions extends RenderOptions {
  /** Regular expressions for what changes from run to run. */
  masks?: readonly (string | RegExp)[] | undefined;
  /** Boxes of the picture to hide, in dots. */
  maskRects?:
    readonly (readonly [x: number, y: number, width: number, height: number])[] | undefined;
  /** Pictures to hide, wherever they lie. The first in a job is 1. */
  maskImages?: readonly number[] | undefined;
  /** Whether a warning about the job fails the test. */
  strict?: boolean | undefined;
}

export interface ReceiptMatchers {
  /**
   * Prints the job, and compares it with `snapshots/NAME.png` and `.txt` beside the test file.
   * The name defaults to that of the file and the test.
   */
  toMatchReceipt(name?: string, options?: MatchOptions): Promise<void>;
  toMatchReceipt(options: MatchOptions): Promise<void>;
}

/** The library counts dots in 32 bits, and a larger number would wrap round on its way there. */
const DOTS: Kind = {
  expected: "a whole number from 0",
  accepts: (value) => typeof value === "number" && value === value >>> 0,
};

const PATTERN: Kind = {
  expected: "a string or a RegExp",
  accepts: (value) => typeof value === "string" || hasTag(value, "RegExp"),
};

const RECT: Kind = {
  expected: "[x, y, width, height]",
  accepts: (value) =>
    Array.isArray(value) && value.length === 4 && value.every((each) => DOTS.accepts(each)),
};

/** @internal */
export const MATCH_KINDS: Record<keyof MatchOptions, Kind> = {
  masks: listOf(PATTERN, "an array of strings and regular expressions"),
  maskRects: listOf(RECT, "an array of [x, y, width, height] in whole dots"),
  maskImages: listOf(DOTS, "an array of whole numbers"),
  strict: SWITCH,
  ...RENDER_KINDS,
};

/** @internal A mask in the library's syntax, which writes flags inside the pattern. */
export function patternOf(mask: string | RegExp): string {
  if (typeof mask === "string") {
    return mask;
  }
  if (mask.sticky) {
    throw new OptionError(`the mask ${String(mask)} is sticky; start it with ^ instead`);
  }
  const flags = mask.flags.replace(/[^ims]/g, "");
  return flags ? `(?${flags})${mask.source}` : mask.source;
}
