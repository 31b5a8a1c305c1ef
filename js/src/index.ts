/** A receipt printer in software. */

export type { Bytes } from "./bytes.js";
export { createEmulator } from "./emulator.js";
export { loadAssetsFrom } from "./engine.js";
export { DumpError, OptionError } from "./errors.js";
export type { FileOption, PrinterOptions, RenderOptions } from "./options.js";
export { decodeDump, listCommands, printers, render } from "./render.js";
export type * from "./types.js";
