// Questions that change no outline.

import { ask } from "./geometry.js";
import type { Input, Outline, Position } from "./input.js";
import type { CheckOptions, EmboldenOptions } from "./options.js";
import { contoursOf } from "./path.js";
import { Request, refuseOption } from "./request.js";
import type { Finding, Nearest } from "./types.js";
import { Outlines, isList, isPosition } from "./wire.js";

function position(given: Position): Position {
  if (!isPosition(given)) refuseOption("a position must have finite numbers as x and y");
  return { x: given.x, y: given.y };
}

const askAbout = (outline: Outline, request: object | string) =>
  ask(request, new Outlines().add(contoursOf(outline)))[0];

/** Lists what `clean` would fix, and the faults that it leaves to the designer. */
export function check(input: Input, options: CheckOptions = {}): Finding[] {
  const request = new Request();
  const { masters, locations } = request.masters(input);
  const { options: own, ...shared } = request.options(options);
  const subject = request.subject(masters, locations, shared);
  return ask({ check: [subject, own] }, request.outlines)[0] as Finding[];
}

/** The place on any segment that is nearest to a position, or null if there is no segment. */
export function nearest(outline: Outline, to: Position): Nearest | null;
/** The same for many positions, which is faster than a call for each. */
export function nearest(outline: Outline, to: readonly Position[]): (Nearest | null)[];
export function nearest(outline: Outline, to: Position | readonly Position[]): unknown {
  const points = [to].flat().map(position);
  const found = askAbout(outline, { nearest: points }) as unknown[];
  return isList(to) ? found : found[0];
}

/** Whether there is ink at a position. On the outline itself the answer may be either. */
export function contains(outline: Outline, at: Position): boolean {
  return askAbout(outline, { contains: position(at) }) as boolean;
}

/** Whether `removeOverlap` would change an outline. */
export function overlaps(outline: Outline): boolean {
  return askAbout(outline, "overlaps") as boolean;
}

/** What `embolden` with these options adds to a master's advance, and where its anchors go. */
export function emboldenMetrics<Anchor extends Position>(
  options: EmboldenOptions,
  anchors: readonly Anchor[] = [],
  master = 0,
): { advanceChange: number; anchors: Anchor[] } {
  const own = new Request().options(options).options;
  const [advanceChange, moved] = ask({
    embolden_metrics: { options: own, master, anchors: anchors.map(position) },
  })[0] as [number, Position[]];
  return { advanceChange, anchors: anchors.map((anchor, i) => ({ ...anchor, ...moved[i] })) };
}

/** The version of the library, such as "0.1.0". */
export function version(): string {
  return ask("version")[0] as string;
}
