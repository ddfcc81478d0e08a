// From the proof's data to the drawing of a glyph at one place in the design space.
//
// A contour is {kinds, xy}: a letter and two numbers for each point. The letters are m, l, c, q
// and o for move, line, cubic, quadratic and off-curve; a capital is a smooth point.

/** The share of each master at a location, from the regions and deltas of a variation model. */
function weights({ supports, deltas }, location) {
  const tent = ({ start, peak, end }, x) => {
    if (peak === 0 || x === peak) return 1;
    const foot = x < peak ? start : end;
    return x <= start || x >= end ? 0 : (x - foot) / (peak - foot);
  };
  const strengths = supports.map((tents) =>
    tents.reduce((product, axis, index) => product * tent(axis, location[index]), 1),
  );
  return deltas.map((own) => own.reduce((sum, delta, index) => sum + delta * strengths[index], 0));
}

/** The weighted sum of values that differ only in their numbers. */
function blend(values, shares) {
  const [first] = values;
  if (typeof first === "number") return values.reduce((sum, x, index) => sum + x * shares[index], 0);
  if (first === null || typeof first === "string") return first;
  const field = (key) => blend(values.map((value) => value[key]), shares);
  if (Array.isArray(first)) return first.map((_, index) => field(index));
  return Object.fromEntries(Object.keys(first).map((key) => [key, field(key)]));
}

/** The parts of a glyph's drawings that can be blended. A repair changes that for the better. */
function blendable(glyph) {
  const structure = (key) => (master) =>
    JSON.stringify(master.drawn[key], (_, x) => (typeof x === "number" ? 0 : x)).toLowerCase();
  const isAlike = (key) => glyph.model !== null && new Set(glyph.masters.map(structure(key))).size === 1;
  glyph.blendable ??= Object.keys(glyph.masters[0].drawn).filter(isAlike);
  return glyph.blendable;
}

/** The master that is nearest to a location, and whether it lies there. */
function nearestMaster(glyph, location) {
  const gaps = glyph.masters.map((master) =>
    Math.hypot(...master.location.map((x, axis) => x - location[axis])),
  );
  const gap = Math.min(...gaps);
  // The sliders move in hundredths.
  return { index: gaps.indexOf(gap), isThere: gap < 0.006 };
}

/**
 * What to draw of a glyph at a location, or in the master with the name `wanted`. `master` is the
 * index of the master that it is, or null between masters. There `standIn` names the master that is
 * shown as "before", if the masters did not interpolate.
 */
export function instance(models, glyph, location, wanted) {
  const named = glyph.masters.findIndex((master) => master.name === wanted);
  const nearest = nearestMaster(glyph, location);
  const shown = glyph.masters[0].drawn.after ? "after" : "before";
  if (named < 0 && !nearest.isThere && blendable(glyph).includes(shown)) {
    const shares = weights(models[glyph.model], location);
    const part = (key) => [key, blend(glyph.masters.map((master) => master.drawn[key]), shares)];
    const blended = Object.fromEntries(blendable(glyph).map(part));
    const standIn = "before" in blended ? undefined : glyph.masters[nearest.index].name;
    return { ...glyph.masters[nearest.index].drawn, ...blended, master: null, location, standIn };
  }
  const master = named < 0 ? nearest.index : named;
  return { ...glyph.masters[master].drawn, master, location: glyph.masters[master].location };
}

export function transformed(contours, [a, b, c, d, dx, dy]) {
  const move = (_, at, xy) =>
    at % 2 ? b * xy[at - 1] + d * xy[at] + dy : a * xy[at] + c * xy[at + 1] + dx;
  return contours.map(({ kinds, xy }) => ({ kinds, xy: xy.map(move) }));
}

export function points({ kinds, xy }) {
  return [...kinds].map((letter, index) => ({
    kind: letter.toLowerCase(),
    isSmooth: letter !== letter.toLowerCase(),
    at: [xy[2 * index], xy[2 * index + 1]],
  }));
}

export const isOpen = (contour) => /^m/i.test(contour.kinds);

/** The SVG path data of one contour. */
export function pathData(contour) {
  const all = points(contour);
  const midway = (a, b) => a.map((x, axis) => (x + b[axis]) / 2);
  if (all.length === 0) return "";
  if (all.every((point) => point.kind === "o")) {
    all.unshift({ kind: "q", at: midway(all[0].at, all.at(-1).at) });
  }
  const first = all.findIndex((point) => point.kind !== "o");
  const rest = [...all.slice(first + 1), ...all.slice(0, isOpen(contour) ? 0 : first + 1)];
  let data = `M${all[first].at}`;
  let handles = [];
  for (const { kind, at } of rest) {
    if (kind === "o") {
      handles.push(at);
      continue;
    }
    if (handles.length === 0) data += `L${at}`;
    else if (kind === "c" && handles.length === 2) data += `C${handles},${at}`;
    else data += handles.map((handle, i) => `Q${handle},${handles[i + 1] ? midway(handle, handles[i + 1]) : at}`).join("");
    handles = [];
  }
  return isOpen(contour) ? data : `${data}Z`;
}

/** The SVG path data of the lines from each handle to its neighbours. A cubic's two are not joined. */
export function armData(contour) {
  const all = points(contour);
  const arm = (point, index) => {
    const [next, after] = [1, 2].map((step) => all[(index + step) % all.length]);
    const handles = [point, next].filter(({ kind }) => kind === "o").length;
    return handles === 1 || (handles === 2 && after.kind !== "c") ? `M${point.at}L${next.at}` : "";
  };
  return all.map(arm).join("");
}
