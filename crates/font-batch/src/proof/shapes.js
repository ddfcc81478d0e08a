// From the figures that `sketch/figure.rs` writes to the path data of a drawing.
//
// A contour is {kinds, xy}: a letter and two numbers for each point. The letters are m, l, c, q
// and o for move, line, cubic, quadratic and off-curve; a capital is a smooth point.

/** How strongly the deltas of a region count at a location. */
function strength(region, location) {
  const tent = ({ start, peak, end }, x) => {
    if (peak === 0 || x === peak) return 1;
    const foot = x < peak ? start : end;
    return x <= start || x >= end ? 0 : (x - foot) / (peak - foot);
  };
  return region.reduce((product, own, axis) => product * tent(own, location[axis]), 1);
}

/** The structure and the numbers of a figure in a source, or at a location. */
function evaluated({ blended, separate }, { source, location }) {
  if (separate) return (separate.find(([own]) => own === source) ?? separate[0]).slice(1);
  const [structure, terms] = blended;
  const sums = terms[0][1].map(() => 0);
  for (const [region, deltas] of terms) {
    const share = strength(region, location);
    if (share !== 0) deltas.forEach((delta, index) => (sums[index] += share * delta));
  }
  return [structure, sums];
}

/** A figure's advance, its own contours, and as `parts` the contours of each component. */
export function drawingOf(figures, key, place, users = []) {
  const [{ kinds, bases }, numbers] = evaluated(figures[key], place);
  let read = 1;
  const take = (count) => numbers.slice(read, (read += count));
  const contours = kinds.map((own) => ({ kinds: own, xy: take(2 * own.length) }));
  const part = (base) => {
    const [transform, trail] = [take(6), [...users, key]];
    if (trail.includes(base)) return [];
    const inner = drawingOf(figures, base, place, trail);
    return transformed([inner.contours, ...inner.parts].flat(), transform);
  };
  return { advance: numbers[0], contours, parts: bases.map(part) };
}

function transformed(contours, [a, b, c, d, dx, dy]) {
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
