/** Loads the WebAssembly and the CJK fonts, and keeps the module usable whatever happens in it. */

import { host } from "#host";

import instantiate, * as native from "../build/printer.js";
import { messageOf, stoppedError } from "./errors.js";
import type { Asset } from "./host/host.js";

/** The length of each asset, which the build fills in. */
declare const ASSET_BYTES: Record<Asset, number>;

let assetFolder: string | URL | undefined;
/** They are kept to be supplied again if the module starts afresh. */
let cjkFonts: [Uint8Array, Uint8Array, Uint8Array] | undefined;
let restartCount = 0;

/**
 * Names the folder or URL that holds the `.wasm` and `.atlas` files of the package's `dist/`.
 * This is needed only with a bundler that does not copy them itself.
 */
export function loadAssetsFrom(folder: string | URL): void {
  assetFolder = folder;
}

async function readAsset(name: Asset): Promise<Uint8Array<ArrayBuffer>> {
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

const readCjkFonts = once(() =>
  Promise.all([
    readAsset("24x24.atlas"),
    readAsset("24x24-japanese.atlas"),
    readAsset("24x24-traditional.atlas"),
  ]),
);

export async function loadCjkFonts(): Promise<void> {
  const fonts = await readCjkFonts();
  if (!cjkFonts) {
    native.supplyCjkFonts(...fonts);
    cjkFonts = fonts;
  }
}

export function areCjkFontsLoaded(): boolean {
  return cjkFonts !== undefined;
}

/** What some work in the WebAssembly gave. */
export interface Attempt<T> {
  result: T;
  /** If so, the dots are wrong, and the work has to be done again after `loadCjkFonts`. */
  lackedFonts: boolean;
}

export function attempt<T>(work: () => T): Attempt<T> {
  const missesBefore = native.cjkFontMisses();
  const result = guarded(work);
  return { result, lackedFonts: native.cjkFontMisses() !== missesBefore };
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
    if (cjkFonts) {
      native.supplyCjkFonts(...cjkFonts);
    }
    throw stoppedError(cause);
  }
}
