// Generated from the Rust option structs by `cargo xtask generate`.

import type { Amount, Outline, PointId, Surroundings } from "./input.js";

export type BooleanOp = "union" | "difference" | "intersection" | "xor";

export type Cap = "butt" | "round" | "square";

export type Decompose = "never" | "overlapping" | "always";

export type Degree = "cubic" | "quadratic";

export type Direction = "ccw" | "cw";

export type FillRule = "non-zero" | "even-odd";

export type Join = "miter" | "round" | "bevel" | "miter-or-bevel";

export type Keep = "shape" | "area" | "closest";

export type Kind =
  | "overlap"
  | "component-overlap"
  | "repeated-point"
  | "collinear-point"
  | "spike"
  | "empty-contour"
  | "flat-curve"
  | "direction"
  | "needless-point"
  | "missing-extremum"
  | "kink"
  | "almost-level"
  | "incompatible"
  | "start-point"
  | "contour-order"
  | "component-order"
  | "master-direction"
  | "anchor-mismatch"
  | "interpolation-kink"
  | "open-contour"
  | "tiny-contour"
  | "short-segment"
  | "jaggy"
  | "off-metric"
  | "duplicate-component"
  | "mirrored-component"
  | "lopsided-handles";

export type Side = "both" | "left" | "right";

export type Taper = "length" | "parameter";

/** What every operation takes. */
export interface Settings extends Surroundings {
  /**
   * The size of the em, with which default distances scale. A font that is known gives its own.
   * Default: 1000.
   */
  unitsPerEm?: number;
  /**
   * Where new points may lie: "none" is anywhere, and a number is the step of a grid. Default:
   * "auto", which is whole numbers in a contour that was on whole numbers, and otherwise three
   * decimals.
   */
  round?: "auto" | "none" | number;
  /** Tangents that agree within this many degrees make a point smooth. Default: 3. */
  smoothAngle?: number;
  /** How far the shapes between masters may move. Default: 3 per 1,000 of em. */
  drift?: number;
  /**
   * Make the result fit for a TTF: new curves are quadratic and on whole numbers, new outer
   * contours run clockwise, and a tolerance covers the rounding too.
   */
  truetype?: boolean;
  /**
   * When components become contours: "overlapping" is in glyphs whose parts overlap each other, or
   * what they are combined with. Default: never; in a binary, overlapping for the operations that
   * remove overlaps.
   */
  decompose?: Decompose;
  /** Edit each master alone, even if they then no longer interpolate. */
  independent?: boolean;
  /** Refuse a glyph with a cycle or a missing base glyph, even if the edit does not need them. */
  verifyComponents?: boolean;
}

/** Redraws the closed contours as the edge of their ink. */
export interface RemoveOverlapOptions extends Settings {
  /** What counts as ink in the input. Default: "non-zero". */
  fill?: FillRule;
  /** The indices of the contours to work on. Default: all. */
  contours?: readonly number[];
}

/** Unites, subtracts or intersects with a second outline. */
export interface CombineOptions extends Settings {
  /** How the two inks combine. Default: "union". */
  op?: BooleanOp;
  /** The second operand: one for all masters, or one for each. */
  operands: readonly Outline[];
  /** What counts as ink in the input. Default: "non-zero". */
  fill?: FillRule;
  /** The indices of the contours to work on. Default: all. */
  contours?: readonly number[];
}

/** Cuts the ink apart along a path. */
export interface KnifeOptions extends Settings {
  /** The lines or curves to cut along, open or closed. */
  path: Outline;
  /** The indices of the contours to work on. Default: all. */
  contours?: readonly number[];
}

/** Fixes the faults that need no designer's eye, and lists them as findings. */
export interface CleanOptions extends Settings {
  /** How far the outline may move. Default: 0.5 per 1,000 of em, and less near a hairline. */
  tolerance?: number;
  /** Look only for these kinds. Default: all. */
  only?: readonly Kind[];
  /** Leave these kinds alone. */
  skip?: readonly Kind[];
  /**
   * The way that outer contours should run. Default: clockwise in a TTF, and otherwise as the
   * largest contour does, or in a whole font as most glyphs do.
   */
  direction?: Direction;
  /**
   * Also fix these kinds, which changes the drawing by the distance in the report: kink,
   * almost-level, off-metric, short-segment, tiny-contour, duplicate-component and
   * missing-extremum.
   */
  also?: readonly Kind[];
}

/** Deletes on-curve points, and keeps the shape. */
export interface DeletePointsOptions extends Settings {
  /** The on-curve points to delete, in any order. */
  points: readonly PointId[];
  /**
   * What to preserve: the shape, with the handles that a designer would draw; the area; or the
   * closest curve, whatever its handles look like. Default: "shape".
   */
  keep?: Keep;
}

