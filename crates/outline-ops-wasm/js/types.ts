// What comes out of an operation.

import type { Anchor, Component, Family, Glyph, Input, Outline, Place } from "./input.js";
import type { Point, PointId, Position } from "./input.js";
import type { AddExtremaOptions, Kind, OffsetOptions } from "./options.js";

/** The options of an operation that works on some contours, or all. */
export type ContourOptions = AddExtremaOptions;

/** The options that `offset`, `embolden` and `stroke` share. */
export type JoinOptions = Omit<OffsetOptions, "distance" | "keepPoints">;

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

/** One master of a `Glyph` after an operation. It can go straight into the next. */
export interface EditedGlyph extends EditedOutline {
  name?: string;
  advance: number;
  /** One that did not move is the very object that went in, as is such an anchor. */
  components: Component[];
  anchors: Anchor[];
}

/** A kind of fault. */
export type FindingKind = Kind;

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
  /** Such as "incompatible", "left-out", "new-crossing", "beyond-tolerance" or "dropped". */
  kind: string;
  /** The place that it concerns, in one of the masters or between them. */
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
  /** What `clean` fixed. */
  findings: Finding[];
  notes: Note[];
}

type Edited<Master> = Master extends Glyph ? EditedGlyph : EditedOutline;

/** The result for an outline or a glyph, or for a family of either. */
export type Edit<Given extends Input = Outline> = Report &
  (Given extends Family<infer Master> ? { masters: Edited<Master>[] } : Edited<Given>);
