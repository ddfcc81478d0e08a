// What goes into an operation.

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

/** Another glyph, placed in this one. Any other property of yours follows it into the result. */
export interface Component {
  /** The name of the other glyph. */
  base: string;
  /** As in a UFO: xScale, xyScale, yxScale, yScale, xOffset, yOffset. Default: in place. */
  transform?: readonly number[];
}

/** A place at which marks attach. Any other property of yours follows it into the result. */
export interface Anchor extends Position {
  name?: string | null;
}

/** An outline with all else that an edit may change. */
export interface Glyph {
  /** The name by which components refer to it. */
  name?: string;
  /** Its advance width. A glyph whose advance is 0 is taken to be a mark. */
  advance: number;
  contours?: Outline;
  components?: readonly Component[];
  anchors?: readonly Anchor[];
}

/** Glyphs by name. */
export type Glyphs = Readonly<Record<string, Glyph>>;

/** What surrounds a `Glyph`. */
export interface Surroundings {
  /**
   * The glyphs that it uses, at any depth: one set for all masters, or one for each. Add those that
   * use it, and `clean` keeps the directions on which they depend.
   */
  bases?: Glyphs | readonly Glyphs[];
}

/** One number for all masters, or one for each. */
export type Amount = number | readonly number[];

/** The masters of one glyph, which an operation edits together so that they stay compatible. */
export interface Family<Master extends Outline | Glyph = Outline> {
  masters: readonly Master[];
  /**
   * For each master, a coordinate from −1 to 1 for each axis; all 0 for the default master.
   * Without them, every pair of masters counts as neighbours.
   */
  locations?: readonly (readonly number[])[];
}

/** What an operation works on. */
export type Input = Outline | Family | Glyph | Family<Glyph>;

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
