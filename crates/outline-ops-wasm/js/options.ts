// The options of the operations. Distances are in font units. Default tolerances are stated for
// 1,000 units per em; they scale with the em, and shrink near a hairline.

import type { FindingKind, Outline, Place, PointId } from "./types.js";

/** One number for all masters, or one for each. */
export type Amount = number | readonly number[];

/** What every operation takes. */
export interface Settings {
  /** Default 1,000. */
  unitsPerEm?: number;
  /**
   * Where new points may lie: "none" is anywhere, a number is the step of a grid. The default,
   * "auto", is whole numbers in a contour that was on whole numbers, and otherwise three decimals.
   */
  round?: "auto" | "none" | number;
  /** Tangents that agree within this many degrees make a point smooth. Default 3. */
  smoothAngle?: number;
  /** How far the shapes between masters may move. Default 3. */
  drift?: number;
  /** Make new curves quadratic and put them on whole numbers, as a TTF needs. */
  truetype?: boolean;
}

export interface ContourOptions extends Settings {
  /** The indices of the contours to work on. Default: all. */
  contours?: readonly number[];
}

export interface RemoveOverlapOptions extends ContourOptions {
  /** How the input is read. Default "non-zero". */
  fill?: "non-zero" | "even-odd";
}

export interface CombineOptions extends RemoveOverlapOptions {
  /** Default "union". */
  op?: "union" | "difference" | "intersection" | "xor";
  /** The second operand: one for all masters, or one for each. */
  operands: readonly Outline[];
}

export interface KnifeOptions extends ContourOptions {
  /** The lines or curves to cut along, open or closed. */
  path: Outline;
}

export interface DeletePointsOptions extends Settings {
  /** On-curve points, in any order. */
  points: readonly PointId[];
  /** Default "shape". */
  keep?: "shape" | "area";
}

export interface InsertPointOptions extends Settings, Place {}

export interface ConvertOptions extends Settings {
  to: "cubic" | "quadratic";
  /** How far the outline may move. Default 1. */
  tolerance?: number;
}

export interface SimplifyOptions extends ContourOptions, Partial<ConvertOptions> {
  /** Let extrema go too. */
  free?: boolean;
}

export interface CleanOptions extends Settings {
  /** How far the outline may move. Default 0.5. */
  tolerance?: number;
  only?: readonly FindingKind[];
  skip?: readonly FindingKind[];
  /** How outer contours should run. Default: clockwise in a TTF, otherwise as the largest does. */
  direction?: "cw" | "ccw";
}

export interface CheckOptions extends CleanOptions {
  /** For each master, the outline of each of its components, in place. */
  components?: readonly (readonly Outline[])[];
}

export interface JoinOptions extends Settings {
  /** The shape of outer corners. Default "miter". */
  join?: "miter" | "round" | "bevel";
  /** How far a miter may reach from its corner, in distances or half widths. Default 4. */
  miterLimit?: number;
  /** How far the result may lie from the true shape. Default 0.25. */
  tolerance?: number;
}

export interface OffsetOptions extends JoinOptions {
  /** Outward if positive, inward if negative. */
  distance: Amount;
  /** Keep the structure, so that the result interpolates with its source. */
  keepPoints?: boolean;
}

export interface EmboldenOptions extends JoinOptions {
  /** How much thicker upright stems get; thinner if negative. */
  x?: Amount;
  /** How much thicker level strokes get; thinner if negative. */
  y?: Amount;
  /** The glyph's advance. */
  advance?: Amount;
  /** Grow into the side bearings, so that the advance stays. */
  keepAdvance?: boolean;
  /** Default: half the em. */
  xHeight?: Amount;
  capHeight?: Amount;
  /** Keep the baseline, the heights and their overshoots. Default true. */
  keepHeights?: boolean;
}

export interface StrokeOptions extends JoinOptions {
  width: Amount;
  /** The width at the end of an open contour, and halfway round a closed one. Default: `width`. */
  endWidth?: Amount;
  /** Widths at single on-curve points. */
  widths?: readonly { point: PointId; width: Amount }[];
  /** What a changing width changes evenly with. Default "length". */
  taper?: "length" | "parameter";
  /** Default "butt". */
  cap?: "butt" | "round" | "square";
  /** The nib's thickness as a share of its width. Default 1, a circle. */
  nibRatio?: number;
  /** The direction of the nib's width, in degrees counter-clockwise. */
  nibAngle?: number;
}
