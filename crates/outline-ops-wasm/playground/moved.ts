// How far the edge of the ink has moved between two drawings.

import { type Position, nearest, removeOverlap, toPath } from "../js/index.js";
import type { Layer } from "./layer.js";

export interface Movement {
  from: Position;
  to: Position;
  distance: number;
}

/** Places on each segment. The worst is then sought again among as many around it. */
const SAMPLES = 8;

/** Without the edges inside the ink, whose loss moves nothing. */
function edgeOf({ contours, components }: Layer) {
  return removeOverlap([...contours, ...components], { round: "none" }).contours;
}

/** The control points of each segment, by their text. `toPath` writes only M, L, Q, C and Z. */
function segmentsOf(path: string): Map<string, Position[]> {
  const segments = new Map<string, Position[]>();
  let [start, last]: Position[][] = [[], []];
  for (const [, verb, numbers = ""] of path.matchAll(/([MLQCZ])([^MLQCZ]*)/g)) {
    const pairs = [...numbers.matchAll(/([^\s,]+),([^\s,]+)/g)];
    const points = pairs.map(([, x, y]) => ({ x: Number(x), y: Number(y) }));
    if (verb === "M") start = points;
    const segment = [...(last ?? []), ...(verb === "Z" ? (start ?? []) : points)];
    if (verb !== "M") segments.set(JSON.stringify(segment), segment);
    last = segment.slice(-1);
  }
  return segments;
}

function evaluate([first = { x: 0, y: 0 }, ...rest]: Position[], t: number): Position {
  if (rest.length === 0) return first;
  const between = rest.map((to, index) => {
    const from = rest[index - 1] ?? first;
    return { x: from.x + t * (to.x - from.x), y: from.y + t * (to.y - from.y) };
  });
  return evaluate(between, t);
}

/** The place on some segments that is furthest from a path. */
function furthest(segments: Position[][], path: string): Movement | undefined {
  let stretches = segments.map((segment) => ({ segment, start: 0, end: 1 }));
  let worst: Movement | undefined;
  for (let round = 0; round < 3 && stretches.length > 0; round++) {
    const samples = stretches.flatMap(({ segment, start, end }) =>
      Array.from({ length: SAMPLES + 1 }, (_, index) => {
        const step = (end - start) / SAMPLES;
        const t = start + index * step;
        const around = { segment, start: Math.max(0, t - step), end: Math.min(1, t + step) };
        return { from: evaluate(segment, t), around };
      }),
    );
    const hits = nearest(
      path,
      samples.map(({ from }) => from),
    );
    stretches = [];
    for (const [index, { from, around }] of samples.entries()) {
      const hit = hits[index];
      if (!hit || hit.distance < (worst?.distance ?? 0)) continue;
      [worst, stretches] = [{ from, to: hit.point, distance: hit.distance }, [around]];
    }
  }
  return worst;
}

/** The largest movement, measured both ways. There is none if a drawing is empty or the same. */
export function movement(before: Layer, after: Layer): Movement | undefined {
  if (before.contours === after.contours) return undefined;
  const oneWay = (from: string, to: string) => {
    const shared = segmentsOf(to);
    const own = [...segmentsOf(from)].filter(([text]) => !shared.has(text));
    return furthest(
      own.map(([, segment]) => segment),
      to,
    );
  };
  const [old, fresh] = [toPath(edgeOf(before)), toPath(edgeOf(after))];
  const [there, back] = [oneWay(old, fresh), oneWay(fresh, old)];
  return (there?.distance ?? -1) >= (back?.distance ?? -1) ? there : back;
}
