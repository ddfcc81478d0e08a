// testdata/cases.json gives the outlines that Rust gives. `cargo xtask test` sets CASES.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import * as ops from "../js/index.js";

type Drawn = [x: number, y: number, type?: ops.PointType, smooth?: boolean][][];

interface Case {
  name: string;
  operation: string;
  options: { path?: Drawn; operands?: Drawn[] };
  settings?: { round?: unknown };
  locations?: number[][];
  masters: Drawn[];
  results: Drawn[];
}

/** WebAssembly has its own sine and cube root, whose last bits show where nothing is rounded. */
const UNROUNDED = 1e-9;

const camelCase = (name: string) => name.replace(/_(.)/g, (_, c: string) => c.toUpperCase());
const outline = (drawn: Drawn) =>
  drawn.map((points) => points.map(([x, y, type, smooth]) => ({ x, y, type, smooth })));
const structure = (contours: ops.Point[][]) =>
  contours.map((points) => points.map(({ type, smooth }) => [type ?? "offcurve", !!smooth]));

const { CASES } = process.env;
assert.ok(CASES, "CASES must name the output of `cargo run -p workspace-tests --bin cases`");

for (const one of JSON.parse(readFileSync(CASES, "utf8")) as Case[]) {
  test(one.name, () => {
    const { path, operands } = one.options;
    const outlines = { path: path && outline(path), operands: operands?.map(outline) };
    const options = Object.entries({ ...one.options, ...one.settings, ...outlines });
    const run = ops[camelCase(one.operation) as "clean"];
    const { masters } = run(
      { masters: one.masters.map(outline), locations: one.locations },
      Object.fromEntries(options.map(([name, value]) => [camelCase(name), value])),
    );
    const [ours, rusts] = [masters.map(({ contours }) => contours), one.results.map(outline)];
    assert.deepEqual(ours.map(structure), rusts.map(structure));
    const [points, slack] = [ours.flat(2), one.settings?.round === "none" ? UNROUNDED : 0];
    for (const [index, { x, y }] of rusts.flat(2).entries()) {
      const point = points[index];
      assert.ok(point && Math.hypot(point.x - x, point.y - y) <= slack, `point ${index}`);
    }
  });
}
