// An elliptical arc of SVG path data, as cubics.

import type { Position } from "./input.js";

/** A cubic strays from a quarter circle by 0.03% of the radius. The slack absorbs rounding. */
const LONGEST = Math.PI / 2 + 1e-6;

/** The two handles and the end of each cubic. The ends must differ, and no radius be zero. */
export function arcToCubics(
  from: Position,
  to: Position,
  radii: Position,
  degrees: number,
  isLarge: boolean,
  isPositive: boolean,
): Position[][] {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  // Half the chord, where the ellipse is a unit circle. One that cannot span the chord grows.
  const [dx, dy] = [(to.x - from.x) / 2, (to.y - from.y) / 2];
  const [u, v] = [(cos * dx + sin * dy) / radii.x, (cos * dy - sin * dx) / radii.y];
  const growth = Math.max(1, Math.hypot(u, v));
  const small = 2 * Math.asin(Math.hypot(u, v) / growth);
  const sweep = (isLarge ? 2 * Math.PI - small : small) * (isPositive ? 1 : -1);

  const count = Math.max(1, Math.ceil(Math.abs(sweep) / LONGEST));
  const step = sweep / count;
  const sign = Math.sign(sweep);
  /** A step from a place, along a direction of the unit circle. */
  const go = (at: Position, angle: number, length: number): Position => {
    const x = growth * radii.x * length * Math.cos(angle);
    const y = growth * radii.y * length * Math.sin(angle);
    return { x: at.x + cos * x - sin * y, y: at.y + sin * x + cos * y };
  };
  const [arm, chord] = [(4 / 3) * Math.tan(step / 4) * sign, 2 * Math.sin(step / 2) * sign];
  let start = from;
  return Array.from({ length: count }, (_, index) => {
    const heading = Math.atan2(v, u) - sweep / 2 + index * step;
    const end = index === count - 1 ? to : go(start, heading + step / 2, chord);
    const cubic = [go(start, heading, arm), go(end, heading + step, -arm), end];
    start = end;
    return cubic;
  });
}
