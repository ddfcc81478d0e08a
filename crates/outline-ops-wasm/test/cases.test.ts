// testdata/cases.json gives the glyphs and reports that Rust gives.
// `cargo xtask test` sets CASES.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import * as ops from "../js/index.js";

type Drawn = [x: number, y: number, type?: ops.PointType, smooth?: boolean][][];

interface Rest {
  advance: number;
  components?: [base: string, transform: number[]][];
  anchors?: [name: string, x: number, y: number][];
}

interface Case {
  name: string;
  operation: string;
  options: { path?: Drawn; operands?: Drawn[] };
  settings?: { round?: unknown };
  locations?: number[][];
  masters: Drawn[];
  glyphs: Rest[];
  bases?: Record<string, Rest & { outline: Drawn }>[];
  is_bare?: boolean;
  results: Drawn[];
  result_glyphs: Rest[];
  report: ops.Report;
}

/** WebAssembly has its own sine and cube root, whose last bits show where nothing is rounded. */
const UNROUNDED = 1e-9;

/** The searches that measure a distance carry those last bits further. */
const SAME_DISTANCE = 1e-6;

const camelCase = (name: string) => name.replace(/_(.)/g, (_, c: string) => c.toUpperCase());
const outline = (drawn: Drawn) =>
  drawn.map((points) => points.map(([x, y, type, smooth]) => ({ x, y, type, smooth })));
const structure = (contours: ops.Point[][]) =>
  contours.map((points) => points.map(({ type, smooth }) => [type ?? "offcurve", !!smooth]));

const rest = ({ advance, components = [], anchors = [] }: Rest) => ({
  advance,
  components: components.map(([base, transform]) => ({ base, transform })),
  anchors: anchors.map(([name, x, y]) => ({ name, x, y })),
});
const glyph = (drawn: Drawn, given?: Rest): ops.Glyph => ({
  ...rest(given ?? assert.fail("each master needs a glyph")),
  contours: outline(drawn),
});

function assertAgrees(one: Case, edit: ops.Edit<ops.Family>) {
  const [ours, rusts] = [edit.masters.map(({ contours }) => contours), one.results.map(outline)];
  assert.deepEqual(ours.map(structure), rusts.map(structure));
  const [points, slack] = [ours.flat(2), one.settings?.round === "none" ? UNROUNDED : 0];
  for (const [index, { x, y }] of rusts.flat(2).entries()) {
    const point = points[index];
    assert.ok(point && Math.hypot(point.x - x, point.y - y) <= slack, `point ${index}`);
  }
  const { distance, tier, findings, notes } = one.report;
  assert.ok(Math.abs(edit.distance - distance) <= SAME_DISTANCE, `${edit.distance}, ${distance}`);
  assert.deepEqual([edit.tier, edit.findings], [tier, findings]);
  assert.deepEqual(
    edit.notes,
    notes.map(({ kind, at, message }) => ({ kind, at, message })),
  );
}

const { CASES } = process.env;
assert.ok(CASES, "CASES must name the output of `cargo run -p workspace-tests --bin cases`");

for (const one of JSON.parse(readFileSync(CASES, "utf8")) as Case[]) {
  test(one.name, () => {
    const { path, operands } = one.options;
    const outlines = { path: path && outline(path), operands: operands?.map(outline) };
    const given = Object.entries({ ...one.options, ...one.settings, ...outlines });
    const options = Object.fromEntries(given.map(([name, value]) => [camelCase(name), value]));
    const [run, { locations }] = [ops[camelCase(one.operation) as "clean"], one];
    const bare = { masters: one.masters.map(outline), locations };
    if (one.is_bare) assertAgrees(one, run(bare, options));

    const masters = one.masters.map((drawn, index) => glyph(drawn, one.glyphs[index]));
    const bases = one.bases?.map((set) =>
      Object.fromEntries(Object.entries(set).map(([key, it]) => [key, glyph(it.outline, it)])),
    );
    const edit = run({ masters, locations }, { ...options, bases });
    assertAgrees(one, edit);
    assert.deepEqual(
      edit.masters.map(({ advance, components, anchors }) => ({ advance, components, anchors })),
      one.result_glyphs.map(rest),
    );
  });
}
