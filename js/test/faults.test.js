import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { createEmulator, DumpError, listCommands, OptionError, render } from "tearoff";

import { bytes, folderWith, rendered } from "./support.js";

const TEA = bytes("Tea\n");

test("a wrong option says what is wrong", async () => {
  const cases = [
    [{ printer: "generic-85" }, /did you mean .*generic-58/],
    [{ cutter_gap: true }, /"cutter_gap" is not an option; choose from .*cutterGap/],
    [{ width: true }, /width is true; give a number of dots/],
    [{ width: "wide" }, /"wide" is not a whole number of dots, nor 58mm or 80mm/],
    [{ width: 5 }, /5 dots is out of range/],
    [{ flush: 1 }, /flush is 1; give true or false/],
    [{ allow: "line-overflow" }, /give an array of codes/],
    [{ allow: ["no-such-code"] }, /is not a code that can be allowed/],
    [{ input: "morse" }, /unknown input form "morse"/],
    ["generic-58", /the options are an object, not "generic-58"/],
    [null, /the options are an object, not null/],
  ];
  for (const [options, message] of cases) {
    await assert.rejects(render(TEA, options), { name: OptionError.name, message });
  }
  await assert.rejects(createEmulator({ language: "zpl" }), OptionError);
  await assert.rejects(render([27, 64]), { name: "TypeError", message: /not an Array/ });
  await assert.rejects(render("%PDF-1.7\n"), DumpError);
  await assert.rejects(render("1b 4g", { input: "hex" }), DumpError);

  const receipt = await render(TEA, { printer: undefined });
  assert.throws(() => receipt.png({ scale: 17 }), /from 1 to 16/);
  assert.equal(receipt.text, "Tea\n");
});

/** A seeded generator of whole numbers below a bound. */
function randomNumbers(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

test("a damaged job never throws, and gives what the command gives", async () => {
  const below = randomNumbers(16);
  const jobs = ["receipt", "nfce", "coupon", "clients/star-rpe-prnt-receipt-80"];
  for (let round = 0; round < 200; round += 1) {
    const job = readFileSync(`fixtures/${jobs[round % jobs.length]}.bin`);
    for (let count = 0; count < job.length / 20; count += 1) {
      job[below(job.length)] = [0x1b, 0x1d, 0x1c, 0xff, 0, below(256)][below(6)];
    }
    const path = `${folderWith({ "job.bin": job })}/job.bin`;
    const receipt = await render(job);
    assert.equal(receipt.json(), rendered(path, "json", "--input", "raw").toString(), `${round}`);
    await listCommands(job);
  }
});

test("lengths that do not fit in 32 bits are diagnostics", async () => {
  const huge = ["\x1d8L\xff\xff\xff\xff0p0\x01\x011\xff\xff\xff\xff", "\x1dv0\x00\xff\xff\xff\xff"];
  for (const job of huge) {
    assert.notEqual((await render(bytes(`${job}data`))).diagnostics.length, 0);
  }
  const endless = await render(bytes("x\x1bd\xff".repeat(10_000)), { maxPaper: 2000 });
  assert.equal(endless.diagnostics.at(-1).code, "limit-exceeded");
});

test("the module is usable after it has run out of memory", async () => {
  const earlier = await render(TEA);
  const emulator = await createEmulator();
  const endless = bytes("x\x1bd\xff".repeat(10_000));
  const unlimited = { width: 4096, maxPaper: 2 ** 40, maxWork: 2 ** 50 };
  await assert.rejects(render(endless, unlimited), /ran out of its 4 GiB/);

  assert.equal(earlier.text, "Tea\n");
  assert.equal((await render(bytes("Cake\n"))).text, "Cake\n");
  assert.throws(() => emulator.feed(TEA), /create another/);
});
