// Which glyphs and which of their remarks the controls let through, and in what order.

import { element, fonts, glyphs } from "./data.js";

const SEVERITIES = ["advice", "warning", "error"];
const saved = ({ points: [before, after] }) => before - after;
const ORDERS = {
  worst: () => 0,
  points: (a, b) => saved(b) - saved(a),
  name: (a, b) => (a.name > b.name) - (a.name < b.name),
};

/** A composite that has no change of its own may still look different. */
export const statusOf = ({ status, after }) => (status === "unchanged" && after !== null ? "follows" : status);

export function addFilters() {
  const counts = new Map();
  for (const glyph of glyphs) {
    const kinds = new Set([statusOf(glyph), ...glyph.remarks.map(({ kind }) => kind)]);
    for (const kind of kinds) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  }
  element("kind").append(...[...counts].map(([kind, count]) => new Option(`${kind} (${count})`, kind)));
  const anyRemark = (test) => glyphs.some(({ remarks }) => remarks.some(test));
  element("severity").hidden = !anyRemark(({ severity }) => severity);
  element("new").parentElement.hidden = !anyRemark(({ isKnown }) => isKnown);
}

/** A word with `*` or `?` stands for whole names, as in `--glyphs`. Any other may stand anywhere. */
function wordTest(word) {
  if (!/[*?]/.test(word)) return (_, text) => text.includes(word.toLowerCase());
  const literal = word.replace(/[\\^$.+()[\]{}|/]/g, "\\$&");
  const pattern = new RegExp(`^${literal.replace(/\*+/g, ".*").replaceAll("?", ".")}$`, "u");
  return (name) => pattern.test(name) || name.includes(word);
}

/** The glyphs to show. Each gets the remarks to list and to mark, as `listed`. */
export function filtered() {
  const [typed, kind] = [element("filter").value.trim(), element("kind").value];
  const [least, onlyNew] = [SEVERITIES.indexOf(element("severity").value), element("new").checked];
  const tests = typed.split(/\s+/).map(wordTest);
  const matches = (glyph) => {
    const isAnyKind = !kind || kind === statusOf(glyph);
    const passes = (remark) =>
      (isAnyKind || remark.kind === kind) && SEVERITIES.indexOf(remark.severity) >= least && !(onlyNew && remark.isKnown);
    glyph.listed = glyph.remarks.filter(passes);
    if (glyph.listed.length === 0 && (!isAnyKind || least >= 0 || onlyNew)) return false;
    const remarks = glyph.listed.map((remark) => `${remark.kind} ${remark.message}`);
    const text = [glyph.name, fonts.length > 1 ? fonts[glyph.font].name : "", ...remarks].join(" ").toLowerCase();
    return tests.every((test) => test(glyph.name, text));
  };
  // A short name is part of many words, so the glyph of that very name comes first.
  const isNamed = (glyph) => glyph.name === typed;
  const order = ORDERS[element("order").value];
  return glyphs.filter(matches).sort((a, b) => isNamed(b) - isNamed(a) || order(a, b));
}
