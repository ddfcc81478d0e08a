// One master of a glyph. Layers are never changed, so undo keeps them as they are.

import {
  type EditedOutline,
  type Point,
  type PointId,
  type Position,
  toPath,
} from "../js/index.js";

export type Heights = Record<"ascender" | "cap_height" | "x_height" | "descender", number | null>;

export interface Layer {
  master: string;
  location: number[];
  advance: number;
  /** Tags are the reader's, by which the writer finds names and identifiers again. */
  contours: Point[][];
  contourTags: (number | null)[];
  anchors: (Position & { name: string })[];
  /** The names of the glyphs that it includes, and their contours if the file has them. */
  bases: string[];
  components: Point[][];
  decomposed: boolean;
  heights: Heights;
  italicAngle: number;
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

/** The indices of the contours whose every point is selected. */
export function selectedContours({ contours }: Layer, selection: Selection): number[] {
  const isWhole = (contour: number) =>
    contours[contour]?.every((_, point) => selection.has(keyOf({ contour, point })));
  return [...contours.keys()].filter((contour) => contours[contour]?.length && isWhole(contour));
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

/** The path data of everything that a rasteriser would fill. */
export const inkPath = (layer: Layer) =>
  toPath([...layer.contours.filter((contour) => !isOpen(contour)), ...layer.components]);

export function withOutline(layer: Layer, { contours, contourOrigins }: EditedOutline): Layer {
  const tag = (origin: number | null) => (origin === null ? null : layer.contourTags[origin]);
  return { ...layer, contours, contourTags: contourOrigins.map((origin) => tag(origin) ?? null) };
}

export function decomposed(layer: Layer): Layer {
  const contours = [...layer.contours, ...layer.components];
  const contourTags = contours.map((_, index) => layer.contourTags[index] ?? null);
  return { ...layer, contours, contourTags, bases: [], components: [], decomposed: true };
}