/** Splits a segment. */
export interface InsertPointOptions extends Settings {
  /** The index of the contour. */
  contour: number;
  /**
   * The index of the segment. Segment 0 starts at the contour's first on-curve point, and each
   * quadratic counts as one.
   */
  segment: number;
  /** The parameter on that segment, between 0 and 1. */
  t: number;
}

/** Redraws with the fewest segments that stay within the tolerance. */
export interface SimplifyOptions extends Settings {
  /** How far the outline may move. Default: 1 per 1,000 of em, and less near a hairline. */
  tolerance?: number;
  /** Let the points at extrema go too. */
  free?: boolean;
  /** The curves of the result. Default: each contour keeps its own. */
  to?: Degree;
  /** The indices of the contours to work on. Default: all. */
  contours?: readonly number[];
}

/** Adds the points that are missing at extrema. */
export interface AddExtremaOptions extends Settings {
  /** The indices of the contours to work on. Default: all. */
  contours?: readonly number[];
}

/** Converts all curves to one degree. */
export interface ConvertOptions extends Settings {
  /** The curves of the result. */
  to: Degree;
  /** How far the outline may move. Default: 1 per 1,000 of em, and less near a hairline. */
  tolerance?: number;
}

/** Moves every edge outward or inward. */
export interface OffsetOptions extends Settings {
  /** How far every edge moves: outward if positive, inward if negative. */
  distance: Amount;
  /** The shape of outer corners. Default: "miter". */
  join?: Join;
  /**
   * How far a miter may reach from its corner, in multiples of the distance; at least 1. Default:
   * 4.
   */
  miterLimit?: number;
  /**
   * How far the result may lie from the true shape. Default: 0.25 per 1,000 of em, and less near a
   * hairline.
   */
  tolerance?: number;
  /**
   * Keep the contours and points of the source, overlaps included, so that the result interpolates
   * with it. The report's distance says how far off that is.
   */
  keepPoints?: boolean;
  /** The indices of the contours to work on. Default: all. */
  contours?: readonly number[];
}

/** Thickens stems, and keeps heights and side bearings. */
export interface EmboldenOptions extends Settings {
  /** How much thicker vertical stems get; thinner if negative. */
  x?: Amount;
  /** How much thicker horizontal strokes get; thinner if negative. */
  y?: Amount;
  /**
   * The glyph's advance. Default: the glyph's own if it is known, or else one that no ink reaches.
   */
  advance?: Amount;
  /**
   * Grow into the side bearings, so that the advance stays. It is on by itself in a font that is
   * known to be fixed-pitch.
   */
  keepAdvance?: boolean;
  /** The x-height. Default: the font's if it is known, or else half the em. */
  xHeight?: Amount;
  /** The cap height. Default: the font's if it is known. */
  capHeight?: Amount;
  /** Keep the baseline, the heights and their overshoots. Default: on. */
  keepHeights?: boolean;
  /** The shape of outer corners. Default: "miter". */
  join?: Join;
  /**
   * How far a miter may reach from its corner, in multiples of the distance that the edges move; at
   * least 1. Default: 4.
   */
  miterLimit?: number;
  /**
   * How far the result may lie from the true shape. Default: 0.25 per 1,000 of em, and less near a
   * hairline.
   */
  tolerance?: number;
  /**
   * Keep the contours and points of the source, overlaps included, so that the result interpolates
   * with it. The report's distance says how far off that is.
   */
  keepPoints?: boolean;
  /**
   * No stroke thins and no gap closes beyond this, unless it is narrower already. With 0 they may
   * vanish. Default: 8 per 1,000 of em.
   */
  minStroke?: number;
  /**
   * The degrees by which stems lean, counter-clockwise from vertical. Default: the font's if it is
   * known, or else that of the glyph's own stems.
   */
  italicAngle?: Amount;
}

/** Draws along open and closed contours with a nib. */
export interface StrokeOptions extends Settings {
  /** The width at the start of each contour. */
  width: Amount;
  /** The width at the end of an open contour, and halfway round a closed one. Default: `width`. */
  endWidth?: Amount;
  /**
   * Widths at single on-curve points. In a contour that has any, the width runs from each to the
   * next; the ends of an open contour that have none take `width` and `endWidth`.
   */
  widths?: readonly { point: PointId; width: Amount }[];
  /** What a changing width changes evenly with. Default: "length". */
  taper?: Taper;
  /** The ends of open contours. Default: "butt". */
  cap?: Cap;
  /** The shape of outer corners. Default: "miter". */
  join?: Join;
  /** How far a miter may reach from its corner, in half widths; at least 1. Default: 4. */
  miterLimit?: number;
  /**
   * The thickness of an elliptical nib as a share of its width, from 0, a flat nib, to 1. Default:
   * 1.
   */
  nibRatio?: number;
  /** The direction of the nib's width, in degrees counter-clockwise from the x axis. Default: 0. */
  nibAngle?: number;
  /**
   * How far the result may lie from the true shape. Default: 0.25 per 1,000 of em, and less near a
   * hairline.
   */
  tolerance?: number;
  /**
   * The side of each contour, seen along its direction, on which the stroke lies. Default: "both".
   */
  side?: Side;
  /** The indices of the contours to work on. Default: all. */
  contours?: readonly number[];
}

