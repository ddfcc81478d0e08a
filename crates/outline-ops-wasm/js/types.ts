// What goes into an operation, and what comes out.

/** A position in font units. */
export interface Position {
  x: number;
  y: number;
}

/** As in a UFO, an on-curve point has the type of the segment that ends at it. */
export type PointType = "move" | "line" | "curve" | "qcurve" | "offcurve";

/** A point of a contour. Any other property of yours follows it into the result, as `tag` does. */
export interface Point extends Position {
  /** A point without one is a handle. */
  type?: PointType | null;
  /** Whether the designer marked it smooth. */
  smooth?: boolean;
  /** Cleaning and simplifying keep a point that has a name. */
  name?: string | null;
  /** Your mark. New points have none. */
  tag?: unknown;
}

/** A contour is open if it starts with a "move". A closed one does not repeat its first point. */
export type Contour = readonly Point[];

/** Contours, or SVG path data. Ink is where their winding number is not zero. */
export type Outline = readonly Contour[] | string;

/** The masters of one glyph, which an operation edits together so that they stay compatible. */
export interface Family {
  masters: readonly Outline[];
  /**
   * For each master, a coordinate from −1 to 1 for each axis; all 0 for the default master.
   * Without them, every pair of masters counts as neighbours.
   */
  locations?: readonly (readonly number[])[];
}

/** The index of a contour, and the index among its points, handles included. */
export interface PointId {
  contour: number;
  point: number;
}

/** A place on a contour. Segment 0 starts at the first on-curve point; each quadratic is one. */
export interface Place {
  contour: number;
  segment: number;
  /** The parameter on the segment, from 0 to 1. */
  t: number;
}

/** The place on an outline that is nearest to a position. */
export interface Nearest extends Place {
  point: Position;
  distance: number;
}

/** Where a point of a result came from: a point that may have moved, a place, or nowhere. */
export type Origin =
  ({ from: "point" } & PointId) | ({ from: "segment" } & Place) | { from: "new" };

/** One master after an operation. */
export interface EditedOutline {
  /** The whole outline. A point that did not change is the very object that went in. */
  contours: Point[][];
  /** The same as SVG path data. */
  readonly path: string;
  changed: boolean;
  /** `origins[c][p]` says where `contours[c][p]` came from. */
  origins: Origin[][];
  /** The index of the input contour that each contour continues. No index occurs twice. */
  contourOrigins: (number | null)[];
}

/** A kind of fault. `clean` mends those up to "needless-point". */
export type FindingKind =
  | "overlap"
  | "repeated-point"
  | "collinear-point"
  | "spike"
  | "empty-contour"
  | "flat-curve"
  | "direction"
  | "needless-point"
  | "component-overlap"
  | "missing-extremum"
  | "kink"
  | "almost-level"
  | "incompatible";

/** A fault in an outline. */
export interface Finding {
  kind: FindingKind;
  master: number;
  at: Position;
  /** A sentence for the user. */
  message: string;
}

/** Something that the user should know, and that is no failure. */
export interface Note {
  /** Such as "incompatible", "left-out", "drift", "empty" or "tolerance-raised". */
  kind: string;
  /** The place that it concerns, in the first master. */
  at: Position | null;
  /** A sentence for the user. */
  message: string;
}

/** What an operation did. */
export interface Report {
  /** Whether any master changed. */
  changed: boolean;
  /** The largest distance of any master from its true shape, rounding included. */
  distance: number;
  /** How hard the boolean engine had to work: "direct", "widened" or "flattened". */
  tier: string;
  /** What `clean` mended. */
  findings: Finding[];
  notes: Note[];
}

/** The result for an outline, or for a family. */
export type Edit<Input extends Outline | Family = Outline> = Report &
  (Input extends Family ? { masters: EditedOutline[] } : EditedOutline);
