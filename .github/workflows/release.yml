# Builds the command, the wheels and the npm package for a tag, and attaches them to a draft release.
# Publishing to crates.io, PyPI and npm is left to a person.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

env:
  RUST_VERSION: "1.95"

jobs:
  command:
    strategy:
      matrix:
        include:
          - { runner: ubuntu-latest, target: x86_64-unknown-linux-gnu, static: true }
          - { runner: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu, static: true }
          - { runner: macos-latest, target: aarch64-apple-darwin }
          - { runner: windows-latest, target: x86_64-pc-windows-msvc, static: true }
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    env:
      TARGET: ${{ matrix.target }}
      # A static program needs no particular C library, and starts sooner.
      RUSTFLAGS: ${{ matrix.static && '-C target-feature=+crt-static' || '' }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUST_VERSION" --profile minimal --target "$TARGET" && rustup default "$RUST_VERSION"
      - run: cargo install --locked --path . --target "$TARGET" --root installed
      - name: Check that it draws the stored dots
        run: installed/bin/tearoff test fixtures/snapshot-format-1
      - name: Pack it with its licences
        run: |
          folder="tearoff-$TARGET"
          mkdir -p "$folder" dist
          cp installed/bin/tearoff* README.md LICENSE-* fonts/LICENSE-* profiles/LICENSE-* "$folder"
          if [ "$RUNNER_OS" = Windows ]; then
            7z a "dist/$folder.zip" "$folder"
          else
            tar czf "dist/$folder.tar.gz" "$folder"
          fi
      - uses: actions/upload-artifact@v4
        with: { name: "command-${{ matrix.target }}", path: dist }

  wheel:
    strategy:
      matrix:
        runner: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, windows-latest]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with: { python-version: "3.11" }
      - uses: PyO3/maturin-action@v1
        with:
          rust-toolchain: ${{ env.RUST_VERSION }}
          manylinux: auto
          args: --release --locked --out dist
      - run: pip install --no-index --find-links dist tearoff
      - run: python -m tearoff test fixtures/snapshot-format-1
      - uses: actions/upload-artifact@v4
        with: { name: "wheel-${{ matrix.runner }}", path: dist }

  npm:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUST_VERSION" --profile minimal --target wasm32-unknown-unknown && rustup default "$RUST_VERSION"
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - run: npm ci && npm pack
        working-directory: js
      - uses: actions/upload-artifact@v4
        with: { name: npm, path: js/tearoff-*.tgz }

  draft:
    if: github.ref_type == 'tag'
    needs: [command, wheel, npm]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: { path: dist, merge-multiple: true }
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --generate-notes --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
