// The enlarged view of one glyph, which the pointer and the keys zoom and pan.

import { drawPanels, fill } from "./cards.js";
import { element, fonts } from "./data.js";

/** What one key does: the factor of a zoom, and the share of the view by which it pans. */
const [KEY_ZOOM, KEY_PAN] = [1.25, 0.1];

export const detail = element("detail");
/** The enlarged glyph, and its view box once the user has zoomed. */
export const enlarged = { glyph: null, viewBox: undefined };

/** Shows a glyph, about a position if there is one. */
export function openDetail(glyph, actions, at) {
  const reach = fonts[glyph.font].em / 10;
  const viewBox = at && [at[0] - reach, -at[1] - reach, 2 * reach, 2 * reach];
  Object.assign(enlarged, { glyph, viewBox });
  detail.hidden = false;
  fill(detail, glyph, actions, viewBox);
  detail.querySelector(".close").onclick = actions.close;
  detail.focus();
}

export function closeDetail() {
  [enlarged.glyph, detail.hidden] = [null, true];
  detail.replaceChildren();
}

export function redrawDetail() {
  if (enlarged.glyph) drawPanels(detail, enlarged.glyph, enlarged.viewBox);
}

function resetView() {
  enlarged.viewBox = undefined;
  redrawDetail();
}

/** Scales the view about a place in it, and then moves it. */
function moveView(svg, scale, about, [dx, dy]) {
  const { x, y, width, height } = svg.viewBox.baseVal;
  const corner = [about.x + (x - about.x) * scale + dx, about.y + (y - about.y) * scale + dy];
  enlarged.viewBox = [...corner, width * scale, height * scale];
  for (const each of detail.querySelectorAll("svg")) each.setAttribute("viewBox", enlarged.viewBox.join(" "));
}

function followPointer(event, scale, [dx, dy]) {
  const svg = event.target.closest("svg");
  if (!svg) return;
  event.preventDefault();
  const toView = svg.getScreenCTM().inverse();
  const about = new DOMPoint(event.clientX, event.clientY).matrixTransform(toView);
  moveView(svg, scale, about, [-dx * toView.a, -dy * toView.d]);
}

/** What each key does to the view. */
export function viewKeys() {
  const svg = detail.querySelector("svg");
  if (!svg) return {};
  const { x, y, width, height } = svg.viewBox.baseVal;
  const middle = { x: x + width / 2, y: y + height / 2 };
  const zoom = (scale) => () => moveView(svg, scale, middle, [0, 0]);
  const pan = (right, down) => () => moveView(svg, 1, middle, [right * KEY_PAN * width, down * KEY_PAN * height]);
  const sideways = enlarged.viewBox && { ArrowLeft: pan(-1, 0), ArrowRight: pan(1, 0) };
  const zooms = { "+": zoom(1 / KEY_ZOOM), "=": zoom(1 / KEY_ZOOM), "-": zoom(KEY_ZOOM), 0: resetView };
  return { ...zooms, ...sideways, ArrowUp: pan(0, -1), ArrowDown: pan(0, 1) };
}

detail.addEventListener("wheel", (event) => followPointer(event, Math.exp(event.deltaY / 400), [0, 0]), { passive: false });
detail.onpointermove = (event) => event.buttons && followPointer(event, 1, [event.movementX, event.movementY]);
detail.ondblclick = (event) => event.target.closest("svg") && resetView();
