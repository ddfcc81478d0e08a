// Outlines to and from the arrays of numbers that `src/bin/geometry/numbers.rs` describes.

import { OutlineOpsError } from "./error.js";
import type { Contour, Point, PointType, Position } from "./input.js";
import type { Origin } from "./types.js";

const TYPES: PointType[] = ["move", "line", "curve", "qcurve", "offcurve"];
const VERBS = ["M", "L", "Q", "C", "Z"];
const [SMOOTH, NAMED, NO_TAG] = [8, 16, -1];

const kindOf = (point: Point) => TYPES.indexOf(point.type ?? "offcurve");

/** Unlike `Array.isArray`, it leaves the type of the items alone. */
export const isList = (value: unknown): boolean => Array.isArray(value);

export const isPosition = (value: Position | undefined): boolean =>
  Number.isFinite(value?.x) && Number.isFinite(value?.y);

export function refuse(message: string): never {
  throw new OutlineOpsError("invalid-outline", message);
}

/** The outlines of one request. A point's tag is its index here, by which a result finds it again. */
export class Outlines {
  readonly numbers: number[] = [];
  readonly points: Point[] = [];

  /** The contours of a master get their indices as tags. */
  add(contours: readonly Contour[], isMaster = false): this {
    if (!isList(contours)) refuse("an outline must be an array of contours, or SVG path data");
    const { numbers, points } = this;
    numbers.push(contours.length);
    for (const [index, contour] of contours.entries()) {
      if (!isList(contour)) refuse(`contour ${index} must be an array of points`);
      numbers.push(contour.length, isMaster ? index : NO_TAG);
      const first = points.length;
      for (const point of contour) {
        const kind = isPosition(point) ? kindOf(point) : -1;
        if (kind < 0) refusePoint(point, `contour ${index}, point ${points.length - first}`);
        const flags = kind + (point.smooth ? SMOOTH : 0) + (point.name ? NAMED : 0);
        numbers.push(point.x, point.y, points.push(point) - 1, flags);
      }
    }
    return this;
  }
}

function refusePoint(point: Point, place: string): never {
  if (!isPosition(point)) refuse(`${place}: x and y must be finite numbers`);
  refuse(`${place}: the type must be one of ${TYPES.join(", ")}`);
}

/** The numbers of one answer. */
export class Answer {
  #read = 0;

  constructor(private readonly numbers: Float64Array) {}

  /** The next master, or undefined if it stays. `sources` are the points of the request. */
  change(sources: readonly Point[]) {
    if (!this.#next()) return undefined;
    const contours: Point[][] = [];
    const contourOrigins: (number | null)[] = [];
    for (let left = this.#next(); left > 0; left--) {
      const [points, count, tag] = [[] as Point[], this.#next(), this.#next()];
      while (points.length < count) points.push(this.#point(sources));
      contours.push(points);
      contourOrigins.push(tag === NO_TAG ? null : tag);
    }
    const origins = contours.map((points) => points.map(() => this.#origin()));
    return { contours, origins, contourOrigins };
  }

  path(): string {
    let data = "";
    while (this.#read < this.numbers.length) {
      const verb = this.#next();
      data += `${data && " "}${VERBS[verb] ?? ""}`;
      // A move has one point, as a line does, and closing has none.
      for (let index = 0; index < (verb === 0 ? 1 : verb % 4); index++) {
        data += `${index > 0 ? " " : ""}${this.#next()},${this.#next()}`;
      }
    }
    return data;
  }

  #next(): number {
    return this.numbers[this.#read++] ?? 0;
  }

  /** A point with the other properties of its source; that very object, if nothing differs. */
  #point(sources: readonly Point[]): Point {
    const x = this.#next();
    const y = this.#next();
    const tag = this.#next();
    const flags = this.#next();
    const source = tag === NO_TAG ? undefined : sources[tag];
    const [kind, smooth] = [flags % SMOOTH, flags >= SMOOTH];
    const isInPlace = source?.x === x && source.y === y;
    if (isInPlace && kindOf(source) === kind && Boolean(source.smooth) === smooth) return source;
    const point: Point = source ? { ...source, x, y } : { x, y };
    if (kind !== kindOf(point)) point.type = TYPES[kind];
    if (smooth !== Boolean(point.smooth)) point.smooth = smooth;
    return point;
  }

  #origin(): Origin {
    const from = this.#next();
    const contour = this.#next();
    const index = this.#next();
    const t = this.#next();
    if (from === 0) return { from: "point", contour, point: index };
    return from === 1 ? { from: "segment", contour, segment: index, t } : { from: "new" };
  }
}
