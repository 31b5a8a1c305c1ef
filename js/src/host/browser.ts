import type { Host } from "./host.js";

/** Bundlers copy a file only if they find its name written out in this very form. */
function assetUrl(name: string): URL {
  switch (name) {
    case "printer.wasm":
      return new URL("./printer.wasm", import.meta.url);
    case "9x17.atlas":
      return new URL("./9x17.atlas", import.meta.url);
    case "9x24.atlas":
      return new URL("./9x24.atlas", import.meta.url);
    case "9x24-thermal.atlas":
      return new URL("./9x24-thermal.atlas", import.meta.url);
    case "10x20.atlas":
      return new URL("./10x20.atlas", import.meta.url);
    case "12x20.atlas":
      return new URL("./12x20.atlas", import.meta.url);
    case "24x24.atlas":
      return new URL("./24x24.atlas", import.meta.url);
    case "24x24-japanese.atlas":
      return new URL("./24x24-japanese.atlas", import.meta.url);
    case "24x24-traditional.atlas":
      return new URL("./24x24-traditional.atlas", import.meta.url);
    default:
      throw new Error("the package has no such file");
  }
}

export const host: Host = {
  async readAsset(name, folder) {
    const url = folder ? `${String(folder).replace(/\/$/, "")}/${name}` : assetUrl(name);
    const response = await fetch(url);
    if (!response.ok) {
      throw new Error(`${String(url)} gave the status ${response.status}`);
    }
    return new Uint8Array(await response.arrayBuffer());
  },

  pathOf: String,

  readFile() {
    throw new Error("a browser has no files; fetch it, and give its bytes");
  },
};
