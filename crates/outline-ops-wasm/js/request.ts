// From the arguments of an operation to a request, and from its answer to a result.

import { OutlineOpsError } from "./error.js";
import { ask } from "./geometry.js";
import { contoursOf, toPath } from "./path.js";
import type { Contour, Edit, EditedOutline, Family, Origin, Outline, Point } from "./types.js";
import { type WireOutline, fromWire, fromWirePoint, isList, toWire } from "./wire.js";

interface Change {
  outline: WireOutline;
  origins: Origin[][];
}

const SETTINGS = ["units_per_em", "round", "smooth_angle", "drift", "truetype"];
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

  family(input: Outline | Family) {
    const { masters, locations } = isFamily(input) ? input : { masters: [input] };
    if (!isList(masters) || masters.length === 0) {
      refuseOption("masters must be an array of at least one outline");
    }
    const contours = Array.from(masters, contoursOf);
    const outlines = contours.map((master) => toWire(master, this.#tag, (index) => index));
    return { contours, family: { outlines, locations } };
  }

  /** Splits the options into the operation's own and the settings, by their names in Rust. */
  options(given: unknown) {
    if (typeof given !== "object" || !given || isList(given)) {
      refuseOption("the options must be an object");
    }
    const options: Record<string, unknown> = {};
    const settings: Record<string, unknown> = {};
    for (const [name, value] of Object.entries(given) as [string, unknown][]) {
      if (value === undefined) continue;
      const key = name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
      const depth = OUTLINE_DEPTHS.get(key);
      (SETTINGS.includes(key) ? settings : options)[key] =
        depth === undefined ? value : this.#outlines(name, value, depth);
    }
    return { options, settings };
  }

  edited(before: readonly Contour[], change: Change | null): EditedOutline {
    const source = (tag: number | null) => (tag === null ? undefined : this.#points[tag]);
    const contours = change
      ? fromWire(change.outline, (point) => fromWirePoint(point, source(point.tag)))
      : before.map((points) => [...points]);
    const itself = (points: Contour, contour: number) =>
      points.map((_, point): Origin => ({ from: "point", contour, point }));
    return {
      contours,
      get path() {
        return toPath(contours);
      },
      changed: change !== null,
      origins: change?.origins ?? before.map(itself),
      contourOrigins: change?.outline.contours.map(({ tag }) => tag) ?? [...before.keys()],
    };
  }

  #outlines(name: string, value: unknown, depth: number): unknown {
    if (depth === 0) return toWire(contoursOf(value as Outline), this.#tag);
    if (!Array.isArray(value)) refuseOption(`${name} must be an array of outlines`);
    return value.map((item) => this.#outlines(name, item, depth - 1));
  }
}

function isFamily(input: unknown): input is Family {
  return typeof input === "object" && input !== null && "masters" in input;
}

/** Runs an operation by its name in Rust. `needed` are the options that must be given. */
export function edit<Input extends Outline | Family>(
  name: string,
  input: Input,
  given: object = {},
  ...needed: string[]
): Edit<Input> {
  const request = new Request();
  const { contours, family } = request.family(input);
  const { options, settings } = request.options(given);
  const missing = needed.find((option) => !(option in options));
  if (missing) refuseOption(`the option ${missing} is missing`);
  const answer = ask({ edit: { family, operation: { [name]: options }, settings } });
  const [changes, report] = answer as [(Change | null)[], object];
  const masters = contours.map((before, index) => request.edited(before, changes[index] ?? null));
  const result = isFamily(input) ? { masters, changed: changes.some(Boolean) } : masters[0];
  return Object.assign(result ?? {}, report) as Edit<Input>;
}
