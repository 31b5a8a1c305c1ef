import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { gzipSync } from "node:zlib";

import { chromium } from "playwright-core";
import * as vite from "vite";

import { folderWith, JAPANESE_JOB, rendered } from "./support.js";

const MOST_GZIPPED_BYTES = 1_000_000;
const TYPES = { ".html": "text/html", ".js": "text/javascript" };

let browser;
before(async () => {
  const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath });
});
after(() => browser.close());

/** A site whose page has `draw(bytes)`, which gives the bytes of a PNG. */
function site(specifier) {
  const page = `<!doctype html>
    <link rel="icon" href="data:,">
    <script type="module">
      import { render } from "${specifier}";
      window.draw = async (job) => Array.from((await render(Uint8Array.from(job))).png());
    </script>`;
  return folderWith({ "index.html": page });
}

/** Serves a folder as many hosts do, with the home page in place of what is missing. */
async function serve(t, folder) {
  const served = { gzippedBytes: 0, paths: [], hidesFonts: false };
  const server = createServer((request, response) => {
    const wanted = join(folder, request.url);
    const isHidden = served.hidesFonts && request.url.includes("24x24");
    const isThere = extname(wanted) && existsSync(wanted) && !isHidden;
    const path = isThere ? wanted : join(folder, "index.html");
    const body = readFileSync(path);
    served.paths.push(request.url);
    served.gzippedBytes += gzipSync(body).length;
    response.setHeader("Content-Type", TYPES[extname(path)] ?? "application/octet-stream");
    response.end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  served.url = `http://127.0.0.1:${server.address().port}/`;
  return served;
}

async function open(url) {
  const page = await browser.newPage();
  await page.goto(url);
  await page.waitForFunction("window.draw");
  return page;
}

async function assertDraws(page, path) {
  const png = await page.evaluate((job) => globalThis.draw(job), [...readFileSync(path)]);
  assert.ok(Buffer.from(png).equals(rendered(path, "png")), path);
}

async function assertLoadsOnDemand(t, folder) {
  const served = await serve(t, folder);
  const page = await open(served.url);
  await assertDraws(page, "fixtures/receipt.bin");
  assert.ok(!served.paths.some((path) => path.includes("24x24")));
  await assertDraws(page, "fixtures/nfce.bin");
  t.diagnostic(`${served.gzippedBytes} bytes gzipped without the CJK fonts`);
  assert.ok(served.gzippedBytes < MOST_GZIPPED_BYTES);

  served.hidesFonts = true;
  await assert.rejects(assertDraws(page, JAPANESE_JOB), /cannot load 24x24/);
  await assertDraws(page, "fixtures/nfce.bin");
  served.hidesFonts = false;
  await assertDraws(page, JAPANESE_JOB);
}

test("a plain page loads the CJK fonts only when a job needs them", async (t) => {
  const folder = site("./tearoff/browser.js");
  symlinkSync(resolve("node_modules/tearoff/dist"), join(folder, "tearoff"));
  await assertLoadsOnDemand(t, folder);
});

test("so does a Vite build, which needs no settings", async (t) => {
  const root = site("tearoff");
  await vite.build({ root, logLevel: "warn" });
  await assertLoadsOnDemand(t, join(root, "dist"));
});

test("Vite's development server needs none either", async (t) => {
  const root = site("tearoff");
  const server = await vite.createServer({
    root,
    logLevel: "warn",
    // The second setting is needed only because this site lies below its node_modules.
    server: { host: "127.0.0.1", fs: { allow: [resolve(".")] } },
  });
  t.after(() => server.close());
  await server.listen();
  await assertDraws(await open(server.resolvedUrls.local[0]), JAPANESE_JOB);
});
