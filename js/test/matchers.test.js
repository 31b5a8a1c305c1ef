import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, test } from "node:test";

import { folderWith, JAPANESE_JOB, node, rendered, tearoff } from "./support.js";

const VITEST = [resolve("node_modules/vitest/vitest.mjs"), "run"];
const JEST = [resolve("node_modules/jest/bin/jest.js"), "--runInBand"];

/** How each runner starts, and the first lines of a test file for it. */
const RUNNERS = {
  vitest: {
    command: VITEST,
    type: "module",
    imports: `
      import { readFileSync } from "node:fs";
      import Encoder from "@point-of-sale/receipt-printer-encoder";
      import { ThermalPrinter } from "node-thermal-printer";
      import { describe, expect, test, vi } from "vitest";
      import "tearoff/vitest";
      vi.setConfig({ testTimeout: 60_000 });
      const testWithRetry = (title, body) => test(title, { retry: 1 }, body);`,
  },
  jest: {
    command: JEST,
    type: "commonjs",
    imports: `
      const { readFileSync } = require("node:fs");
      const Encoder = require("@point-of-sale/receipt-printer-encoder");
      const { ThermalPrinter } = require("node-thermal-printer");
      require("tearoff/jest");
      jest.setTimeout(60_000);
      const testWithRetry = (title, body) => {
        jest.retryTimes(1);
        test(title, body);
      };`,
  },
};

/** Two tills. INDENT moves their totals, and the order's number differs on every run. */
const TILLS = `
  const total = (process.env.INDENT ?? "") + "Total 4.20";

  test("encoder", async () => {
    const job = new Encoder().initialize().line("Order " + process.pid).line(total).cut().encode();
    await expect(job).toMatchReceipt("sale", { masks: [/order \\d+/i] });
  });

  describe("thermal printer", () => {
    test("prints a sale", async () => {
      const printer = new ThermalPrinter({ type: "epson" });
      printer.println("Clerk " + process.pid);
      printer.println(total);
      printer.cut();
      await expect(printer.getBuffer()).toMatchReceipt();
    });
  });`;

const CORNERS = `
  let attempts = 0;
  testWithRetry("retried", async () => {
    await expect("one\\n").toMatchReceipt();
    await expect("two\\n").toMatchReceipt({ printer: "generic-58" });
    attempts += 1;
    expect(attempts).toBe(2);
  });

  test.each(["a", "b"])("same title", (word) => expect(word + "!\\n").toMatchReceipt());

  test("japanese", () => expect(readFileSync("job.bin")).toMatchReceipt("japanese"));

  test("mistakes", async () => {
    const job = Buffer.from("Tea\\n");
    const refusal = async (call) => {
      try {
        await call();
      } catch (error) {
        return error.message;
      }
    };
    const match = (...args) => refusal(() => expect(job).toMatchReceipt(...args));
    expect(await match("x", { mask: [] })).toMatch('"mask" is not an option');
    expect(await match("x", { masks: ["("] })).toMatch("unclosed group");
    expect(await match("x", { maskRects: [[0, 0, 2 ** 32, 1]] })).toMatch("whole dots");
    expect(await match("../x")).toMatch("name");
    expect(await refusal(() => expect(job).not.toMatchReceipt("x"))).toMatch(".not");
    expect(await refusal(() => expect(7).toMatchReceipt("x"))).toMatch("not 7");
    const unfinished = () => expect("Tea").toMatchReceipt("x", { strict: true });
    expect(await refusal(unfinished)).toMatch("unprinted-data");
  });`;

for (const [name, runner] of Object.entries(RUNNERS)) {
  /** A project with one test file, and a function that runs it. */
  function project(tests, files) {
    const folder = folderWith({
      "package.json": JSON.stringify({ type: runner.type, jest: { transform: {} } }),
      "till.test.js": runner.imports + tests,
      ...files,
    });
    const run = (args, variables) => node([...runner.command, ...args], folder, variables);
    const snapshots = join(folder, "snapshots");
    return { folder, snapshots, run, list: () => readdirSync(snapshots).sort() };
  }

  describe(name, () => {
    test("writes, passes, fails with the sentence, and updates", () => {
      const toml = String.raw`masks = ['Clerk \d+']`;
      const { folder, snapshots, run, list } = project(TILLS, { "tearoff.toml": toml });
      const unnamed = "till.test.thermal-printer-prints-a-sale";
      const accepted = ["sale.png", "sale.txt", `${unnamed}.png`, `${unnamed}.txt`];

      const missing = run([], { CI: "true" });
      assert.equal(missing.status, 1, missing.output);
      assert.match(missing.output, /sale: there is no snapshot yet/);
      assert.deepEqual(list(), ["sale.diff.png", `${unnamed}.diff.png`]);

      const first = run([]);
      assert.equal(first.status, 0, first.output);
      assert.match(first.output, /2 written/);
      assert.deepEqual(list(), accepted);

      const moved = run([], { INDENT: " " });
      assert.equal(moved.status, 1, moved.output);
      for (const label of ["sale", unnamed]) {
        assert.match(moved.output, new RegExp(`\\s${label}:0x\\w+: 'Total.*' moved 12 dots right`));
        assert.ok(existsSync(join(snapshots, `${label}.diff.png`)));
      }
      assert.match(moved.output, new RegExp(`Or run ${name} with -u`));

      assert.equal(tearoff(["accept"], { cwd: folder }).status, 0);
      const passed = run([], { INDENT: " ", CI: "true" });
      assert.equal(passed.status, 0, passed.output);

      const updated = run(["-u"], { INDENT: "   " });
      assert.equal(updated.status, 0, updated.output);
      assert.match(updated.output, /2 updated/);
      assert.match(readFileSync(join(snapshots, "sale.txt"), "utf8"), /^ {3}Total 4\.20$/m);
      assert.deepEqual(list(), accepted);
    });

    test("names snapshots, refuses mistakes, and shares its files with the command", () => {
      const job = readFileSync(JAPANESE_JOB);
      const { folder, snapshots, run, list } = project(CORNERS, { "job.bin": job });
      const first = run([]);
      assert.equal(first.status, 0, first.output);
      assert.deepEqual(
        list().filter((file) => file.endsWith(".txt")),
        [
          "japanese.txt",
          "till.test.retried.2.txt",
          "till.test.retried.txt",
          "till.test.same-title.2.txt",
          "till.test.same-title.txt",
        ],
      );

      const picture = readFileSync(join(snapshots, "japanese.png"));
      assert.ok(picture.equals(rendered(JAPANESE_JOB, "png")));
      writeFileSync(join(folder, "japanese.bin"), job);
      assert.equal(tearoff(["test", "japanese.bin"], { cwd: folder }).status, 0);
    });
  });
}

test("Jest's jsdom environment and the snapshots of tearoff 0.1 work too", () => {
  const folder = resolve("fixtures/snapshot-format-1");
  const settings = { jest: { transform: {}, setupFilesAfterEnv: ["tearoff/jest"] } };
  writeFileSync(join(folder, "package.json"), JSON.stringify(settings));
  writeFileSync(
    join(folder, "old.test.js"),
    `const job = require("node:fs").readFileSync("all.bin");
    test("matches", () => expect(job).toMatchReceipt("all"), 60_000);
    test("renders", async () => {
      expect((await require("tearoff").render("Tea\\n")).text).toBe("Tea\\n");
    }, 60_000);`,
  );
  const run = node([...JEST, "--ci", "--env=jsdom"], folder);
  assert.equal(run.status, 0, run.output);
});
