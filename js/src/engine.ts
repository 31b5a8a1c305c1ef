/** Loads the WebAssembly and the rarer fonts, and keeps the module usable whatever happens. */

import { host } from "#host";

import instantiate, * as native from "../build/printer.js";
import { messageOf, stoppedError } from "./errors.js";

let assetFolder: string | URL | undefined;
/** The fonts so far. They are kept to be supplied again if the module starts afresh. */
const fonts = new Map<string, Uint8Array>();
const fontLoaders = new Map<string, () => Promise<void>>();
let restartCount = 0;

/**
 * Names the folder or URL that holds the `.wasm` and `.atlas` files of the package's `dist/`.
 * This is needed only with a bundler that does not copy them itself.
 */
export function loadAssetsFrom(folder: string | URL): void {
  assetFolder = folder;
}

async function readAsset(name: string): Promise<Uint8Array<ArrayBuffer>> {
  try {
    const bytes = await host.readAsset(name, assetFolder);
    // Many servers answer with their home page when a file is missing.
    if (bytes.length !== ASSET_BYTES[name]) {
      throw new Error(`it has ${bytes.length} bytes instead of ${ASSET_BYTES[name]}`);
    }
    return bytes;
  } catch (cause) {
    const advice = "if it is not beside tearoff's script, name its folder with loadAssetsFrom()";
    throw new Error(`cannot load ${name}: ${messageOf(cause)}; ${advice}`, { cause });
  }
}

/** Shares one run of `load` among all callers. After a failure, the next caller tries again. */
function once<T>(load: () => Promise<T>): () => Promise<T> {
  let loading: Promise<T> | undefined;
  return () => {
    loading ??= load().catch((cause: unknown) => {
      loading = undefined;
      throw cause;
    });
    return loading;
  };
}

export const loadEngine = once(async () => {
  const module = await WebAssembly.compile(await readAsset("printer.wasm"));
  await instantiate({ module_or_path: module });
});

export async function loadFonts(names: Iterable<string>): Promise<void> {
  await Promise.all(Array.from(names, loadFont));
}

function loadFont(name: string): Promise<void> {
  let load = fontLoaders.get(name);
  if (!load) {
    load = once(async () => {
      const file = await readAsset(name);
      native.supplyFont(name, file);
      fonts.set(name, file);
    });
    fontLoaders.set(name, load);
  }
  return load();
}

/** What some work in the WebAssembly gave. */
export interface Attempt<T> {
  result: T;
  /** If there are any, the dots are wrong, and the work has to be done again once they load. */
  lackingFonts: string[];
}

export function attempt<T>(work: () => T): Attempt<T> {
  // Work that needs no dots, such as listing commands, leaves names behind.
  native.takeLackingFonts();
  const result = guarded(work);
  return { result, lackingFonts: native.takeLackingFonts() };
}

/** Goes up whenever the module starts afresh, which makes all older native objects useless. */
export function restarts(): number {
  return restartCount;
}

/** Runs `work`. Running out of memory stops WebAssembly dead, so the module then starts afresh. */
export function guarded<T>(work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (!(cause instanceof WebAssembly.RuntimeError)) {
      throw cause;
    }
    native.__wbg_reset_state();
    restartCount += 1;
    fonts.forEach((file, name) => native.supplyFont(name, file));
    throw stoppedError(cause);
  }
}
