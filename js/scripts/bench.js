// Measures the sizes and speeds that docs/javascript.md gives. Run `npm run build` first.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { render } from "../dist/node.js";

const ROUNDS = 15;
const RECEIPTS_IN_ROUND = 200;

const read = (path) => readFileSync(new URL(path, import.meta.url));

function printSize(label, names) {
  let bytes = 0;
  for (const name of names) {
    bytes += gzipSync(read(`../dist/${name}`)).length;
  }
  console.log(`${label}: ${bytes} bytes gzipped`);
}

/** It is the processor's time that counts, so that other programs disturb the figure less. */
async function printTime(label, work) {
  const milliseconds = [];
  for (let round = 0; round < ROUNDS; round += 1) {
    const start = process.cpuUsage();
    for (let count = 0; count < RECEIPTS_IN_ROUND; count += 1) {
      await work();
    }
    const { user, system } = process.cpuUsage(start);
    milliseconds.push((user + system) / 1000 / RECEIPTS_IN_ROUND);
  }
  const median = milliseconds.sort((a, b) => a - b)[Math.floor(ROUNDS / 2)];
  console.log(`${label}: ${median.toFixed(2)} ms`);
}

printSize("script and WebAssembly", ["browser.js", "printer.wasm"]);
printSize("rarer narrow fonts", [
  "9x17.atlas",
  "9x24.atlas",
  "9x24-thermal.atlas",
  "10x20.atlas",
  "12x20.atlas",
]);
printSize("CJK fonts", ["24x24.atlas", "24x24-japanese.atlas", "24x24-traditional.atlas"]);

for (const name of ["receipt.bin", "nfce.bin"]) {
  const job = read(`../../fixtures/${name}`);
  await printTime(`${name} to text`, async () => (await render(job)).text);
  await printTime(`${name} to PNG`, async () => (await render(job)).png());
}
