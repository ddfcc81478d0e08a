# Builds and tests what users install, on each of their systems. `.ci/run` has the full tests.
name: systems

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  # A test holds the WebAssembly module to a size, and that depends on the compiler.
  RUSTUP_TOOLCHAIN: "1.96"

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - name: Install Rust
        run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --target wasm32-unknown-unknown

      - name: Test the libraries and the command
        run: cargo test --workspace --exclude xtask --exclude benchmarks
      - name: Build the command, and clean a source with it
        run: |
          cargo install --locked --path crates/ufo-cli --root built --no-track
          built/bin/ufo-cli clean testdata/Sample.glyphs -o target/Cleaned.glyphs

      - name: Build the wheel
        run: python -m pip wheel --no-deps --wheel-dir built .
      - name: Test the wheel
        run: |
          python -m pip install --requirement tests/python/requirements.txt built/*.whl
          python -m pytest tests/python/test_{added_masters,fonts,menus,small_names}.py
        env:
          UFO_CLI: ${{ github.workspace }}/built/bin/ufo-cli${{ runner.os == 'Windows' && '.exe' || '' }}

      - name: Build and test the npm package
        working-directory: crates/outline-ops-wasm
        run: |
          cargo run --quiet --package workspace-tests --bin cases > "$CASES"
          npm ci
          npm pack --pack-destination ../../built
          npm test
        env:
          CASES: ${{ github.workspace }}/target/cases.json

      - uses: actions/upload-artifact@v4
        with:
          name: outline-ops-${{ matrix.os }}
          path: built
