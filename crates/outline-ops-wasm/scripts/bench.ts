// Times every operation in Chromium on the corpus's glyphs of about 100 segments.
// A time runs from plain contours to plain contours, and the first, cold calls count too.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import type { CanvasKit, CanvasKitInitOptions } from "canvaskit-wasm";

import type * as Ops from "../js/index.js";
import { toPath } from "../js/index.js";
import { FontFile } from "../playground/font-file.js";
import { launch } from "./browser.js";
import { DIST, PACKAGE } from "./places.js";
import { sourcesOf } from "./sources.js";

const FONTS = [
  "cascadia/CascadiaCode-Bold.ufo",
  "harmattan/Harmattan-Regular.ufo",
  "fraunces/Fraunces-Variable.ttf",
  "source-sans/SourceSans3-Regular.otf",
];
const SEGMENTS = { least: 90, most: 110 };
const CALLS = 500;
const ROUNDS = 30;
const FRAME_MS = 16;

interface Glyph {
  name: string;
  contours: Ops.Point[][];
  path: string;
  settings: { unitsPerEm: number; truetype: boolean };
}

async function glyphsOf(path: string): Promise<Glyph[]> {
  const file = await FontFile.open(sourcesOf(path));
  return file.list().fonts.flatMap(({ glyphs, first, unitsPerEm }) =>
    glyphs.flatMap(([name], index) => {
      const { layer } = file.view(first + index, { master: 0, location: [] });
      const contours = [...layer.contours, ...layer.components];
      const [data, settings] = [toPath(contours), { unitsPerEm, truetype: path.endsWith(".ttf") }];
      const segments = data.match(/[LQC]/g)?.length ?? 0;
      const fits = segments >= SEGMENTS.least && segments <= SEGMENTS.most;
      return fits ? [{ name, contours, path: data, settings }] : [];
    }),
  );
}

/** Runs in the page. For each operation, the milliseconds and the glyph of each call. */
async function measure([glyphs, calls]: [Glyph[], number]) {
  const ops = (await import(new URL("../js/index.js", location.href).href)) as typeof Ops;
  const operations = ({ contours, settings }: Glyph) => {
    const units = (distance: number) => Math.round((distance * settings.unitsPerEm) / 1000);
    const shifted = contours.map((all) => all.map((p) => ({ ...p, x: p.x + 37, y: p.y + 23 })));
    const contour = contours.findIndex((all) => all.some(({ type }) => type));
    const point = contours[contour]?.findIndex(({ type }) => type) ?? 0;
    const path = `M${units(-500)},0 L${units(1500)},${units(700)}`;
    const isCubic = contours.flat().some(({ type }) => type === "curve");
    const to = isCubic ? "quadratic" : "cubic";
    return {
      removeOverlap: () => ops.removeOverlap(contours, settings),
      combine: () => ops.combine(contours, { ...settings, op: "difference", operands: [shifted] }),
      knife: () => ops.knife(contours, { ...settings, path }),
      deletePoints: () => ops.deletePoints(contours, { ...settings, points: [{ contour, point }] }),
      insertPoint: () => ops.insertPoint(contours, { ...settings, contour, segment: 0, t: 0.4 }),
      simplify: () => ops.simplify(contours, settings),
      addExtrema: () => ops.addExtrema(contours, settings),
      convert: () => ops.convert(contours, { ...settings, truetype: false, to }),
      check: () => ops.check(contours, settings),
      clean: () => ops.clean(contours, settings),
      offset: () => ops.offset(contours, { ...settings, distance: units(10) }),
      embolden: () => ops.embolden(contours, { ...settings, x: units(20), y: units(10) }),
      stroke: () => ops.stroke(contours, { ...settings, width: units(20) }),
    };
  };
  const times: Record<string, [number, string][]> = {};
  for (let done = 0; done < calls; done += glyphs.length) {
    for (const glyph of glyphs) {
      for (const [name, run] of Object.entries(operations(glyph))) {
        const start = performance.now();
        try {
          run();
        } catch (cause) {
          throw new Error(`${name} failed on ${glyph.name}: ${String(cause)}`, { cause });
        }
        (times[name] ??= []).push([performance.now() - start, glyph.name]);
      }
    }
  }
  return times;
}

/** Runs in the page. The best milliseconds for each glyph from path data to path data: ours, and Skia's. */
async function besideSkia([glyphs, rounds]: [Glyph[], number]) {
  const ops = (await import(new URL("../js/index.js", location.href).href)) as typeof Ops;
  const host = globalThis as unknown as { CanvasKitInit(options: CanvasKitInitOptions): Promise<CanvasKit> };
  const skia = await host.CanvasKitInit({ locateFile: (name) => `/canvaskit/${name}` });
  const ours = ({ path, settings }: Glyph) => ops.removeOverlap(path, settings).path;
  const theirs = (glyph: Glyph) => {
    const path = skia.Path.MakeFromSVGString(glyph.path);
    // The minified script has lost the public name of this method.
    const simple = (path as (typeof path & { _makeSimplified(): typeof path }) | null)?._makeSimplified();
    const data = simple?.toSVGString() ?? "";
    for (const own of [path, simple]) own?.delete();
    return data;
  };
  const best = [Infinity, Infinity];
  for (let round = 0; round < rounds; round++) {
    for (const [side, run] of [ours, theirs].entries()) {
      const start = performance.now();
      if (glyphs.map(run).includes("")) throw new Error("a glyph came out empty");
      best[side] = Math.min(best[side] ?? Infinity, (performance.now() - start) / glyphs.length);
    }
  }
  return best;
}

const { CORPUS } = process.env;
if (!CORPUS) throw new Error("CORPUS is not set; run `cargo xtask bench browser`");
const glyphs = (await Promise.all(FONTS.map((font) => glyphsOf(join(CORPUS, font))))).flat();
const browser = await launch();
try {
  const { page } = await browser.open();
  const times = await page.evaluate(measure, [glyphs, CALLS] as [Glyph[], number]);
  const size = gzipSync(readFileSync(join(DIST, "js/geometry.wasm"))).length;
  console.log(`geometry.wasm: ${(size / 1000).toFixed(0)} kB gzipped`);
  console.log(`Chromium ${browser.version}, ${glyphs.length} glyphs of 90 to 110 segments, in ms:`);
  const rows = Object.entries(times).map(([name, calls]) => {
    calls.sort(([a], [b]) => a - b);
    const at = (share: number) =>
      Number(calls[Math.ceil(share * calls.length) - 1]?.[0].toFixed(1));
    const row = { median: at(0.5), "99th": at(0.99), "in a frame": at(0.99) < FRAME_MS };
    return [name, { ...row, slowest: at(1), on: calls.at(-1)?.[1] }] as const;
  });
  console.table(Object.fromEntries(rows));

  const peer = (name: string) => ({ path: join(PACKAGE, "node_modules/canvaskit-wasm/bin", name) });
  await page.route("**/canvaskit/canvaskit.wasm", (route) => route.fulfill(peer("canvaskit.wasm")));
  await page.addScriptTag(peer("canvaskit.js"));
  const [ours = 0, theirs = 0] = await page.evaluate(besideSkia, [glyphs, ROUNDS] as [Glyph[], number]);
  const both = `${ours.toFixed(3)} ms, CanvasKit's simplify ${theirs.toFixed(3)} ms`;
  console.log(`removeOverlap from path to path: ${both}: ${(theirs / ours).toFixed(2)} times as fast`);
} finally {
  await browser.close();
}
