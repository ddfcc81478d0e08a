// Adds to what tsc wrote: dist/js becomes the package, and with dist/playground the static site.

import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

import { DIST, PACKAGE, REPOSITORY, TESTDATA } from "./places.js";
import { sourcesOf } from "./sources.js";

const TARGET = "wasm32-unknown-unknown";
const SAMPLE = ["Sample.designspace", "Sample-Regular.ufo", "Sample-Bold.ufo"];

async function buildModules() {
  const { CARGO = "cargo", CARGO_TARGET_DIR, WASM_RUST } = process.env;
  const target = CARGO_TARGET_DIR ? resolve(CARGO_TARGET_DIR) : join(REPOSITORY, "target");
  const env = WASM_RUST ? { ...process.env, RUSTC: join(WASM_RUST, "bin/rustc") } : process.env;
  const words = ["build", "--profile", "wasm", "--target", TARGET, "--target-dir", target];
  execFileSync(CARGO, words, { cwd: PACKAGE, env, stdio: "inherit" });
  const built = join(target, TARGET, "wasm");
  copyFileSync(join(built, "fonts.wasm"), join(DIST, "playground/fonts.wasm"));
  // Shrinking takes seconds, so it is done only for a new build.
  const [whole, small] = [join(built, "geometry.wasm"), join(built, "geometry.small.wasm")];
  const age = (file: string) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const scripts = ["shrink.ts", "order.ts"].map((name) => join(PACKAGE, "scripts", name));
  if (age(small) < Math.max(age(whole), ...scripts.map(age))) {
    const { shrink } = await import("./shrink.js");
    writeFileSync(small, shrink(readFileSync(whole)));
  }
  copyFileSync(small, join(DIST, "js/geometry.wasm"));
}

await buildModules();
const sample = SAMPLE.flatMap((name) => sourcesOf(join(TESTDATA, name), `Sample/${name}`));
const texts = sample.map(({ path, bytes }) => [path, new TextDecoder().decode(bytes)]);
writeFileSync(join(DIST, "playground/sample.json"), JSON.stringify(texts));
for (const file of ["playground/index.html", "playground/style.css"]) {
  copyFileSync(join(PACKAGE, file), join(DIST, file));
}
