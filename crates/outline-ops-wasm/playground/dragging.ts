// Moving the selection, as glyph editors do: handles go with their points, and smooth stays smooth.

import type { Point, Position } from "../js/index.js";
import type { Scene } from "./editor.js";
import type { Attempt } from "./font-file.js";
import { along, distance, isOnCurve, isSmooth, keyOf } from "./layer.js";

/** Moves the selection of the master in view. */
export function moved({ layer, master, selection }: Scene, by: Position): Attempt {
  if (master === null) throw new Error("Choose a master to move its points");
  const points = layer.contours.flatMap((own, contour) =>
    movedContour(own, (point) => selection.has(keyOf({ contour, point })), by),
  );
  return { move: [master, points.map(({ x, y }) => ({ x, y }))] };
}

function movedContour(points: Point[], isSelected: (index: number) => boolean, by: Position) {
  const at = (index: number, steps: number) => points[along(points, index, steps)];
  const isHandle = (point?: Point) => point !== undefined && !isOnCurve(point);
  // A quadratic's handle also belongs to the point at its other end, so it stays.
  const isCubicHandle = (index: number) =>
    at(index, 1)?.type === "curve" ? isHandle(at(index, -1)) : at(index, 2)?.type === "curve";
  const follows = (index: number, side: number) =>
    !isHandle(at(index, side)) && isSelected(along(points, index, side));
  const moves = points.map(
    (point, index) =>
      isSelected(index) ||
      (isHandle(point) && isCubicHandle(index) && (follows(index, -1) || follows(index, 1))),
  );
  const result = points.map((point, index) =>
    moves[index] ? placed(point, point.x + by.x, point.y + by.y) : point,
  );

  for (const [index, pivot] of result.entries()) {
    if (!isSmooth(points, index)) continue;
    for (const side of [-1, 1]) {
      const [own, other] = [along(points, index, side), along(points, index, -side)];
      const [handle, guide] = [result[own], result[other]];
      if (!handle || !guide || isOnCurve(handle)) continue;
      const isBent = moves[own] !== moves[index] || moves[other] !== moves[index];
      // A line sets the direction; of two handles, the one that is dragged.
      const gives = isOnCurve(guide) || (moves[other] && !moves[own]);
      const reach = distance(pivot, handle) / distance(pivot, guide);
      if (!isBent || !gives || !Number.isFinite(reach)) continue;
      const line = (axis: "x" | "y") =>
        Math.round(pivot[axis] + reach * (pivot[axis] - guide[axis]));
      result[own] = placed(handle, line("x"), line("y"));
    }
  }
  return result;
}

/** Without the noise that adding to a decimal fraction leaves. */
function placed(point: Point, x: number, y: number): Point {
  return { ...point, x: Number(x.toPrecision(14)), y: Number(y.toPrecision(14)) };
}
