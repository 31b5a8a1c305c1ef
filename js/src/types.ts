/** What a job produces. The keys are those of the JSON output. */

import type { Bytes } from "./bytes.js";

export interface PngOptions {
  /** How many pixels wide and tall each dot is, from 1 to 16. */
  scale?: number | undefined;
  /** Whether to add the roll's white margins. */
  paper?: boolean | undefined;
}

/** All that a job produced. */
export interface Receipt {
  /** The words on the paper, with a line for each printed line. */
  readonly text: string;
  /** A sheet for each cut, and one for any ink after the last. */
  readonly sheets: readonly Sheet[];
  /** Notes and warnings, in the order of their offsets. */
  readonly diagnostics: readonly Diagnostic[];
  /** Drawer pulses, beeps and replies. */
  readonly events: readonly ReceiptEvent[];
  /** The name of the printer's profile. */
  readonly printer: string;
  /** The language that the job was read in. */
  readonly language: "escpos" | "star";
  readonly dpi: number;
  /** The whole job as one picture. Throws if it fed no paper, that is, if `sheets` is empty. */
  png(options?: PngOptions): Uint8Array<ArrayBuffer>;
  /** A page for each sheet, with text that can be searched. Throws if the job fed no paper. */
  pdf(): Uint8Array<ArrayBuffer>;
  /** The whole job, with text that can be searched. Throws if it fed no paper. */
  svg(): string;
  /** Every item with its box and offset, as `tearoff render --format json` writes it. */
  json(): string;
}

/** The paper between two cuts, measured in dots. */
export interface Sheet {
  readonly width: number;
  readonly height: number;
  readonly cut: "full" | "partial" | null;
  readonly items: readonly Item[];
  /** This sheet alone as a picture. */
  png(options?: PngOptions): Uint8Array<ArrayBuffer>;
}

/** Something that was drawn. */
export type Item = TextItem | ImageItem | SymbolItem;

/** An item's box on its sheet, in dots. */
export interface Placed {
  x: number;
  y: number;
  width: number;
  height: number;
  /** Where in the job the item's bytes begin. */
  offset: number;
  /** 2 is the second colour of a printer that has one. */
  color?: number;
  /** In degrees. */
  rotation?: number;
}

/** A run of text. A style is there only if it differs from plain text. */
export interface TextItem extends Placed {
  kind: "text";
  text: string;
  font: string;
  bold?: true;
  reverse?: true;
  sideways?: true;
  underline?: number;
  overline?: number;
  width_factor?: number;
  height_factor?: number;
}

export interface ImageItem extends Placed {
  kind: "image";
}

/** A barcode or a two-dimensional symbol. */
export interface SymbolItem extends Placed {
  kind: "symbol";
  format: string;
  data: string;
}

/** One surprise in a job. */
export interface Diagnostic {
  severity: "note" | "warning" | "error";
  code: string;
  /** The first byte concerned. */
  offset: number;
  /** What happened and what to do, naming options as `render` takes them. */
  message: string;
  /** What happened, without any advice. */
  cause: string;
  /** What to do, in the order of the message. */
  fixes: Fix[];
  /** The message cut at each option, if it names any. */
  parts?: (string | OptionMention)[];
  /** How many more times it happened, if it did. */
  repeats?: number;
}

/** As in the JSON output, so an option's name is in snake_case. More kinds may be added. */
export type Fix =
  | { kind: "option"; name: string; value: string | null }
  | { kind: "send"; bytes: number[]; offset: number | null }
  | { kind: "remove"; offset: number; length: number }
  | { kind: "parameter"; least: number; most: number }
  | { kind: "length"; data_bytes: number }
  | { kind: "encode"; encoding: string }
  | { kind: "attribute"; name: string; value: string | null }
  | { kind: "other"; text: string };

export interface OptionMention {
  name: string;
  value: string | null;
  /** Whether a verb for setting the option belongs before it. */
  verb: boolean;
}

export type ReceiptEvent =
  | { kind: "drawer"; offset: number; pin: number; on_ms: number; off_ms: number }
  | { kind: "beep"; offset: number; count: number; on_ms: number; off_ms: number }
  | { kind: "reply"; offset: number; bytes: number[]; hex: string };

/** One command, or one run of text, as `tearoff dump --format json` lists it. */
export interface Command {
  offset: number;
  length: number;
  /** The first 16 bytes, in hex. */
  bytes: string;
  mnemonic: string;
  meaning: string;
}

/** One of the printers that come with tearoff. */
export interface Printer {
  name: string;
  description: string;
  dpi: number;
  /** The printable width in dots. */
  width: number;
}

/** What the printer's sensors see. All are false on a printer that is ready. */
export interface Sensors {
  paperLow: boolean;
  paperOut: boolean;
  coverOpen: boolean;
  drawerOpen: boolean;
  feedButton: boolean;
  cutterError: boolean;
  headHot: boolean;
  fatalError: boolean;
}

/** A receipt that cannot be printed again, and so keeps its paper in WebAssembly's memory. */
export interface StreamedReceipt extends Receipt {
  /** Gives that memory back now, without waiting for the garbage collector. */
  free(): void;
}

/** A printer that takes its bytes as they come. However they are split, the result is the same. */
export interface Emulator {
  /** Sends raw bytes to the printer. A string is sent as UTF-8. */
  feed(data: Bytes | string): void;
  /** Says that the host has gone quiet, perhaps to wait for a reply. */
  idle(): void;
  /** The bytes that the printer has sent to the host since the last call. */
  takeReplies(): Uint8Array<ArrayBuffer>;
  /** The sheets that were cut since the last call, with the events and diagnostics. */
  take(): Promise<StreamedReceipt>;
  /** Ends the job, and gives all of it that has not been taken. Settings and memory last. */
  finish(): Promise<StreamedReceipt>;
  readonly sensors: Readonly<Sensors>;
  /** Changes these sensors, and leaves the others as they are. */
  setSensors(changes: Partial<Sensors>): void;
  /** Whether the printer is holding its input until a sensor changes. */
  readonly isOffline: boolean;
  /** Whether the job has passed a limit, so that the rest of it is ignored. */
  readonly isStopped: boolean;
  /** The non-volatile memory, in the format of the `--nv` file. */
  nvMemory(): Uint8Array<ArrayBuffer>;
  /** Gives the printer's memory back now, without waiting for the garbage collector. */
  free(): void;
}
