// SVG path data. Coordinates are taken as they are: nothing is flipped.

import { OutlineOpsError } from "./error.js";
import { ask } from "./geometry.js";
import type { Contour, Outline, Point } from "./types.js";
import { type WireOutline, fromWire, toWire } from "./wire.js";

/** Reads SVG path data. Arcs become cubics, and a subpath without a Z is an open contour. */
export function fromPath(data: string): Point[][] {
  if (typeof data !== "string") {
    throw new OutlineOpsError("invalid-outline", "path data must be a string");
  }
  return fromWire(ask({ from_path: data }) as WireOutline);
}

/** Writes SVG path data, with every digit. */
export function toPath(contours: readonly Contour[]): string {
  return ask({ to_path: toWire(contours) }) as string;
}

/** @internal */
export function contoursOf(outline: Outline): readonly Contour[] {
  return typeof outline === "string" ? fromPath(outline) : outline;
}
