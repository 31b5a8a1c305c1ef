import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { createEmulator } from "tearoff";

import { bytes, JAPANESE_JOB, rendered } from "./support.js";

// This test must be the first, while the fonts have not been loaded.
test("fonts that load in the middle of a stream lose and repeat nothing", async () => {
  const printer = await createEmulator();
  const neighbour = await createEmulator();
  printer.feed(bytes("\x1b@first\n\x10\x04\x01\x1dVA\x00"));
  assert.deepEqual([...printer.takeReplies()], [0x12]);
  const first = await printer.finish();

  const job = readFileSync(JAPANESE_JOB);
  for (const byte of job) {
    printer.feed(Uint8Array.of(byte));
  }
  neighbour.feed(job);
  printer.takeReplies();
  const second = printer.finish();
  printer.feed(bytes("\x1b@third\n"));
  const third = printer.finish();

  const expected = new Uint8Array(rendered(JAPANESE_JOB, "png"));
  assert.deepEqual((await second).png(), expected);
  assert.equal((await second).json(), rendered(JAPANESE_JOB, "json").toString());
  assert.equal((await third).text, "third\n");
  assert.equal(first.text, "first\n[cut full]\n");
  assert.deepEqual([...printer.takeReplies()], []);
  assert.deepEqual((await neighbour.finish()).png(), expected);
});

test("sheets are handed out as they are cut", async () => {
  const printer = await createEmulator({ printer: "generic-58" });
  printer.feed(bytes("first\n\x1dV"));
  assert.equal((await printer.take()).sheets.length, 0);
  printer.feed(bytes("A\x00second\n"));
  assert.equal((await printer.take()).text, "first\n[cut full]\n");
  assert.equal((await printer.finish()).text, "second\n");
});

test("a printer without paper says so, and prints what it held once it has some", async () => {
  const printer = await createEmulator({ language: "escpos" });
  printer.setSensors({ paperOut: true });
  printer.feed(bytes("held\n\x1dVA\x00\x10\x04\x04"));
  assert.deepEqual([...printer.takeReplies()], [0x7e]);
  assert.equal(printer.isOffline, true);
  assert.equal((await printer.take()).sheets.length, 0);

  printer.setSensors({ drawerOpen: true });
  assert.equal(printer.sensors.paperOut, true);
  printer.setSensors({ paperOut: false });
  assert.equal((await printer.take()).text, "held\n[cut full]\n");
  assert.throws(() => printer.setSensors({ paper_out: true }), /choose from paperLow/);
});

test("what has been freed says so", async () => {
  const printer = await createEmulator();
  const receipt = await printer.finish();
  receipt.free();
  printer.free();
  printer.free();
  assert.throws(() => receipt.text, /freed/);
  assert.throws(() => printer.feed("Tea\n"), /freed/);
});
