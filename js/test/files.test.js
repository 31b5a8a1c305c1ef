import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import { createEmulator, render } from "tearoff";

import { bytes, folderWith, rendered } from "./support.js";

const PRINT_LOGO = bytes("\x1cp\x01\x00");

test("a file may be a path, a URL or its bytes", async () => {
  const folder = folderWith({
    "job.bin": Buffer.concat([PRINT_LOGO, bytes("Tea\n")]),
    "logo.png": (await render("LOGO\n", { width: 48 })).png(),
    "narrow.toml": 'extends = "generic-58"\nwidth_dots = 320\n',
  });
  const job = join(folder, "job.bin");
  const logo = join(folder, "logo.png");
  const profile = join(folder, "narrow.toml");
  const expected = rendered(job, "png", "--printer", profile, "--logo", `1=${logo}`);

  for (const give of [String, pathToFileURL, readFileSync]) {
    const options = { printer: give(profile), logo: { 1: give(logo) } };
    const receipt = await render(readFileSync(job), options);
    assert.equal(receipt.sheets[0].width, 320);
    assert.equal(receipt.sheets[0].items[0].kind, "image");
    assert.ok(expected.equals(receipt.png()));
  }
});

test("what one emulator stored, another printer can be given", async () => {
  const printer = await createEmulator();
  printer.feed(bytes(`\x1cq\x01\x01\x00\x01\x00${"\xff".repeat(8)}`));
  await printer.finish();
  const receipt = await render(PRINT_LOGO, { nv: printer.nvMemory() });
  assert.equal(receipt.sheets[0].items[0].width, 8);
});

test("a file that cannot be used is named", async () => {
  const cases = [
    [{ printer: "missing.toml" }, /missing\.toml: cannot read the profile/],
    [{ logo: { 1: bytes("GIF89a") } }, /logo 1: /],
    [{ logo: ["1=logo.png"] }, /logo is an Array; give an object/],
    [{ fallbackFont: "fixtures" }, /fixtures: cannot read the font: EISDIR/],
    [{ nv: "fixtures/receipt.bin" }, /receipt\.bin: /],
  ];
  for (const [options, message] of cases) {
    await assert.rejects(render("Tea\n", options), { name: "OptionError", message });
  }
});
