// Tests the package as a user gets it: packs what is in dist/, installs the tarball in a copy of
// test/ outside the checkout, and runs the tests there. Arguments name test files.
//
// TEAROFF_BIN is the `tearoff` command that results are compared with. TEAROFF_CORPUS may name a
// folder of further jobs to compare.

import { execSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const packageFolder = fileURLToPath(new URL("..", import.meta.url));
const checkout = resolve(packageFolder, "..");
const binary = resolve(process.env.TEAROFF_BIN ?? join(checkout, "target/debug/tearoff"));
if (!existsSync(binary) || !existsSync(join(packageFolder, "dist"))) {
  console.error("First run `npm run build`, and `cargo build` or set TEAROFF_BIN.");
  process.exit(2);
}

const project = mkdtempSync(join(tmpdir(), "tearoff-package-"));
try {
  const npm = (args, cwd) => execSync(`npm ${args} --loglevel=error`, { cwd, encoding: "utf8" });
  cpSync(join(packageFolder, "test"), project, { recursive: true });
  cpSync(join(checkout, "fixtures"), join(project, "fixtures"), { recursive: true });
  const tarball = npm(`pack --ignore-scripts --pack-destination "${project}"`, packageFolder);
  npm("ci --ignore-scripts --no-audit", project);
  npm(`install --no-save --ignore-scripts --no-audit ./${tarball.trim()}`, project);

  const named = process.argv.slice(2);
  const all = readdirSync(project).filter((name) => name.endsWith(".test.js"));
  const files = named.length > 0 ? named : all;
  const run = spawnSync(process.execPath, ["--test", "--test-reporter=spec", ...files], {
    cwd: project,
    env: { ...process.env, TEAROFF_BIN: binary },
    stdio: "inherit",
  });
  process.exitCode = run.status ?? 1;
} finally {
  rmSync(project, { recursive: true });
}
