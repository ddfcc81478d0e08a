// Adds to what tsc wrote: dist/js becomes the package, and with dist/playground the static site.

import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

import type { Sample } from "../playground/files.js";
import { DIST, PACKAGE, REPOSITORY, SAMPLE_UFO } from "./places.js";

const TARGET = "wasm32-unknown-unknown";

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

/** The test font's glyphs that stand alone, in the order of their characters. */
function sample(): Sample {
  const read = (...path: string[]) => readFileSync(join(SAMPLE_UFO, ...path), "utf8");
  const height = (key: string) =>
    Number(new RegExp(`<key>${key}</key>\\s*<integer>(.*)<`).exec(read("fontinfo.plist"))?.[1]);
  const code = (text: string) => parseInt(/<unicode hex="(\w+)"/.exec(text)?.[1] ?? "10FFFF", 16);
  const glifs = readdirSync(join(SAMPLE_UFO, "glyphs"))
    .filter((name) => name.endsWith(".glif"))
    .map((name): [string, string] => [name, read("glyphs", name)])
    .filter(([, text]) => !text.includes("<component"))
    .sort(([, a], [, b]) => code(a) - code(b));
  const heights = {
    ascender: height("ascender"),
    cap_height: height("capHeight"),
    x_height: height("xHeight"),
    descender: height("descender"),
  };
  return { heights, glifs };
}

await buildModules();
writeFileSync(join(DIST, "playground/sample.json"), JSON.stringify(sample()));
for (const file of ["playground/index.html", "playground/style.css"]) {
  copyFileSync(join(PACKAGE, file), join(DIST, file));
}
