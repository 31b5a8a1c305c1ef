// What the viewer asks of whatever keeps and draws the jobs: `tearoff serve`, or the playground.

export interface Backend {
  /** What to say while there is no job. */
  welcome: { heading: string; advice: (Node | string)[] };
  /** Where to give a flag for which the page has no control, as in "--logo (on the ...)". */
  placeOfFlags: string;
  catalog(): Promise<Catalog>;
  /** Calls `onChange` with the jobs as soon as they are known, and whenever they change. */
  watch(onChange: (list: JobList) => void): void;
  /** Makes a job of a dump, and returns its id once it is listed. Throws if it cannot be read. */
  add(name: string, dump: Blob, choices: Choices): Promise<number>;
  draw(id: JobId, choices: Choices): Promise<Drawing>;
  clear(): Promise<void>;
  undoClear(): Promise<void>;
}

/** `current` is a job that is still arriving. */
export type JobId = number | "current";

/** The settings that the user has changed for a job, by the names of the page's controls. */
export type Choices = Record<string, string>;

/** What there is to choose from, and what holds where nothing is chosen. */
export interface Catalog {
  printers: { name: string; description: string }[];
  codePages: string[];
  defaults: { printer: string; flush: boolean; cutter_gap: boolean };
}

export interface JobList {
  /** The oldest comes first. */
  jobs: JobSummary[];
  /** This is not 0, and changes whenever the same ids may come to stand for other jobs. */
  run: number;
  /** This changes as the job that is arriving grows, and is null if there is none. */
  current: string | null;
  /** How many jobs `undoClear` would bring back. */
  clearedCount: number;
}

export interface JobSummary {
  id: number;
  timeMs: number;
  /** The lines of the job's text. Those in the middle of a long job may be left out. */
  lines: string[];
  sheetCount: number;
  warningCount: number;
  saveError: string | null;
}

/** Some bytes of the job. `end` is the first that is not among them. */
export interface Span {
  start: number;
  end: number;
}

/** Something on a sheet: its box in dots, and the bytes that drew it. */
export interface Item extends Span {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Sheet {
  width: number;
  height: number;
  cut: string | null;
  items: Item[];
  /** A picture that has this sheet from the row `pictureTop` on. */
  pictureUrl: string;
  pictureTop: number;
}

export interface Command extends Span {
  /** The first bytes, in hex. */
  bytes: string;
  mnemonic: string;
  meaning: string;
}

export interface Diagnostic {
  severity: string;
  code: string;
  offset: number;
  message: string;
  /** The message cut at each option, if it names any. */
  parts?: (string | OptionMention)[];
  repeats?: number;
}

export interface OptionMention {
  name: string;
  value: string | null;
  /** Whether a verb for setting the option belongs before it. */
  verb?: boolean;
}

/** A file to save: its address, or a way to make it when it is asked for. */
export type Download = string | (() => Blob);

export interface Drawing {
  /** The client's address, or the dump's name. */
  source: string;
  saveError: string | null;
  printer: string;
  language: string;
  sheets: Sheet[];
  events: readonly { kind: string }[];
  diagnostics: readonly Diagnostic[];
  commands: Command[];
  unlistedCommands: number;
  /** By extension. */
  downloads: Record<string, Download>;
  /** Frees the pictures, once they are no longer on show. */
  dispose?(): void;
}
