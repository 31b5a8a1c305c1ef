// Makes playground/dist/, a static folder, from the package's dist/ and the server's viewer.

import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";

import { build } from "esbuild";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));

const VIEWER = "../../src/server/page";
const PACKAGE = "../dist";

/** With this policy, the browser itself keeps the page from reaching any other site. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  "img-src 'self' blob:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** The script replaces this, so it stays only where the script cannot run. */
const WAITING_NOTICE =
  "Loading. If this stays, the page was opened as a file, and browsers then refuse its script. " +
  "Put the folder on any static host, or run <code>python3 -m http.server</code> in it.";

/**
 * @param {string} html
 * @param {string} old
 * @param {string} replacement
 */
function edit(html, old, replacement) {
  if (!html.includes(old)) {
    throw new Error(`the viewer's index.html no longer has ${old}`);
  }
  return html.replace(old, replacement);
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");

const fonts = readdirSync(PACKAGE).filter((name) => name.endsWith(".atlas"));
for (const name of ["printer.wasm", "licenses", ...fonts]) {
  cpSync(`${PACKAGE}/${name}`, `dist/${name}`, { recursive: true });
}
for (const name of ["icon.svg", "layout.css", "job.css"]) {
  cpSync(`${VIEWER}/${name}`, `dist/${name}`);
}

let html = readFileSync(`${VIEWER}/index.html`, "utf8");
const policyTag = `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />`;
html = edit(html, "<title>", `${policyTag}\n    <title>`);
html = edit(html, 'id="notice" hidden>', 'id="notice">');
html = edit(html, 'id="notice-advice">', `id="notice-advice">${WAITING_NOTICE}`);
writeFileSync("dist/index.html", html);

const codePages = readdirSync("../../codepages/pages").map((name) => basename(name, ".txt"));
await build({
  absWorkingDir: process.cwd(),
  entryPoints: ["main.js"],
  outfile: "dist/main.js",
  bundle: true,
  platform: "browser",
  format: "esm",
  target: "es2022",
  define: { CODE_PAGES: JSON.stringify(codePages) },
  logLevel: "warning",
});
