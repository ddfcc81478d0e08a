// From the arguments of an operation to a request, and from its answer to a result.

import { OutlineOpsError } from "./error.js";
import { ask } from "./geometry.js";
import { type WireGlyph, type WireParts, glyphToWire, isGlyph, partsFromWire } from "./glyph-wire.js";
import type { Contour, Family, Glyph, Input, Outline } from "./input.js";
import { GLYPH_OPTIONS, REQUIRED, SETTINGS } from "./options.js";
import { contoursOf, toPath } from "./path.js";
import type { Edit, EditedOutline, Note, Origin, Report } from "./types.js";
import { type Answer, Outlines, isList, refuse } from "./wire.js";

type WireNote = [Note["kind"], Note["at"], string];
type Answered = [(WireParts | null)[], [number, string, Report["findings"]], WireNote[]];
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

/** The name that Rust has for an option. */
export const snakeCase = (name: string) =>
  name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

export function refuseOption(message: string): never {
  throw new OutlineOpsError("invalid-option", message);
}

/** One call. Its options must come before its subject, as the module reads their outlines so. */
export class Request {
  readonly outlines = new Outlines();

  masters(input: Input) {
    const { masters, locations } = isFamily(input) ? input : { masters: [input] };
    if (!isList(masters) || masters.length === 0) {
      refuseOption("masters must be an array of at least one outline");
    }
    return { masters: eachMaster(Array.from(masters), masterOf), locations };
  }

  /** What `src/bin/geometry/main.rs` reads as a `Subject`. */
  subject(masters: Master[], locations: unknown, { settings, glyphOptions, bases }: Shared) {
    const glyphs: WireGlyph[] = [];
    eachMaster(masters, ({ contours, glyph }) => {
      this.outlines.add(contours, true);
      if (glyph) glyphs.push(glyphToWire(glyph));
    });
    const outlines = masters.length - glyphs.length;
    if (outlines > 0) {
      if (glyphs.length > 0) refuse("masters must be all outlines, or all glyphs");
      const [option] = bases ? ["bases"] : Object.keys(glyphOptions);
      if (option) refuseOption(`${option} needs a glyph with an advance, not a bare outline`);
    }
    const sets = bases ? basesToWire(bases, masters.length, this.outlines) : null;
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
      const key = snakeCase(name);
      const depth = OUTLINE_DEPTHS.get(key);
      if (key === "bases") shared.bases = value;
      else if (SETTINGS.includes(key)) shared.settings[key] = value;
      else if (GLYPH_OPTIONS.includes(key)) shared.glyphOptions[key] = value;
      else options[key] = depth === undefined ? value : this.#outlines(name, value, depth);
    }
    return { options, ...shared };
  }

  edited({ contours: before, glyph }: Master, answer: Answer, parts?: WireParts | null): EditedOutline {
    const change = answer.change(this.outlines.points);
    const contours = change?.contours ?? before.map((points) => [...points]);
    const itself = (points: Contour, contour: number) =>
      points.map((_, point): Origin => ({ from: "point", contour, point }));
    const edited = {
      contours,
      get path() {
        return toPath(contours);
      },
      changed: change !== undefined,
      origins: change?.origins ?? before.map(itself),
      contourOrigins: change?.contourOrigins ?? [...before.keys()],
    };
    return glyph ? Object.assign(edited, partsFromWire(glyph, parts)) : edited;
  }

  #outlines(name: string, value: unknown, depth: number): unknown {
    if (depth === 0) {
      this.outlines.add(contoursOf(value as Outline));
      return { contours: [] };
    }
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
function basesToWire(bases: unknown, masters: number, outlines: Outlines): WireGlyph[][] {
  const sets = isList(bases) ? (bases as unknown[]) : Array<unknown>(masters).fill(bases);
  if (sets.length !== masters || !sets.every((set) => set && typeof set === "object")) {
    refuseOption("bases must be an object of glyphs by name, or one for each master");
  }
  const base = ([name, glyph]: [string, unknown]) => {
    if (!isGlyph(glyph)) refuseOption(`bases: ${name} must be a glyph`);
    outlines.add(masterOf(glyph).contours);
    return glyphToWire({ ...glyph, name });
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
  const [answer, numbers] = ask({ edit: [subject, { [name]: options }] }, request.outlines);
  const [parts, [distance, tier, findings], notes] = answer as Answered;
  const masters = before.map((master, index) => request.edited(master, numbers, parts[index]));
  const changed = masters.some((master) => master.changed);
  const result = isFamily(input) ? { masters, changed } : masters[0];
  const note = ([kind, at, message]: WireNote): Note => ({ kind, at, message });
  const report = { distance, tier, findings, notes: notes.map(note) };
  return Object.assign(result ?? {}, report) as Edit<Given>;
}
