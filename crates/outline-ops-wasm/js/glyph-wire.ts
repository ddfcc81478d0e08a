// All of a glyph but its outline, to and from the form that `src/bin/geometry/main.rs` has.

import type { Anchor, Component, Glyph, Position } from "./input.js";
import { isList, isPosition, refuse } from "./wire.js";

export interface WireGlyph {
  name: string;
  advance: number;
  /** A component's tag is its index in the input. */
  components: { base: string; transform: readonly number[]; tag: number }[];
  anchors: { name: string; at: Position }[];
}

export type WireParts = [number, WireGlyph["components"], WireGlyph["anchors"]];

const IN_PLACE = [1, 0, 0, 1, 0, 0];

export const isGlyph = (value: unknown): value is Glyph =>
  typeof value === "object" && value !== null && !isList(value);

export function glyphToWire(glyph: Glyph): WireGlyph {
  const { name = "", advance, components = [], anchors = [] } = glyph;
  if (!Number.isFinite(advance)) refuse("a glyph must have a finite number as its advance");
  if (!isList(components) || !isList(anchors)) refuse("components and anchors must be arrays");
  const component = (part: Component | null, tag: number) => {
    const transform = part?.transform ?? IN_PLACE;
    if (typeof part?.base !== "string") refuse(`component ${tag} must have a name as its base`);
    if (!isList(transform) || transform.length !== 6 || !transform.every(Number.isFinite)) {
      refuse(`component ${tag}: the transform must be six finite numbers`);
    }
    return { base: part.base, transform, tag };
  };
  const anchor = (given: Anchor, index: number) => {
    if (!isPosition(given)) refuse(`anchor ${index}: x and y must be finite numbers`);
    return { name: given.name ?? "", at: { x: given.x, y: given.y } };
  };
  const parts = { components: Array.from(components, component) };
  return { name, advance, ...parts, anchors: Array.from(anchors, anchor) };
}

/** All but the outline of a glyph after an edit. A part that did not move is the same object. */
export function partsFromWire(before: Glyph, after?: WireParts | null) {
  const [newAdvance, newComponents, newAnchors] = after ?? [];
  const { name, advance, components = [], anchors = [] } = before;
  const component = ({ base, transform, tag }: WireGlyph["components"][number]) => {
    const old = components[tag] ?? { base };
    const stays = (old.transform ?? IN_PLACE).every((number, i) => number === transform[i]);
    return stays ? old : { ...old, transform };
  };
  const anchor = (old: Anchor, index: number) => {
    const at = newAnchors?.[index]?.at ?? old;
    return at.x === old.x && at.y === old.y ? old : { ...old, ...at };
  };
  return {
    name,
    advance: newAdvance ?? advance,
    components: newComponents?.map(component) ?? [...components],
    anchors: anchors.map(anchor),
  };
}
