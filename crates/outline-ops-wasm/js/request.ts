// From the arguments of an operation to a request, and from its answer to a result.

import { OutlineOpsError } from "./error.js";
import { ask } from "./geometry.js";
import { type WireGlyph, glyphToWire, isGlyph, partsFromWire } from "./glyph-wire.js";
import type { Contour, Family, Glyph, Input, Outline, Point } from "./input.js";
import { GLYPH_OPTIONS, REQUIRED, SETTINGS } from "./options.js";
import { contoursOf, toPath } from "./path.js";
import type { Edit, EditedOutline, Note, Origin, Report } from "./types.js";
import { type WireOutline, fromWire, fromWirePoint, isList, refuse, toWire } from "./wire.js";

type Change = { origins: Origin[][] } & ({ outline: WireOutline } | { glyph: WireGlyph });
type Values = Record<string, unknown>;

/** One master as it was given. */
interface Master {
  contours: readonly Contour[];
  glyph?: Glyph;
}

/** The options that are not an operation's own. */
interface Shared {
  settings: Values;
  glyphOptions: Values;
  bases?: unknown;
}

/** The options that hold outlines, and in how many levels of arrays. */
const OUTLINE_DEPTHS = new Map([
  ["path", 0],
  ["operands", 1],
  ["components", 2],
]);

export function refuseOption(message: string): never {
  throw new OutlineOpsError("invalid-option", message);
}

/** The outlines of one call. A point's tag is its index here, by which a result finds it again. */
export class Request {
  readonly #points: Point[] = [];
  readonly #tag = (point: Point) => this.#points.push(point) - 1;

  masters(input: Input) {
    const { masters, locations } = isFamily(input) ? input : { masters: [input] };
    if (!isList(masters) || masters.length === 0) {
      refuseOption("masters must be an array of at least one outline");
    }
    return { masters: eachMaster(Array.from(masters), masterOf), locations };
  }

  /** What `src/bin/geometry.rs` reads as a `Subject`. */
  subject(masters: Master[], locations: unknown, { settings, glyphOptions, bases }: Shared) {
    const outlines: WireOutline[] = [];
    const glyphs: WireGlyph[] = [];
    eachMaster(masters, ({ contours, glyph }) => {
      const outline = toWire(contours, this.#tag, (index) => index);
      if (glyph) glyphs.push(glyphToWire(glyph, outline));
      else outlines.push(outline);
    });
    if (outlines.length > 0) {
      if (glyphs.length > 0) refuse("masters must be all outlines, or all glyphs");
      const [option] = bases ? ["bases"] : Object.keys(glyphOptions);
      if (option) refuseOption(`${option} needs a glyph with an advance, not a bare outline`);
    }
    const sets = bases ? basesToWire(bases, masters.length) : null;
    return { outlines, glyphs, locations, bases: sets, glyph_options: glyphOptions, settings };
  }

  /** Splits the options into the operation's own and the shared ones, by their names in Rust. */
  options(given: unknown) {
    if (typeof given !== "object" || !given || isList(given)) {
      refuseOption("the options must be an object");
    }
    const options: Values = {};
    const shared: Shared = { settings: {}, glyphOptions: {} };
    for (const [name, value] of Object.entries(given) as [string, unknown][]) {
      if (value === undefined) continue;
      const key = name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
      const depth = OUTLINE_DEPTHS.get(key);
      if (key === "bases") shared.bases = value;
      else if (SETTINGS.includes(key)) shared.settings[key] = value;
      else if (GLYPH_OPTIONS.includes(key)) shared.glyphOptions[key] = value;
      else options[key] = depth === undefined ? value : this.#outlines(name, value, depth);
    }
    return { options, ...shared };
  }

  edited({ contours: before, glyph }: Master, change: Change | null): EditedOutline {
    const after = change && "glyph" in change ? change.glyph : undefined;
    const outline = change && ("glyph" in change ? change.glyph.outline : change.outline);
    const source = (tag: number | null) => (tag === null ? undefined : this.#points[tag]);
    const contours = outline
      ? fromWire(outline, (point) => fromWirePoint(point, source(point.tag)))
      : before.map((points) => [...points]);
    const itself = (points: Contour, contour: number) =>
      points.map((_, point): Origin => ({ from: "point", contour, point }));
    return {
      ...(glyph && partsFromWire(glyph, after)),
      contours,
      get path() {
        return toPath(contours);
      },
      changed: change !== null,
      origins: change?.origins ?? before.map(itself),
      contourOrigins: outline?.contours.map(({ tag }) => tag) ?? [...before.keys()],
    };
  }

  #outlines(name: string, value: unknown, depth: number): unknown {
    if (depth === 0) return toWire(contoursOf(value as Outline), this.#tag);
    if (!Array.isArray(value)) refuseOption(`${name} must be an array of outlines`);
    return value.map((item) => this.#outlines(name, item, depth - 1));
  }
}

/** Does the same work for each master. If there are several, an error names its own. */
function eachMaster<Given, Made>(masters: Given[], work: (master: Given) => Made): Made[] {
  return masters.map((master, index) => {
    try {
      return work(master);
    } catch (error) {
      if (masters.length === 1 || !(error instanceof OutlineOpsError)) throw error;
      throw new OutlineOpsError(error.kind, `master ${index}: ${error.message}`, index);
    }
  });
}

function isFamily(input: unknown): input is Family<Outline | Glyph> {
  return typeof input === "object" && input !== null && "masters" in input;
}

function masterOf(given: Outline | Glyph): Master {
  if (!isGlyph(given)) return { contours: contoursOf(given) };
  return { contours: contoursOf(given.contours ?? []), glyph: given };
}

/** For each of so many masters, the glyphs of its font. */
function basesToWire(bases: unknown, masters: number): WireGlyph[][] {
  const sets = isList(bases) ? (bases as unknown[]) : Array<unknown>(masters).fill(bases);
  if (sets.length !== masters || !sets.every((set) => set && typeof set === "object")) {
    refuseOption("bases must be an object of glyphs by name, or one for each master");
  }
  const base = ([name, glyph]: [string, unknown]) => {
    if (!isGlyph(glyph)) refuseOption(`bases: ${name} must be a glyph`);
    return glyphToWire({ ...glyph, name }, toWire(masterOf(glyph).contours));
  };
  return sets.map((set) => Object.entries(set as object).map(base));
}

/** Runs an operation by its name in Rust. */
export function edit<Given extends Input>(
  name: keyof typeof REQUIRED,
  input: Given,
  given: object = {},
): Edit<Given> {
  const request = new Request();
  const { masters: before, locations } = request.masters(input);
  const { options, ...shared } = request.options(given);
  const subject = request.subject(before, locations, shared);
  const missing = (REQUIRED[name] as string[]).find((option) => !(option in options));
  if (missing) refuseOption(`the option ${missing} is missing`);
  const answer = ask({ edit: [subject, { [name]: options }] });
  const [changes, { distance, tier, findings, notes }] = answer as [(Change | null)[], Report];
  const masters = before.map((master, index) => request.edited(master, changes[index] ?? null));
  const result = isFamily(input) ? { masters, changed: changes.some(Boolean) } : masters[0];
  const note = ({ kind, at, message }: Note) => ({ kind, at, message });
  const report = { distance, tier, findings, notes: notes.map(note) };
  return Object.assign(result ?? {}, report) as Edit<Given>;
}
