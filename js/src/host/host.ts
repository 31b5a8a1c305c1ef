/** All that differs between Node and a browser. The build picks one as `#host`. */
export interface Host {
  /** Reads one of the package's files, from `folder` if the user has named one. */
  readAsset(name: string, folder: string | URL | undefined): Promise<Uint8Array<ArrayBuffer>>;
  /** How the library is to name a file of the user's. */
  pathOf(file: string | URL): string;
  /** Reads a file of the user's. It gives `undefined` if there is none. */
  readFile(path: string): Uint8Array<ArrayBuffer> | undefined;
}
