/**
 * The streaming printer.
 *
 * `feed` cannot wait for a font to load, because the host may be waiting for a reply. So the
 * emulator keeps a copy of its earlier state and the steps since. If a font was lacking, it loads
 * that and takes those steps again before it hands out any paper.
 */

import * as native from "../build/printer.js";
import { type Bytes, copyOfJob } from "./bytes.js";
import { attempt, guarded, loadEngine, loadFonts, restarts } from "./engine.js";
import { Flags } from "./flags.js";
import { newSetup } from "./job.js";
import { checkOptions, type Kind, PRINTER_KINDS, type PrinterOptions, SWITCH } from "./options.js";
import { LazyReceipt } from "./receipt.js";
import type { Emulator, Sensors, StreamedReceipt } from "./types.js";

const SENSOR_KINDS: Record<keyof Sensors, Kind> = {
  paperLow: SWITCH,
  paperOut: SWITCH,
  coverOpen: SWITCH,
  drawerOpen: SWITCH,
  feedButton: SWITCH,
  cutterError: SWITCH,
  headHot: SWITCH,
  fatalError: SWITCH,
};
const SENSOR_NAMES = Object.keys(SENSOR_KINDS) as (keyof Sensors)[];

/** Once the steps take this much memory, a new copy of the state replaces them. */
const MOST_KEPT_BYTES = 8 << 20;
/** Roughly what a step takes, apart from the bytes that it feeds. */
const STEP_BYTES = 256;

type Step = (printer: native.Emulator) => unknown;

/** An earlier state in which no font had been lacking, and the steps since. */
interface History {
  start: native.Emulator;
  steps: Step[];
  keptBytes: number;
}

/** A printer that has just been switched on. */
export async function createEmulator(options: PrinterOptions = {}): Promise<Emulator> {
  checkOptions(options, PRINTER_KINDS);
  const flags = new Flags(options);
  await loadEngine();
  return new ReplayingEmulator(guarded(() => new native.Emulator(newSetup(flags))));
}

class ReplayingEmulator implements Emulator {
  readonly #restarts = restarts();
  #printer: native.Emulator | undefined;
  #history: History;
  #lackingFonts = new Set<string>();

  constructor(printer: native.Emulator) {
    this.#printer = printer;
    this.#history = historyFrom(printer);
  }

  feed(data: Bytes | string) {
    const bytes = copyOfJob(data);
    this.#run((printer) => printer.feed(bytes), bytes.length);
  }

  idle() {
    this.#run((printer) => printer.idle());
  }

  takeReplies() {
    return this.#run((printer) => printer.takeReplies());
  }

  take() {
    return this.#handOut((printer) => printer.take());
  }

  finish() {
    return this.#handOut((printer) => printer.finish());
  }

  get sensors() {
    const printer = this.#live();
    const entries = SENSOR_NAMES.map((name) => [name, printer.sensor(name)]);
    return Object.freeze(Object.fromEntries(entries) as Sensors);
  }

  setSensors(changes: Partial<Sensors>) {
    checkOptions(changes, SENSOR_KINDS);
    const sensors = this.sensors;
    const active = SENSOR_NAMES.filter((name) => changes[name] ?? sensors[name]);
    this.#run((printer) => printer.setSensors(active));
  }

  get isOffline() {
    return this.#live().isOffline();
  }

  get isStopped() {
    return this.#live().isStopped();
  }

  nvMemory() {
    return this.#live().nvMemory();
  }

  free() {
    if (this.#printer && this.#restarts === restarts()) {
      this.#printer.free();
      this.#history.start.free();
    }
    this.#printer = undefined;
    this.#history.steps = [];
  }

  #live(): native.Emulator {
    if (!this.#printer) {
      throw new Error("this emulator has been freed; create another");
    }
    if (this.#restarts !== restarts()) {
      throw new Error("this emulator was lost when the WebAssembly stopped; create another");
    }
    return this.#printer;
  }

  #run<T>(step: (printer: native.Emulator) => T, fedBytes = 0): T {
    const printer = this.#live();
    const { result, lackingFonts } = attempt(() => step(printer));
    lackingFonts.forEach((name) => this.#lackingFonts.add(name));

    this.#history.steps.push(step);
    this.#history.keptBytes += STEP_BYTES + fedBytes;
    if (this.#history.keptBytes > MOST_KEPT_BYTES && this.#lackingFonts.size === 0) {
      this.#history.start.free();
      this.#history = historyFrom(printer);
    }
    return result;
  }

  /** Takes the step at once, so that later calls come after it even if it is not awaited. */
  async #handOut(take: (printer: native.Emulator) => native.Receipt): Promise<StreamedReceipt> {
    let receipt: native.Receipt | undefined;
    let isHandedOut = false;
    this.#run((printer) => {
      const taken = take(printer);
      if (isHandedOut) {
        taken.free();
      } else {
        receipt?.free();
        receipt = taken;
      }
    });
    while (this.#lackingFonts.size > 0) {
      await loadFonts(this.#lackingFonts);
      this.#replay();
    }
    isHandedOut = true;
    return new HeldReceipt(receipt);
  }

  #replay(): void {
    // Another call that waited for the fonts may have been here first.
    if (this.#lackingFonts.size === 0) {
      return;
    }
    this.#live().free();
    const { start, steps } = this.#history;
    const printer = guarded(() => start.copy());
    this.#printer = printer;
    const { lackingFonts } = attempt(() => steps.forEach((step) => step(printer)));
    this.#lackingFonts = new Set(lackingFonts);
  }
}

function historyFrom(printer: native.Emulator): History {
  return { start: guarded(() => printer.copy()), steps: [], keptBytes: 0 };
}

class HeldReceipt extends LazyReceipt implements StreamedReceipt {
  readonly free: () => void;

  constructor(receipt: native.Receipt | undefined) {
    const restartsBefore = restarts();
    super(() => {
      if (!receipt || restartsBefore !== restarts()) {
        throw new Error("this receipt has been freed, or was lost when the WebAssembly stopped");
      }
      return receipt;
    });
    this.free = () => {
      if (restartsBefore === restarts()) {
        receipt?.free();
      }
      receipt = undefined;
    };
  }
}
