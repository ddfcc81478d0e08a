import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import * as ops from "../js/index.js";
import { DIST, PACKAGE } from "../scripts/places.js";
import { area, rectangle } from "./shapes.js";

const SQUARE = [rectangle(0, 0, 100, 100)];
const SQUARES = [...SQUARE, rectangle(50, 50, 150, 150)];

test("the geometry module is under 450 kB gzipped", (context) => {
  const { length } = gzipSync(readFileSync(join(DIST, "js/geometry.wasm")));
  context.diagnostic(`${length} bytes`);
  assert.ok(length < 450_000);
});

test("the package has the library's version", () => {
  const manifest = readFileSync(join(PACKAGE, "package.json"), "utf8");
  assert.equal(ops.version(), (JSON.parse(manifest) as { version: string }).version);
});

test("untouched points are the caller's objects, and the input stays", () => {
  const input = SQUARES.map((points) => Object.freeze(points.map((p) => Object.freeze({ ...p }))));
  const { contours, origins, changed, contourOrigins } = ops.removeOverlap(input);
  assert.deepEqual([changed, area(contours), contourOrigins], [true, 17_500, [0]]);
  const kept = origins.flat().flatMap((origin, index) => {
    if (origin.from !== "point") return [];
    return [contours.flat()[index] === input[origin.contour]?.[origin.point]];
  });
  assert.deepEqual(kept, Array(6).fill(true));
  assert.equal(ops.removeOverlap(contours).changed, false);
});

test("each master's points keep their own properties", () => {
  const marked = (id: string) => SQUARES.map((points) => points.map((p) => ({ ...p, id })));
  const family = { masters: [marked("light"), marked("bold")], locations: [[0], [1]] };
  const { masters } = ops.removeOverlap(family);
  const ids = masters.map(({ contours }) =>
    contours.flat().flatMap((p) => ("id" in p ? p.id : [])),
  );
  assert.deepEqual(ids, [Array(6).fill("light"), Array(6).fill("bold")]);
});

test("masters take an amount each", () => {
  const { masters } = ops.offset({ masters: [SQUARE, SQUARE] }, { distance: [10, -10] });
  assert.deepEqual(
    masters.map(({ contours }) => area(contours)),
    [120 * 120, 80 * 80],
  );
});

test("path data goes in and comes out", () => {
  const { path } = ops.combine("M0,0 h2 v1 h-2 z", {
    op: "difference",
    operands: ["M1,0 H2 V1 H1 Z"],
  });
  assert.equal(path, "M0,0 L1,0 L1,1 L0,1 Z");
  assert.deepEqual(ops.fromPath(""), []);
});

test("every command of path data is read", () => {
  const cases = {
    "m1 2 3-4.5.5.5e1z l1,0": "M1,2 L4,-2.5 L4.5,2.5 Z M1,2 L2,2",
    "M0,0 c0,1 1,2 2,2 s2,-1 2,-2 S5,5 0,0 Z": "M0,0 C0,1 1,2 2,2 C3,2 4,1 4,0 C4,-1 5,5 0,0 Z",
    "M0,0 q1,1 2,0 t2,0 s1,1 2,0": "M0,0 Q1,1 2,0 Q3,-1 4,0 C4,0 5,1 6,0",
    "M0,0 a0,5 0 01 3,0 a5,5 0 0 0 0,0": "M0,0 L3,0",
  };
  for (const [data, plain] of Object.entries(cases)) {
    assert.equal(ops.toPath(ops.fromPath(data)), plain);
  }
});

test("an arc follows its ellipse, whichever of the four it is", () => {
  // From one axis of an upright ellipse of 100 by 200 to the other. It has two possible centres.
  const through = { "0 1": [60, 160], "1 0": [-60, -160], "0 0": [40, 40], "1 1": [160, 360] };
  for (const [flags, [x = 0, y = 0]] of Object.entries(through)) {
    const arc = `M100,0 A200,100 90 ${flags} 0,200`;
    assert.ok((ops.nearest(arc, { x, y })?.distance ?? 1) < 0.06, arc);
  }
  // Radii that are too small grow.
  assert.ok((ops.nearest("M0,0 A1,2 0 0 1 200,0", { x: 100, y: -200 })?.distance ?? 1) < 1e-9);
});

test("a point that is inserted under the pointer can be deleted again", () => {
  const arch = "M0,0 C0,80 120,80 120,0";
  const place = ops.nearest(arch, { x: 60, y: 65 });
  assert.ok(place);
  const split = ops.insertPoint(arch, place);
  assert.equal(split.path, "M0,0 C0,40 30,60 60,60 C90,60 120,40 120,0");
  assert.equal(ops.deletePoints(split.contours, { points: [{ contour: 0, point: 3 }] }).path, arch);
});