/** Draws a traced or imported outline again, as a designer would. */
export interface RedrawOptions extends Settings {
  /** How far the outline may move; anything finer counts as noise. Default: 3 per 1,000 of em. */
  tolerance?: number;
  /**
   * The angle of italic stems in degrees, negative if they lean to the right. Default: the font's.
   */
  italicAngle?: number;
  /** The indices of the contours to work on. Default: all. */
  contours?: readonly number[];
}

/** Evens the tension of each curve's two handles. */
export interface BalanceOptions extends Settings {
  /** How far the outline may move. Default: 1 per 1,000 of em, and less near a hairline. */
  tolerance?: number;
  /**
   * The curves to work on, each by a handle or by both its ends; a lone on-curve point stands for
   * the curves on both sides. Default: all.
   */
  points?: readonly PointId[];
  /** The indices of the contours to work on. Default: all. */
  contours?: readonly number[];
}

/** Makes the curvature continuous at smooth points. */
export interface HarmonizeOptions extends Settings {
  /** How far the outline may move. Default: 1 per 1,000 of em, and less near a hairline. */
  tolerance?: number;
  /** The smooth points to work on, each by itself or by a handle. Default: all. */
  points?: readonly PointId[];
  /** The indices of the contours to work on. Default: all. */
  contours?: readonly number[];
}

/** Matches the contours and points of all masters to the default's, and keeps their ink. */
export interface MakeCompatibleOptions extends Settings {
  /**
   * How far a master may move when it loses a point that it does not need. Default: 0.8 per 1,000
   * of em.
   */
  tolerance?: number;
}

/** Scales, and keeps the stems and the points. */
export interface ScaleOptions extends Settings {
  /** The factor of the width. Default: 1. */
  x?: Amount;
  /** The factor of the height. Default: 1. */
  y?: Amount;
  /** How much thicker vertical stems get than they were; thinner if negative. */
  stemX?: Amount;
  /** How much thicker horizontal strokes get than they were; thinner if negative. */
  stemY?: Amount;
  /** The glyph's advance before scaling. Default: the glyph's own if it is known. */
  advance?: Amount;
}

/** Slants, and keeps the weight of curves and the points. */
export interface SlantOptions extends Settings {
  /** The degrees by which vertical stems lean to the right; to the left if negative. */
  angle: number;
  /**
   * The height that stays in place. Default: half the x-height if that is known, or else a quarter
   * of the em.
   */
  pivot?: Amount;
}

/** Lists faults, and changes nothing. */
export interface CheckOptions extends Settings {
  /**
   * How far cleaning may move the outline. Default: 0.5 per 1,000 of em, and less near a hairline.
   */
  tolerance?: number;
  /** Look only for these kinds. Default: all. */
  only?: readonly Kind[];
  /** Leave these kinds alone. */
  skip?: readonly Kind[];
  /**
   * The way that outer contours should run. Default: clockwise in a TTF, and otherwise as the
   * largest contour does, or in a whole font as most glyphs do.
   */
  direction?: Direction;
  /** For each master, the outline of each of its components, in place. */
  components?: readonly (readonly Outline[])[];
}

/** @internal The settings, by their names in Rust. */
export const SETTINGS = ["units_per_em", "round", "smooth_angle", "drift", "truetype"];

/** @internal The options that only whole glyphs take, by their names in Rust. */
export const GLYPH_OPTIONS = ["decompose", "independent", "verify_components"];

/** @internal Each operation, with the options that it needs. */
export const REQUIRED = {
  remove_overlap: [],
  combine: ["operands"],
  knife: ["path"],
  clean: [],
  delete_points: ["points"],
  insert_point: ["contour", "segment", "t"],
  simplify: [],
  add_extrema: [],
  convert: ["to"],
  offset: ["distance"],
  embolden: [],
  stroke: ["width"],
  redraw: [],
  balance: [],
  harmonize: [],
  make_compatible: [],
  scale: [],
  slant: ["angle"],
  check: [],
};
