// The operations. None changes its input; each returns an `Edit`, or throws an `OutlineOpsError`.

import type { Input } from "./input.js";
import type * as Options from "./options.js";
import { edit } from "./request.js";
import type { Edit } from "./types.js";

/** Merges the contours' ink. Segments that no crossing touches stay as they are. */
export function removeOverlap<I extends Input>(
  input: I,
  options?: Options.RemoveOverlapOptions,
): Edit<I> {
  return edit("remove_overlap", input, options);
}

/** Unites, subtracts or intersects with a second outline. */
export function combine<I extends Input>(input: I, options: Options.CombineOptions): Edit<I> {
  return edit("combine", input, options);
}

/** Cuts the ink apart along a path. */
export function knife<I extends Input>(input: I, options: Options.KnifeOptions): Edit<I> {
  return edit("knife", input, options);
}

/** Fixes every fault that needs no designer's eye, and lists them as findings. */
export function clean<I extends Input>(input: I, options?: Options.CleanOptions): Edit<I> {
  return edit("clean", input, options);
}

/** Matches the masters of a family to the default one by shape, and keeps their ink. */
export function makeCompatible<I extends Input>(
  input: I,
  options?: Options.MakeCompatibleOptions,
): Edit<I> {
  return edit("make_compatible", input, options);
}

/** Deletes on-curve points, and joins their neighbours with one curve that keeps the shape. */
export function deletePoints<I extends Input>(
  input: I,
  options: Options.DeletePointsOptions,
): Edit<I> {
  return edit("delete_points", input, options);
}

/** Splits a segment, at a place that `nearest` can find. */
export function insertPoint<I extends Input>(
  input: I,
  options: Options.InsertPointOptions,
): Edit<I> {
  // A `Nearest` can be passed as it is.
  const place = { ...options, point: undefined, distance: undefined };
  return edit("insert_point", input, place);
}

/** Redraws with the fewest segments that stay within the tolerance. */
export function simplify<I extends Input>(input: I, options?: Options.SimplifyOptions): Edit<I> {
  return edit("simplify", input, options);
}

/** Draws a traced or imported outline again, as a designer would. */
export function redraw<I extends Input>(input: I, options?: Options.RedrawOptions): Edit<I> {
  return edit("redraw", input, options);
}

/** Evens the tension of each curve's two handles. */
export function balance<I extends Input>(input: I, options?: Options.BalanceOptions): Edit<I> {
  return edit("balance", input, options);
}

/** Makes the curvature continuous at smooth points. */
export function harmonize<I extends Input>(input: I, options?: Options.HarmonizeOptions): Edit<I> {
  return edit("harmonize", input, options);
}

/** Adds a point wherever a curve turns back in x or y without one. */
export function addExtrema<I extends Input>(
  input: I,
  options?: Options.AddExtremaOptions,
): Edit<I> {
  return edit("add_extrema", input, options);
}

/** Converts all curves to one degree. */
export function convert<I extends Input>(input: I, options: Options.ConvertOptions): Edit<I> {
  return edit("convert", input, options);
}

/** Moves every edge outward or inward. */
export function offset<I extends Input>(input: I, options: Options.OffsetOptions): Edit<I> {
  return edit("offset", input, options);
}

/** Thickens stems and keeps heights. The advance, anchors and components of a `Glyph` follow. */
export function embolden<I extends Input>(input: I, options: Options.EmboldenOptions): Edit<I> {
  return edit("embolden", input, options);
}

/** Scales, and keeps the weight of stems. The advance, anchors and components of a `Glyph` follow. */
export function scale<I extends Input>(input: I, options: Options.ScaleOptions): Edit<I> {
  return edit("scale", input, options);
}

/** Leans to the right, and keeps the weight of curved strokes. */
export function slant<I extends Input>(input: I, options: Options.SlantOptions): Edit<I> {
  return edit("slant", input, options);
}

/** Draws along open and closed contours with a nib. */
export function stroke<I extends Input>(input: I, options: Options.StrokeOptions): Edit<I> {
  return edit("stroke", input, options);
}
