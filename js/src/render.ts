/** Whole jobs: printing them, listing their commands, and decoding their dumps. */

import * as native from "../build/printer.js";
import type { Bytes } from "./bytes.js";
import { attempt, guarded, loadEngine, loadFonts, restarts } from "./engine.js";
import { Job } from "./job.js";
import type { RenderOptions } from "./options.js";
import { LazyReceipt } from "./receipt.js";
import type { Command, Printer, Receipt } from "./types.js";

interface Printed {
  job: Job;
  receipt: native.Receipt;
  restarts: number;
}

/**
 * Only this receipt has its paper in WebAssembly's memory, and any other is printed again when it
 * is asked for more. The garbage collector cannot free that memory while a loop is running, so
 * a long loop would otherwise fill it.
 */
let latest: Printed | undefined;

function forgetLatest(): void {
  if (latest?.restarts === restarts()) {
    latest.receipt.free();
  }
  latest = undefined;
}

function printed(job: Job): native.Receipt {
  if (latest?.job !== job || latest.restarts !== restarts()) {
    forgetLatest();
    latest = { job, receipt: job.open((opened) => opened.print()), restarts: restarts() };
  }
  return latest.receipt;
}

/**
 * Prints a job: raw bytes, or a string that holds a pasted dump.
 *
 * Whatever is wrong with the job is among the receipt's diagnostics. It rejects with an
 * `OptionError` for a wrong option, and a `DumpError` for a dump that cannot be decoded.
 */
export async function render(data: Bytes | string, options: RenderOptions = {}): Promise<Receipt> {
  const job = new Job(data, options);
  await loadEngine();
  for (;;) {
    const { lackingFonts } = attempt(() => printed(job));
    if (lackingFonts.length === 0) {
      return new LazyReceipt(() => printed(job));
    }
    forgetLatest();
    await loadFonts(lackingFonts);
  }
}

/** The job's commands, with what each means. It takes the arguments of `render`. */
export async function listCommands(
  data: Bytes | string,
  options: RenderOptions = {},
): Promise<Command[]> {
  const job = new Job(data, options);
  await loadEngine();
  const lines: string[] = [];
  guarded(() => job.open((opened) => opened.commands(lines)));
  return lines.map((line) => JSON.parse(line) as Command);
}

/** The raw bytes that a dump holds, which offsets count. Unless named, its form is detected. */
export async function decodeDump(
  data: Bytes | string,
  options: RenderOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const job = new Job(data, options, "auto");
  await loadEngine();
  return guarded(() => job.open((opened) => opened.bytes()));
}

/** The printers that come with tearoff. */
export async function printers(): Promise<Printer[]> {
  await loadEngine();
  return JSON.parse(native.printersJson()) as Printer[];
}
