// The packed package, as a user gets it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";

import { PACKAGE, REPOSITORY } from "../scripts/places.js";

test("in an empty folder, the manual's example has types and prints what the manual says", (t) => {
  const folder = mkdtempSync(join(tmpdir(), "outline-ops-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const run = (program: string, ...words: string[]) =>
    execFileSync(program, words, { cwd: folder, encoding: "utf8" });

  // On Windows `npm` is a batch file, which only a shell can start.
  const npm = (...words: string[]) => run(process.execPath, process.env.npm_execpath ?? "", ...words);

  const packed = npm("pack", "--silent", "--ignore-scripts", PACKAGE).trim();
  writeFileSync(join(folder, "package.json"), '{"type": "module"}');
  npm("install", "--offline", "--no-audit", `./${packed}`);

  const manual = readFileSync(join(REPOSITORY, "docs/embedding.md"), "utf8");
  const [, example = "", output] = /```ts\n(.*?)```.*?```text\n(.*?)```/s.exec(manual) ?? [];
  const misuse = '// @ts-expect-error\nexport const wrong = () => offset("", { distance: "far" });';
  writeFileSync(join(folder, "example.ts"), example + misuse);
  const tsc = join(PACKAGE, "node_modules/typescript/bin/tsc");
  run("node", tsc, "--strict", "--module", "nodenext", "--target", "es2022", "example.ts");
  assert.equal(run("node", "example.js"), output);
});
