// Contours to and from the form in which serde reads and writes an `Outline`.

import { OutlineOpsError } from "./error.js";
import type { Contour, Point, PointType, Position } from "./input.js";

export interface WirePoint {
  at: Position;
  kind: string;
  smooth: boolean;
  named: boolean;
  tag: number | null;
}

export interface WireOutline {
  contours: { points: WirePoint[]; tag: number | null }[];
}

const KINDS = new Map<PointType, string>([
  ["move", "move"],
  ["line", "line"],
  ["curve", "cubic"],
  ["qcurve", "quadratic"],
  ["offcurve", "off-curve"],
]);
const TYPES = new Map([...KINDS].map(([type, kind]) => [kind, type]));

const kindOf = (point: Point) => KINDS.get(point.type ?? "offcurve");

/** Unlike `Array.isArray`, it leaves the type of the items alone. */
export const isList = (value: unknown): boolean => Array.isArray(value);

export const isPosition = (value: Position | undefined): boolean =>
  Number.isFinite(value?.x) && Number.isFinite(value?.y);

export function refuse(message: string): never {
  throw new OutlineOpsError("invalid-outline", message);
}

export function toWire(
  contours: readonly Contour[],
  pointTag: (point: Point) => number | null = () => null,
  contourTag: (index: number) => number | null = () => null,
): WireOutline {
  if (!isList(contours)) refuse("an outline must be an array of contours, or SVG path data");
  const contour = (points: Contour, index: number) => {
    if (!isList(points)) refuse(`contour ${index} must be an array of points`);
    const wirePoint = (point: Point, number: number): WirePoint => {
      const fault = (cause: string) => refuse(`contour ${index}, point ${number}: ${cause}`);
      if (!isPosition(point)) fault("x and y must be finite numbers");
      return {
        at: { x: point.x, y: point.y },
        kind: kindOf(point) ?? fault(`the type must be one of ${[...KINDS.keys()].join(", ")}`),
        smooth: Boolean(point.smooth),
        named: Boolean(point.name),
        tag: pointTag(point),
      };
    };
    return { points: Array.from(points, wirePoint), tag: contourTag(index) };
  };
  return { contours: Array.from(contours, contour) };
}

/** A point with the other properties of its source; that very object, if nothing differs. */
export function fromWirePoint({ at, kind, smooth }: WirePoint, source?: Point): Point {
  const isInPlace = source?.x === at.x && source.y === at.y;
  if (isInPlace && kindOf(source) === kind && Boolean(source.smooth) === smooth) return source;
  const point: Point = { ...source, ...at };
  if (kind !== kindOf(point)) point.type = TYPES.get(kind);
  if (smooth !== Boolean(point.smooth)) point.smooth = smooth;
  return point;
}

export function fromWire(
  outline: WireOutline,
  read: (point: WirePoint) => Point = fromWirePoint,
): Point[][] {
  return outline.contours.map((contour) => contour.points.map((point) => read(point)));
}
