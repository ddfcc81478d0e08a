// The curvature comb: quills that stand on the outside of each bend, as long as the bend is tight.

import { type Point, type Position, toPath } from "../js/index.js";

const QUILLS = 16;
/** In ems: the quill of a circle with a radius of one em, and the longest, which a cusp would exceed. */
const [UNIT, LONGEST] = [0.012, 0.16];

/** The control points of each curve. `toPath` writes only M, L, Q, C and Z. */
function curvesOf(contours: Point[][]): Position[][] {
  let last: Position[] = [];
  return [...toPath(contours).matchAll(/([MLQC])([^MLQCZ]*)/g)].flatMap(([, , numbers = ""]) => {
    const own = [...numbers.matchAll(/(\S+),(\S+)/g)].map(([, x, y]) => ({ x: Number(x), y: Number(y) }));
    const curve = [...last, ...own];
    last = own.slice(-1);
    return own.length > 1 ? [curve] : [];
  });
}

const pairs = (points: Position[]) => points.slice(1).map((to, index) => [points[index] ?? to, to] as const);

function derivative(points: Position[]): Position[] {
  const degree = points.length - 1;
  return pairs(points).map(([from, to]) => ({ x: degree * (to.x - from.x), y: degree * (to.y - from.y) }));
}

function evaluate(points: Position[], t: number): Position {
  if (points.length < 2) return points[0] ?? { x: 0, y: 0 };
  const between = pairs(points).map(([a, b]) => ({ x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) }));
  return evaluate(between, t);
}

/** The path data of the quills, and of the line along their tips. */
export function combPath(contours: Point[][], em: number): string {
  const comb = (curve: Position[]) => {
    const [first, second] = [derivative(curve), derivative(derivative(curve))];
    const quills = Array.from({ length: QUILLS + 1 }, (_, index) => {
      const t = index / QUILLS;
      const [at, velocity, turn] = [evaluate(curve, t), evaluate(first, t), evaluate(second, t)];
      const speed = Math.hypot(velocity.x, velocity.y);
      const curvature = (velocity.x * turn.y - velocity.y * turn.x) / speed ** 3;
      const reach = (em * Math.max(-LONGEST, Math.min(LONGEST, UNIT * em * curvature))) / speed;
      // Where a handle lies on its point, the curve has no direction.
      return speed > 0 ? [[`${at.x},${at.y}`, `${at.x + reach * velocity.y},${at.y - reach * velocity.x}`]] : [];
    }).flat();
    const tips = quills.map(([, tip]) => tip);
    return [...quills, tips].map((line) => (line.length > 0 ? `M${line.join("L")}` : "")).join("");
  };
  return curvesOf(contours).map(comb).join("");
}
