/** The files in `dist/` that are loaded only when they are needed. */
export type Asset =
  "printer.wasm" | "24x24.atlas" | "24x24-japanese.atlas" | "24x24-traditional.atlas";

/** All that differs between Node and a browser. The build picks one as `#host`. */
export interface Host {
  /** Reads one of the package's files, from `folder` if the user has named one. */
  readAsset(name: Asset, folder: string | URL | undefined): Promise<Uint8Array<ArrayBuffer>>;
  /** How the library is to name a file of the user's. */
  pathOf(file: string | URL): string;
  /** Reads a file of the user's. It gives `undefined` if there is none. */
  readFile(path: string): Uint8Array<ArrayBuffer> | undefined;
}
