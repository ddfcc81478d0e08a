// The operations in the side panel, and their controls.

import type * as ops from "../js/index.js";
import { combine, deleteSelection, edit, editContours, editPoints } from "./actions.js";
import type { Scene } from "./editor.js";
import type { Attempt } from "./font-file.js";

export type Value = number | string | boolean;

export type Control<Key = string> = { key: Key; label: string } & (
  | { kind: "slider"; value: number; min: number; max: number; step: number; scales: boolean }
  | { kind: "choice"; value: string; choices: Record<string, string> }
  | { kind: "flag"; value: boolean }
);

export interface Entry {
  name: string;
  hint: string;
  controls: Control[];
  run: (scene: Scene, values: Record<string, Value>) => Attempt;
}

/** A slider in font units, stated for 1,000 units per em. */
const units = <Key>(key: Key, label: string, value: number, min: number, max: number, step = 1) =>
  ({ kind: "slider", key, label, value, min, max, step, scales: true }) as const;
const ratio = <Key>(key: Key, label: string, value: number, min: number, max: number, step = 1) =>
  ({ ...units(key, label, value, min, max, step), scales: false }) as const;
const flag = <Key>(key: Key, label: string, value = false) =>
  ({ kind: "flag", key, label, value }) as const;
/** Each value with its label. The first is the default; "" leaves the option out. */
const choice = <Key>(key: Key, label: string, choices: Record<string, string>) =>
  ({ kind: "choice", key, label, choices, value: Object.keys(choices)[0] ?? "" }) as const;

function entry<Options>(
  name: string,
  hint: string,
  run: (scene: Scene, options: Options) => Attempt,
  ...controls: Control<keyof Options & string>[]
): Entry {
  return { name, hint, controls, run: (scene, values) => run(scene, values as Options) };
}

const join = choice("join" as const, "Corners", { miter: "Miter", round: "Round", bevel: "Bevel" });
const tolerance = (value: number, max: number) =>
  units("tolerance" as const, "Tolerance", value, 0.05, max, 0.05);
const degrees = { cubic: "Cubic", quadratic: "Quadratic" };

/** The one entry that changes nothing, and so may stay open from glyph to glyph. */
export const CHECK = "Check";

export const CATALOGUE: Record<string, Entry[]> = {
  Shapes: [
    entry<ops.RemoveOverlapOptions>(
      "Remove overlap",
      "Merges the selected contours, or all.",
      (scene, options) => editContours(scene, "remove_overlap", options),
      choice("fill", "Fill", { "non-zero": "Non-zero", "even-odd": "Even-odd" }),
    ),
    entry(
      "Combine",
      "Combines the rest with the selected contours, or with the last one.",
      combine,
      choice("op", "", {
        union: "Unite",
        difference: "Subtract",
        intersection: "Intersect",
        xor: "Xor",
      }),
    ),
  ],
  Points: [
    entry(
      "Delete points",
      "Joins the neighbours of the selected points. The Delete key does it too.",
      deleteSelection,
      choice("keep", "Keep", { shape: "Shape", closest: "Closest", area: "Area" }),
    ),
    entry<ops.SimplifyOptions>(
      "Simplify",
      "Redraws the selected contours, or all, with the fewest segments.",
      (scene, options) => editContours(scene, "simplify", options),
      tolerance(1, 20),
      choice("to", "Curves", { "": "Same", ...degrees }),
      flag("free", "Let extrema go"),
    ),
    entry<ops.RedrawOptions>(
      "Redraw",
      "Draws the selected contours, or all, again as a designer would.",
      (scene, options) => editContours(scene, "redraw", options),
      tolerance(3, 20),
    ),
    entry<ops.ContourOptions>(
      "Add extrema",
      "Adds a point wherever a curve turns back without one.",
      (scene, options) => editContours(scene, "add_extrema", options),
    ),
    entry<ops.ConvertOptions>(
      "Convert",
      "Makes all curves PostScript or TrueType curves.",
      (scene, options) => edit(scene, "convert", options),
      choice("to", "Curves", degrees),
      tolerance(1, 10),
    ),
  ],
  Handles: [
    entry<ops.BalanceOptions>(
      "Balance",
      "Evens the two handles of the selected curves, or of all.",
      (scene, options) => editPoints(scene, "balance", options),
      tolerance(1, 10),
    ),
    entry<ops.HarmonizeOptions>(
      "Harmonize",
      "Makes the curvature continuous at the selected smooth points, or at all.",
      (scene, options) => editPoints(scene, "harmonize", options),
      tolerance(1, 10),
    ),
  ],
  Weight: [
    entry<ops.OffsetOptions>(
      "Offset",
      "Moves the edges of the selected contours, or of all.",
      (scene, options) => editContours(scene, "offset", options),
      units("distance", "Distance", 10, -60, 60),
      join,
      ratio("miterLimit", "Miter limit", 4, 1, 10, 0.1),
      tolerance(0.25, 5),
      flag("keepPoints", "Keep the points compatible"),
    ),
    entry<ops.EmboldenOptions>(
      "Embolden",
      "Thickens stems, and keeps heights and side bearings. Composites follow.",
      (scene, options) => edit(scene, "embolden", options),
      units("x", "Stems", 24, -60, 100),
      units("y", "Bars", 12, -60, 100),
      join,
      flag("keepHeights", "Keep heights", true),
      flag("keepAdvance", "Keep the advance"),
      flag("keepPoints", "Keep the points compatible"),
    ),
    entry<ops.ScaleOptions>(
      "Scale",
      "Scales the glyph, and keeps the weight of its stems.",
      (scene, options) => edit(scene, "scale", options),
      ratio("x", "Width", 0.8, 0.5, 1.5, 0.01),
      ratio("y", "Height", 1, 0.5, 1.5, 0.01),
      units("stemX", "Stems", 0, -60, 100),
      units("stemY", "Bars", 0, -60, 100),
    ),
    entry<ops.SlantOptions>(
      "Slant",
      "Leans the glyph, and keeps the weight of its curves.",
      (scene, options) => edit(scene, "slant", options),
      ratio("angle", "Angle", 10, -30, 30, 0.5),
    ),
    entry<ops.StrokeOptions>(
      "Stroke",
      "Draws along the selected contours, or all, with a nib.",
      (scene, { width, endWidth, ...rest }) =>
        editContours(scene, "stroke", { ...rest, width, endWidth: Number(width) * Number(endWidth) }),
      units("width", "Width", 24, 1, 160),
      ratio("endWidth", "Taper to", 1, 0, 2, 0.05),
      ratio("nibRatio", "Nib ratio", 1, 0, 1, 0.05),
      ratio("nibAngle", "Nib angle", 30, -90, 90),
      choice("side", "Side", { both: "Both", left: "Left", right: "Right" }),
      choice("cap", "Ends", { butt: "Butt", round: "Round", square: "Square" }),
      join,
    ),
  ],
  Faults: [
    entry<ops.CheckOptions>(
      CHECK,
      "Lists faults, and changes nothing.",
      (scene, options) => edit(scene, "check", options),
      tolerance(0.5, 5),
    ),
    entry<ops.CleanOptions>(
      "Clean",
      "Fixes the faults that need no designer's eye.",
      (scene, options) => edit(scene, "clean", options),
      tolerance(0.5, 5),
    ),
    entry<ops.MakeCompatibleOptions>(
      "Make compatible",
      "Matches the contours and points of all masters to the default's.",
      (scene, options) => edit(scene, "make_compatible", options),
      tolerance(0.8, 5),
    ),
  ],
};
