// Measures of outlines that owe nothing to the library.

import type { Contour, Point, PointType } from "../js/index.js";

/** The signed area of contours of lines. */
export function area(contours: readonly Contour[]): number {
  const twice = (points: Contour) =>
    points.map((a, index) => {
      const b = points[(index + 1) % points.length] ?? a;
      return a.x * b.y - b.x * a.y;
    });
  return contours.flatMap(twice).reduce((sum, part) => sum + part, 0) / 2;
}

export function rectangle(left: number, low: number, right: number, high: number): Point[] {
  return [
    { x: left, y: low, type: "line" },
    { x: right, y: low, type: "line" },
    { x: right, y: high, type: "line" },
    { x: left, y: high, type: "line" },
  ];
}

/** The contours in the text of a `.glif` file. */
export function glifContours(text: string): Point[][] {
  const point = (tag: string): Point => {
    const value = (name: string) => new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1];
    return { x: Number(value("x")), y: Number(value("y")), type: value("type") as PointType };
  };
  const contours = text.split("<contour").slice(1);
  return contours.map((contour) => (contour.match(/<point [^>]*>/g) ?? []).map(point));
}

/** The positions of points, in an order that does not depend on where a contour starts. */
export const places = (contours: readonly Contour[]) =>
  contours.flatMap((points) => points.map(({ x, y }) => `${x},${y}`)).sort();
