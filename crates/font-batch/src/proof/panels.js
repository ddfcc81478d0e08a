// The pictures of one glyph: before, after, and the two overlaid.

import { fromTemplate } from "./data.js";
import { armData, isOpen, pathData, points } from "./shapes.js";

/** A dot is a line of no length, so that it keeps its size at any zoom. */
const dotData = (places) => places.map((at) => `M${at}h0`).join("");

/** The layers of a drawing's own contours and components, each a class name and path data. */
function inkLayers({ contours, parts }) {
  const data = (some) => some.map(pathData).join("");
  return [
    ...parts.map((part) => ["part", data(part)]),
    ["ink", data(contours.filter((contour) => !isOpen(contour)))],
    ["edge", data(contours)],
  ];
}

/** The layers of a drawing's points. Those that `other` does not have are of the class `changed`. */
function pointLayers(drawing, other, changed) {
  const key = ({ kind, at }) => `${kind === "o"} ${at.map((x) => x.toFixed(2))}`;
  const kept = new Set([other.contours, ...other.parts].flat().flatMap(points).map(key));
  const layers = new Map();
  for (const point of drawing.contours.flatMap(points)) {
    const shape = point.kind === "o" ? "handle" : point.isSmooth ? "smooth" : "corner";
    const name = `dot ${shape} ${kept.has(key(point)) ? "" : changed}`;
    layers.set(name, (layers.get(name) ?? "") + dotData([point.at]));
  }
  return [["arms", drawing.contours.map(armData).join("")], ...layers];
}

function silhouette({ contours, parts }, name) {
  const all = [contours, ...parts].flat();
  const data = (open) => all.filter((contour) => isOpen(contour) === open).map(pathData).join("");
  return [[name, data(false)], [`${name} open`, data(true)]];
}

/** A view box around the drawings, with the baseline and some air. */
function frame(drawings, em) {
  const [xs, ys] = [[], [0]];
  for (const { contours, parts } of drawings) {
    for (const { xy } of [contours, ...parts].flat()) xy.forEach((x, at) => (at % 2 ? ys : xs).push(x));
  }
  const range = (all) => all.reduce(([low, high], x) => [Math.min(low, x), Math.max(high, x)], [Infinity, -Infinity]);
  const [[left, right], [bottom, top]] = [range(xs.length ? xs : [0]), range(ys)];
  const air = 0.06 * Math.max(right - left, top - bottom, em / 2);
  return [left - air, -top - air, right - left + 2 * air, top - bottom + 2 * air];
}

function guideData({ advance }, heights, em) {
  const far = 4 * em + Math.abs(advance);
  const levels = [0, ...heights].map((y) => `M${-far},${y}H${far}`);
  return [...levels, ...[0, advance].map((x) => `M${x},${-far}V${far}`)].join("");
}

function panel(caption, viewBox, layers) {
  const figure = fromTemplate("panel").firstElementChild;
  const blank = figure.querySelector("path");
  const path = ([name, data]) => {
    const path = blank.cloneNode();
    path.setAttribute("class", name);
    path.setAttribute("d", data);
    return path;
  };
  blank.replaceWith(...layers.filter(([, data]) => data).map(path));
  figure.querySelector("svg").setAttribute("viewBox", viewBox.join(" "));
  figure.querySelector("svg").setAttribute("aria-label", caption);
  figure.querySelector("figcaption").textContent = caption;
  return figure;
}

/** Lines from each on-curve point of one drawing to the same point of another, and the start points. */
function matchLayers(from, to) {
  const onCurve = (contour) => points(contour).filter(({ kind }) => kind !== "o").map(({ at }) => at);
  const [ours, theirs] = [from, to].map(({ contours }) => contours.map(onCurve));
  const lines = ours.flatMap((own, contour) => own.map((at, index) => `M${at}L${theirs[contour]?.[index] ?? at}`));
  const starts = [...ours, ...theirs].flatMap((own) => own.slice(0, 1));
  return [["links", lines.join("")], ["finding", dotData(starts)], ["dot smooth", dotData([ours, theirs].flat(2))]];
}

/**
 * One panel for a glyph that stays as it is, and three for one that changed. After a repair the third
 * links the points to those of another master, the `partner`.
 */
export function panels({ before, after, heights, marks, em, viewBox, standIn, partner, move }) {
  const box = viewBox ?? frame([before, after ?? before, partner ?? before], em);
  const guides = (drawing) => ["guides", guideData(drawing, heights, em)];
  const findings = ["finding", dotData(marks)];
  const old = [guides(before), ...inkLayers(before), findings, ...pointLayers(before, after ?? before, "old")];
  if (!after) return [panel("as drawn", box, old)];
  const ends = move?.map(({ x, y }) => [x, y]) ?? [];
  const ruler = [["moved", dotData(ends.slice(1))], ["ruler", move && `M${ends.join("L")}`]];
  const overlaid = (other) => [guides(after), ...silhouette(other, "was"), ...silhouette(after, "is")];
  return [
    panel(standIn ? `before: no blend, so ${standIn}` : "before", box, old),
    panel("after", box, [guides(after), ...inkLayers(after), ...pointLayers(after, before, "new")]),
    partner
      ? panel(`matched with ${partner.name}`, box, [...overlaid(partner), ...matchLayers(partner, after)])
      : panel("overlaid", box, [...overlaid(before), ...ruler]),
  ];
}