test("questions are answered", () => {
  assert.deepEqual([ops.overlaps(SQUARES), ops.overlaps(SQUARE)], [true, false]);
  assert.deepEqual(
    [75, 25].map((y) => ops.contains(SQUARES, { x: 125, y })),
    [true, false],
  );
  assert.equal(ops.nearest([], { x: 0, y: 0 }), null);
  assert.deepEqual(new Set(ops.check(SQUARES).map(({ kind }) => kind)), new Set(["overlap"]));
  assert.equal(ops.offset(SQUARE, { distance: -60 }).notes[0]?.kind, "empty");
  assert.deepEqual(ops.emboldenMetrics({ x: 20 }, [{ name: "top", x: 250, y: 700 }]), {
    advanceChange: 20,
    anchors: [{ name: "top", x: 260, y: 700 }],
  });
});

test("a bad outline is an error that names the place", () => {
  const cases: [unknown, RegExp][] = [
    [null, /array of contours/],
    [SQUARE[0], /contour 0 must be an array/],
    [[[null]], /contour 0, point 0/],
    [[[{ x: NaN, y: 0 }]], /point 0: x and y must be finite/],
    [[[{ x: "1", y: 0 }]], /finite numbers/],
    [[[{ x: 0, y: 0, type: "arc" }]], /type must be one of move, line/],
    [
      [
        [
          { x: 0, y: 0 },
          { x: 1, y: 0, type: "line" },
        ],
      ],
      /point 1: a line point cannot follow/,
    ],
    ["M0,0 L1,1 ? L2,2", /cannot be read/],
    ["L1,1", /expected M/],
    ["M0,0 Z 5,5", /expected a command/],
    ["M0,0 L1e999,0", /expected a number/],
    ["M0,0 A1e300,1e300 0 1 1 5,5", /within ±1e15/],
  ];
  for (const [outline, message] of cases) {
    assert.throws(() => ops.clean(outline as ops.Outline), { kind: "invalid-outline", message });
  }
});

test("a bad option is an error that names it", () => {
  const cases: [unknown, RegExp][] = [
    [undefined, /distance is missing/],
    [10, /must be an object/],
    [{ distance: 1, miterLimt: 2 }, /unknown field `miterLimt`.*`miterLimit`/],
    [{ distance: 1, join: "mitre" }, /join: unknown variant/],
    [{ distance: 1, tolerance: NaN }, /tolerance must be a finite number/],
    [{ distance: 1, keepPoints: 1 }, /keepPoints: must be true or false/],
    [{ distance: 1, join: "é" }, /unknown variant `é`/],
    [{ distance: [1, 2] }, /distance has 2 values for 1 masters/],
    [{ distance: 1, unitsPerEm: 0 }, /unitsPerEm must be a positive number/],
  ];
  for (const [options, message] of cases) {
    const run = () => ops.offset(SQUARE, options as ops.OffsetOptions);
    assert.throws(run, { name: "OutlineOpsError", kind: "invalid-option", message });
  }
  assert.throws(() => ops.clean({ masters: [] }), /at least one outline/);
  assert.equal(area(ops.offset(SQUARE, { distance: 1 }).contours), 102 * 102);
});

test("an error names its master", () => {
  const masters = [SQUARE, "M0,0 H1e16 V100 H0 Z"];
  const glyphs = masters.map((contours) => ({ advance: 100, contours }));
  const expected = { kind: "invalid-outline", master: 1, message: /^master 1: contour 0/ };
  assert.throws(() => ops.clean({ masters }), expected);
  assert.throws(() => ops.clean({ masters: glyphs }), expected);
  assert.throws(() => ops.clean({ masters: [SQUARE, "M0,0 ?"] }), { master: 1 });
  assert.throws(() => ops.clean(SQUARE, { tolerance: -1 }), { master: null });
});

test("a composite is edited with its bases, and its parts keep their own properties", () => {
  const bases = { box: { advance: 100, contours: SQUARE } };
  const components = [{ base: "box" }, { base: "box", transform: [1, 0, 0, 1, 50, 50], id: 7 }];
  const two = { advance: 150, components, anchors: [{ name: "top", x: 75, y: 150, id: 8 }] };
  const left = ops.removeOverlap(two, { bases });
  assert.deepEqual([left.changed, left.notes[0]?.kind], [false, "left-out"]);
  const merged = ops.removeOverlap(left, { bases, decompose: "overlapping" });
  assert.deepEqual([area(merged.contours), merged.components], [17_500, []]);
  assert.equal(merged.anchors[0], two.anchors[0]);
  const bold = ops.embolden(merged, { x: 20 });
  assert.deepEqual([bold.advance, bold.anchors], [170, [{ name: "top", x: 85, y: 150, id: 8 }]]);
  assert.equal(ops.check(two, { bases })[0]?.kind, "component-overlap");

  assert.throws(() => ops.clean(two, { decompose: "always" }), { kind: "invalid-outline" });
  assert.throws(() => ops.clean(SQUARE, { bases }), /bases needs a glyph/);
  assert.throws(() => ops.clean({ advance: NaN }), /advance/);
  assert.throws(() => ops.clean(two, { bases: [bases, bases] }), /one for each master/);
});

test("the module loads from bytes and from an address", async () => {
  for (const source of [
    readFileSync(join(DIST, "js/geometry.wasm")),
    new URL("../js/geometry.wasm", import.meta.url),
  ]) {
    await ops.init(source);
    assert.ok(ops.overlaps(SQUARES));
  }
});
