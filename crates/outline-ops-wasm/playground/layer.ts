// A glyph at one place of its family, as the page draws it and selects in it.

import { type Point, type PointId, type Position, toPath } from "../js/index.js";

export interface Layer {
  advance: number;
  contours: Point[][];
  anchors: (Position & { name: string })[];
  /** The names of the glyphs that it includes, and their contours. */
  bases: string[];
  components: Point[][];
  /** Why those contours are missing. */
  trouble: string | null;
  /** By their names. */
  heights: Record<string, number | null>;
}

/** Points by `keyOf`, the same in every master. */
export type Selection = ReadonlySet<string>;

export const keyOf = ({ contour, point }: PointId) => `${contour} ${point}`;
export const isOnCurve = (point: Point) => (point.type ?? "offcurve") !== "offcurve";
export const isOpen = (contour: readonly Point[]) => contour[0]?.type === "move";
export const distance = (a: Position, b: Position) => Math.hypot(a.x - b.x, a.y - b.y);

export function pointsOf(contours: Point[][]): { id: PointId; at: Point }[] {
  return contours.flatMap((points, contour) =>
    points.map((at, point) => ({ id: { contour, point }, at })),
  );
}

/** The index of the point so many steps along, unless an open contour ends first. */
export function along(contour: readonly Point[], index: number, steps: number): number {
  return isOpen(contour) ? index + steps : (index + steps + 2 * contour.length) % contour.length;
}

/** Marked smooth, or with a handle in line within 3° as the library has it: a TTF has no marks. */
export function isSmooth(contour: readonly Point[], index: number): boolean {
  const [before, at, after] = [-1, 0, 1].map((steps) => contour[along(contour, index, steps)]);
  if (!before || !at || !after || !isOnCurve(at)) return false;
  if (at.smooth) return true;
  const [ax, ay, bx, by] = [at.x - before.x, at.y - before.y, after.x - at.x, after.y - at.y];
  const isInLine = Math.abs(ax * by - ay * bx) < Math.tan(Math.PI / 60) * (ax * bx + ay * by);
  return isInLine && !(isOnCurve(before) && isOnCurve(after));
}

/** The indices of the contours that have a selected point. */
export function selectedContours({ contours }: Layer, selection: Selection): number[] {
  const selected = pointsOf(contours).filter(({ id }) => selection.has(keyOf(id)));
  return [...new Set(selected.map(({ id }) => id.contour))];
}

/** A selection after an edit: the same points if all are still there, or else those that stayed. */
export function followed(selection: Selection, before: Layer, after: Layer): Selection {
  const types = ({ contours }: Layer) => contours.map((all) => all.map((p) => p.type)).join(";");
  if (types(before) === types(after)) return selection;
  const spot = (at: Point) => `${at.x} ${at.y} ${String(isOnCurve(at))}`;
  const selected = pointsOf(before.contours).filter(({ id }) => selection.has(keyOf(id)));
  const spots = new Set(selected.map(({ at }) => spot(at)));
  return new Set(pointsOf(after.contours).flatMap(({ id, at }) => (spots.has(spot(at)) ? keyOf(id) : [])));
}

/** The box round a layer's points, its advance, the baseline and another height. */
export function bounds({ contours, components, advance }: Layer, height = 0) {
  const box = { left: 0, right: advance, low: 0, high: height };
  for (const { x, y } of [...contours, ...components].flat()) {
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.low, box.high] = [Math.min(box.low, y), Math.max(box.high, y)];
  }
  return box;
}

/** The path data of a layer's closed contours or of its open ones, those of its components included. */
export const pathOf = ({ contours, components }: Layer, kind: "closed" | "open") =>
  toPath([...contours, ...components].filter((contour) => isOpen(contour) === (kind === "open")));
