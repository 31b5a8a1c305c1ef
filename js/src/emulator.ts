/**
 * The streaming printer.
 *
 * `feed` cannot wait for the CJK fonts to load, because the host may be waiting for a reply. So
 * until they are there, the emulator keeps a copy of its earlier state and the steps since. If a
 * glyph was lacking, it loads the fonts and takes those steps again before it hands out any paper.
 */

import * as native from "../build/printer.js";
import { type Bytes, copyOfJob } from "./bytes.js";
import {
  areCjkFontsLoaded,
  attempt,
  guarded,
  loadCjkFonts,
  loadEngine,
  restarts,
} from "./engine.js";
import { Flags } from "./flags.js";
import { newSetup } from "./job.js";
import {
  checkOptions,
  type Kind,
  PRINTER_KINDS,
  type PrinterOptions,
  SWITCH,
} from "./options.js";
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

/** An earlier state in which no glyph had been lacking, and the steps since. */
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
  return new ReplayingEmulator(guarded(() => new native.Emulator(newSetup(flags, "raw"))));
}

class ReplayingEmulator implements Emulator {
  readonly #restarts = restarts();
  #printer: native.Emulator | undefined;
  #history: History | undefined;
  #lackedFonts = false;

  constructor(printer: native.Emulator) {
    this.#printer = printer;
    this.#restartHistory();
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
    if (this.#restarts === restarts()) {
      this.#printer?.free();
      this.#history?.start.free();
    }
    this.#printer = undefined;
    this.#history = undefined;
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
    const { result, lackedFonts } = attempt(() => step(this.#live()));
    this.#lackedFonts ||= lackedFonts;
    if (this.#history) {
      this.#history.steps.push(step);
      this.#history.keptBytes += STEP_BYTES + fedBytes;
      if (this.#history.keptBytes > MOST_KEPT_BYTES && !this.#lackedFonts) {
        this.#restartHistory();
      }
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
    if (this.#lackedFonts) {
      await loadCjkFonts();
      this.#replay();
    }
    isHandedOut = true;
    return new HeldReceipt(receipt);
  }

  #replay(): void {
    // Another call that waited for the fonts may have been here first.
    if (!this.#lackedFonts) {
      return;
    }
    const spoiled = this.#live();
    if (this.#history) {
      const { start, steps } = this.#history;
      spoiled.free();
      this.#printer = start;
      this.#history = undefined;
      this.#lackedFonts = false;
      guarded(() => steps.forEach((step) => step(start)));
    }
  }

  #restartHistory(): void {
    this.#history?.start.free();
    this.#history = undefined;
    if (!areCjkFontsLoaded()) {
      this.#history = { start: guarded(() => this.#live().copy()), steps: [], keptBytes: 0 };
    }
  }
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
