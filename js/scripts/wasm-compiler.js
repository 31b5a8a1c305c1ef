// Finds a Rust compiler that can build WebAssembly, and fetches one if there is none.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";

export const WASM_TARGET = "wasm32-unknown-unknown";

const RUSTUP_PATIENCE_MS = 90_000;

function output(program, args, options = {}) {
  return execFileSync(program, args, { encoding: "utf8", ...options }).trim();
}

function hasWasmTarget() {
  return existsSync(output("rustc", ["--print", "target-libdir", "--target", WASM_TARGET]));
}

/**
 * The flags and environment variables that make `cargo build` work for WebAssembly.
 * `folder` is where Debian's compiler is unpacked, should it be needed.
 */
export function findWasmCompiler(folder) {
  const root = join(folder, "root");
  if (!hasWasmTarget() && !existsSync(root)) {
    console.error(`Running rustup target add ${WASM_TARGET}`);
    spawnSync("rustup", ["target", "add", WASM_TARGET], { timeout: RUSTUP_PATIENCE_MS });
  }
  if (hasWasmTarget()) {
    return { flags: [], variables: {} };
  }

  if (!existsSync(root)) {
    unpackDebianCompiler(folder, root);
  }
  // Rustup's compiler cannot build Debian's sources of the standard library, but its linker serves.
  const hostLibraries = output("rustc", ["--print", "target-libdir"]);
  return {
    flags: ["-Zbuild-std=std,panic_abort"],
    variables: {
      RUSTC: join(root, "usr/bin/rustc"),
      RUSTC_BOOTSTRAP: "1",
      LD_LIBRARY_PATH: join(root, "usr/lib", output("gcc", ["-print-multiarch"])),
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: join(hostLibraries, "../bin/rust-lld"),
    },
  };
}

/** Unpacks Debian's `rustc-web` and its standard library's source. Nothing is installed. */
function unpackDebianCompiler(folder, root) {
  console.error(`Rustup cannot add the target, so Debian's rustc-web is unpacked in ${root}`);
  const downloads = join(folder, "downloads");
  rmSync(downloads, { recursive: true, force: true });
  mkdirSync(downloads, { recursive: true });
  try {
    // The names of these two have their versions in them.
    const [standardLibrary] = dependencies("libstd-rust-web-dev", /^libstd-rust-web-/);
    const [llvm] = dependencies(standardLibrary, /^libllvm/);
    const packages = ["rustc-web", "rust-web-src", "libstd-rust-web-dev", standardLibrary, llvm];
    packages.push(...dependencies(llvm, /^(libedit|libxml2|libz3)/));
    output("apt-get", ["download", ...packages], { cwd: downloads });
  } catch (cause) {
    throw new Error(
      `no compiler for WebAssembly; run \`rustup target add ${WASM_TARGET}\`, ` +
        "or on Debian 12 `apt-get update`, and build again",
      { cause },
    );
  }

  // It gets its name last, so that an interrupted run leaves nothing that looks finished.
  const unpacked = join(downloads, "root");
  for (const file of readdirSync(downloads)) {
    output("dpkg", ["-x", join(downloads, file), unpacked]);
  }
  renameSync(unpacked, root);
  rmSync(downloads, { recursive: true });
}

function dependencies(debianPackage, pattern) {
  const listing = output("apt-cache", ["depends", debianPackage], {
    env: { ...process.env, LC_ALL: "C" },
  });
  const names = Array.from(listing.matchAll(/Depends: (\S+)/g), (match) => match[1]);
  return names.filter((name) => pattern.test(name));
}
