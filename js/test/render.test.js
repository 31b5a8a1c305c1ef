import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";

import { decodeDump, listCommands, printers, render } from "tearoff";

import { bytes, folderWith, rendered, tearoff } from "./support.js";

const SALE = bytes("\x1b@Tea\t2.40\n\x1bp\x00\x19\x32\x1dVB\x00Thanks\n");

function jobsIn(folder) {
  const names = readdirSync(folder).filter((name) => name.endsWith(".bin"));
  assert.ok(names.length > 0, `${folder} has no jobs`);
  return names.map((name) => join(folder, name));
}

const folders = ["fixtures", "fixtures/clients", process.env.TEAROFF_CORPUS].filter(Boolean);
for (const path of folders.flatMap(jobsIn)) {
  test(`${path} gives the bytes that the command gives`, async () => {
    const printer = path.endsWith("-58.bin") ? "generic-58" : "generic-80";
    const receipt = await render(readFileSync(path), { printer });
    const outputs = {
      png: receipt.png(),
      pdf: receipt.pdf(),
      svg: receipt.svg(),
      text: receipt.text,
      json: receipt.json(),
    };
    for (const [format, output] of Object.entries(outputs)) {
      assert.ok(Buffer.from(output).equals(rendered(path, format, "--printer", printer)), format);
    }

    const dump = tearoff(["dump", path, "--format", "json", "--printer", printer]);
    const commands = await listCommands(readFileSync(path), { printer });
    assert.deepEqual(commands, JSON.parse(dump.stdout).commands);
  });
}

test("every font that loads on demand draws what the command draws", async () => {
  const job = bytes("\x1b@Tea 0 \x82\xc4\xe0\n\x1bM\x01Tea 0 \x82\xc4\xe0\n\x1bM\x02Tea \xc4\n");
  const path = join(folderWith({ "job.bin": job }), "job.bin");
  for (const printer of ["generic-80", "epson-tm-m30", "epson-tm-u220"]) {
    for (const typeface of ["classic", "thermal"]) {
      const expected = rendered(path, "png", "--printer", printer, "--typeface", typeface);
      assert.ok(expected.equals((await render(job, { printer, typeface })).png()), printer);
    }
  }
});

test("a web till's XML is printed, whether it comes as text or as bytes", async () => {
  const path = "fixtures/web/02-py-receipt.xml";
  for (const job of [readFileSync(path), readFileSync(path, "utf8")]) {
    assert.ok(rendered(path, "png").equals((await render(job)).png()));
  }
});

test("a receipt has its text, sheets, events and diagnostics", async () => {
  const receipt = await render(SALE, { printer: "generic-58" });
  assert.match(receipt.text, /^Tea {5}2\.40\n/);
  assert.deepEqual(
    receipt.sheets.map(({ width, height, cut }) => [width, height, cut]),
    [
      [384, 30, "partial"],
      [384, 30, null],
    ],
  );
  assert.equal(receipt.sheets[1].items[0].text, "Thanks");
  assert.deepEqual(receipt.events, [
    { kind: "drawer", offset: 11, pin: 2, on_ms: 50, off_ms: 100 },
  ]);
  assert.equal(JSON.parse(JSON.stringify(receipt)).printer, "generic-58");

  const picture = Buffer.from(receipt.sheets[1].png({ scale: 2 }));
  assert.deepEqual([picture.readUInt32BE(16), picture.readUInt32BE(20)], [768, 60]);

  const waiting = await render(bytes("Thank you"));
  assert.equal(waiting.diagnostics[0].code, "unprinted-data");
  assert.match(waiting.diagnostics[0].message, /first \(\{ flush: true \} prints it\); end/);
  assert.deepEqual(waiting.diagnostics[0].fixes[1], { kind: "send", bytes: [10], offset: 9 });
  const [missing] = (await render(bytes("\x1cp\x01\x00"))).diagnostics;
  assert.match(missing.message, /with \{ logo: \{ "1": "picture.png" \} \}$/);
  for (const draw of [waiting.png, waiting.pdf, waiting.svg]) {
    assert.throws(() => draw.call(waiting), /no paper/);
  }
});

test("any container of bytes will do, and so will a pasted dump", async () => {
  const expected = (await render(SALE)).png();
  const padded = new Uint8Array([7, ...SALE, 7]);
  const jobs = [
    padded.subarray(1, -1),
    new DataView(padded.buffer, 1, SALE.length),
    padded.buffer.slice(1, -1),
    SALE.toString("hex"),
    SALE.toString("base64"),
    JSON.stringify(SALE),
    SALE.toString("latin1"),
  ];
  for (const job of jobs) {
    assert.deepEqual((await render(job)).png(), expected);
    assert.deepEqual(await decodeDump(job), new Uint8Array(SALE));
  }
  assert.equal((await render(SALE.toString("hex"))).diagnostics[0].code, "assumed-input");
  assert.equal((await render(bytes("1b 40 41 0a\n"))).text, "1b 40 41 0a\n");
  assert.equal((await render(bytes("1b 40 41 0a\n"), { input: "auto" })).text, "A\n");
});

test("a receipt outlives later ones, and changes to the buffer that it came from", async () => {
  const buffer = bytes("first\n");
  const first = render(buffer);
  buffer.write("later");
  const later = await render(buffer);
  assert.equal(later.text, "later\n");
  assert.equal((await first).text, "first\n");
  assert.notDeepEqual((await first).png(), later.png());
});

test("a long loop does not fill the memory", async () => {
  // Each of these has 0.5 MB of paper.
  const job = bytes(`Tea\n${"\x1bJ\xff".repeat(30)}Total\n`);
  const before = process.memoryUsage().external;
  for (let count = 0; count < 1000; count += 1) {
    await render(job);
  }
  assert.ok(process.memoryUsage().external - before < 50e6);
});

test("the printers are those that the command lists", async () => {
  const lines = tearoff(["printers"]).stdout.toString().trim().split("\n");
  assert.deepEqual(
    (await printers()).map((it) => `${it.name} ${it.dpi} dpi ${it.width} dots ${it.description}`),
    lines.map((line) => line.replace(/ +/g, " ")),
  );
});

test("require gives the same as import", async () => {
  const required = createRequire(import.meta.url)("tearoff");
  assert.deepEqual(Object.keys(required).sort(), Object.keys(await import("tearoff")));
  assert.deepEqual((await required.render(SALE)).png(), (await render(SALE)).png());
});
