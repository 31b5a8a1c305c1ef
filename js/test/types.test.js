import assert from "node:assert/strict";
import { resolve } from "node:path";
import { test } from "node:test";

import { folderWith, node } from "./support.js";

const USES = `
  export async function use() {
    const receipt: Receipt = await render(Buffer.from("Tea"), { printer: "generic-58" });
    new Blob([receipt.png({ scale: 2 })]);
    await expect(receipt.text).toMatchReceipt("sale", { masks: [/x/], cutterGap: true });
    // @ts-expect-error -- A wrong option is caught.
    await render("Tea", { cutter_gap: true });
    // @ts-expect-error -- So is one of the matcher's.
    await expect("Tea").toMatchReceipt({ masks: 1 });
  }`;

test("the types serve import and require, and both runners", () => {
  const common = `import { type Receipt, render } from "tearoff"; ${USES}`;
  const compilerOptions = {
    module: "node16",
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: ["node", "jest"],
  };
  const folder = folderWith({
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "vitest.mts": `import { expect } from "vitest"; import "tearoff/vitest"; ${common}`,
    "jest.cts": `import { expect } from "@jest/globals"; import "tearoff/jest"; ${common}`,
    "jest-globals.cts": `import "tearoff/jest"; ${common}`,
  });
  const run = node([resolve("node_modules/typescript/bin/tsc")], folder);
  assert.equal(run.status, 0, run.output);
});
