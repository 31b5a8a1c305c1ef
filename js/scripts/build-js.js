// Makes dist/ from the TypeScript in src/ and the WebAssembly that build-wasm.js left in build/.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";

import { build } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** The files that are loaded at run time, by their names in dist/. */
const ASSETS = {
  "printer.wasm": "build/printer_bg.wasm",
  "matcher.wasm": "build/matcher_bg.wasm",
  "9x17.atlas": "../fonts/9x17.atlas",
  "9x24.atlas": "../fonts/9x24.atlas",
  "9x24-thermal.atlas": "../fonts/9x24-thermal.atlas",
  "10x20.atlas": "../fonts/10x20.atlas",
  "12x20.atlas": "../fonts/12x20.atlas",
  "24x24.atlas": "../fonts/24x24.atlas",
  "24x24-japanese.atlas": "../fonts/24x24-japanese.atlas",
  "24x24-traditional.atlas": "../fonts/24x24-traditional.atlas",
};

const LICENSES = [
  "../LICENSE-APACHE",
  "../LICENSE-MIT",
  "../codepages/LICENSE-unicode.txt",
  "../fonts/LICENSE-OFL.txt",
  "../fonts/LICENSE-others.txt",
  "../profiles/LICENSE-escpos-printer-db.txt",
];

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");

const assetBytes = {};
for (const [name, source] of Object.entries(ASSETS)) {
  cpSync(source, `dist/${name}`);
  assetBytes[name] = statSync(source).size;
}
for (const license of LICENSES) {
  cpSync(license, `dist/licenses/${basename(license)}`);
}

const common = {
  bundle: true,
  target: "es2022",
  define: { ASSET_BYTES: JSON.stringify(assetBytes) },
  external: ["vitest", "@jest/globals"],
  logLevel: "warning",
};
const forBrowsers = { ...common, platform: "browser", format: "esm", minify: true };
const forImport = { ...common, platform: "node", format: "esm" };
const forRequire = {
  ...common,
  platform: "node",
  format: "cjs",
  define: { ...common.define, "import.meta.url": "moduleUrl" },
  inject: ["scripts/commonjs-globals.js"],
};

await build({ ...forBrowsers, entryPoints: ["src/index.ts"], outfile: "dist/browser.js" });
await build({ ...forImport, entryPoints: ["src/index.ts"], outfile: "dist/node.js" });
await build({ ...forRequire, entryPoints: ["src/index.ts"], outfile: "dist/node.cjs" });
await build({ ...forImport, entryPoints: ["src/vitest.ts"], outfile: "dist/vitest.js" });
await build({ ...forImport, entryPoints: ["src/jest.ts"], outfile: "dist/jest.js" });
await build({ ...forRequire, entryPoints: ["src/jest.ts"], outfile: "dist/jest.cjs" });

execFileSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
// TypeScript lets `require` use only declarations that lie in a CommonJS package.
cpSync("dist/types", "dist/types-cjs", { recursive: true });
writeFileSync("dist/types-cjs/package.json", '{ "type": "commonjs" }\n');
