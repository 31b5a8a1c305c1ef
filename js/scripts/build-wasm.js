// Compiles native/ to WebAssembly, and writes it to build/ with wasm-bindgen's glue.

import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

import { findWasmCompiler, WASM_TARGET } from "./wasm-compiler.js";

const packageFolder = fileURLToPath(new URL("..", import.meta.url));
const buildFolder = join(packageFolder, "build");
// A folder of its own, because the compiler may be another than that of the main crate.
const targetFolder = resolve(
  process.env.CARGO_TARGET_DIR ?? join(packageFolder, "../target"),
  "js",
);
const compiler = findWasmCompiler(join(targetFolder, "compiler"));

function cargo(args, variables) {
  execFileSync("cargo", args, {
    cwd: join(packageFolder, "native"),
    env: { ...process.env, ...variables },
    // `npm pack` gives the tarball's name on standard output, so nothing else may go there.
    stdio: ["ignore", process.stderr, process.stderr],
  });
}

function buildModule(name, features) {
  const flags = ["--locked", "--release", "--target", WASM_TARGET, "--features", features];
  cargo(["build", ...flags, ...compiler.flags], {
    ...compiler.variables,
    CARGO_TARGET_DIR: join(targetFolder, "wasm"),
  });

  const module = join(targetFolder, "wasm", WASM_TARGET, "release/tearoff_js.wasm");
  const bindgen = ["run", "--locked", "--package", "tearoff-js-bindgen"];
  cargo([...bindgen, "--", module, buildFolder, name], {
    CARGO_TARGET_DIR: join(targetFolder, "bindgen"),
  });

  // The glue copies bytes into a new ArrayBuffer. Saying so lets callers pass them to `new Blob`.
  const typesPath = join(buildFolder, `${name}.d.ts`);
  const types = readFileSync(typesPath, "utf8");
  writeFileSync(typesPath, types.replaceAll("): Uint8Array", "): Uint8Array<ArrayBuffer>"));
}

rmSync(buildFolder, { recursive: true, force: true });
buildModule("printer", "");
buildModule("matcher", "matcher");
