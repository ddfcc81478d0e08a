// The list of glyphs, its controls, and the enlarged view. Only cards near the window are drawn.
// Whatever comes from a font goes into the page as `textContent`.

import { fromTemplate, panels } from "./panels.js";
import { instance, transformed } from "./shapes.js";

const element = (id) => document.getElementById(id);
const { title, isRepair, fonts, models, glyphs } = JSON.parse(element("data").textContent);
const [list, detail] = [element("glyphs"), element("detail")];

/** The normalised value of each axis, by its name. */
const sliders = new Map();
/** The enlarged glyph, and its view box once the user has zoomed. */
const enlarged = { glyph: null, viewBox: undefined };
const glyphOfCard = new Map();
const drawnCards = new Set();
let shown = glyphs;

const changedGlyphs = fonts.map(() => new Map());
for (const glyph of glyphs) {
  if (glyph.masters[0]?.drawn.after) changedGlyphs[glyph.font].set(glyph.name, glyph);
  // Until a slider moves, a glyph shows the master of its first remark.
  glyph.wanted = glyph.masters[glyph.remarks.find(({ at }) => at)?.master]?.name;
}

/** A drawing with its components in place. After the run, a base shows its own change. */
function resolved(glyph, drawn, side, depth = 0) {
  const part = ({ base, transform }) => {
    // Deeper than any font nests, and it ends a cycle.
    const changed = side === "after" && depth < 8 && changedGlyphs[glyph.font].get(base);
    if (!changed) return transformed(drawn.bases[base] ?? [], transform);
    const there = instance(models, changed, drawn.location, glyph.masters[drawn.master]?.name);
    const { contours, parts } = resolved(changed, there, side, depth + 1);
    return transformed([contours, ...parts].flat(), transform);
  };
  return drawn[side] && { ...drawn[side], parts: drawn[side].components.map(part) };
}

function drawPanels(card, glyph, viewBox) {
  if (glyph.masters.length === 0) return;
  const { axes, em } = fonts[glyph.font];
  const within = ({ name, range }) => Math.min(Math.max(sliders.get(name), range[0]), range[1]);
  const drawn = instance(models, glyph, axes.map(within), glyph.wanted);
  const marks = glyph.remarks.filter(({ at, master }) => at && master === drawn.master).map(({ at }) => at);
  const [before, after] = ["before", "after"].map((side) => resolved(glyph, drawn, side));
  const other = glyph.masters.at(drawn.master === 0 ? -1 : 0);
  const partner = isRepair && after ? { ...other.drawn.after, parts: [], name: other.name } : undefined;
  const { heights, standIn } = drawn;
  card.querySelector(".panels").replaceChildren(...panels({ before, after, heights, marks, em, viewBox, standIn, partner }));
  card.querySelector(".master").selectedIndex = drawn.master === null ? 0 : drawn.master + 1;
}

function redraw() {
  for (const card of drawnCards) drawPanels(card, glyphOfCard.get(card));
  if (enlarged.glyph) drawPanels(detail, enlarged.glyph, enlarged.viewBox);
}

function remarkItem(glyph, { kind, master, at, message }) {
  const item = document.createElement("li");
  const line = item.appendChild(document.createElement(at ? "button" : "span"));
  const place = at && [at.map((x) => +x.toFixed(1)).join(", "), glyph.masters.length > 1 && glyph.masters[master]?.name];
  line.appendChild(document.createElement("b")).textContent = kind;
  line.append(place ? `${message} (${place.filter(Boolean).join(" in ")})` : message);
  if (at) {
    const reach = fonts[glyph.font].em / 10;
    line.onclick = () => {
      glyph.wanted = glyph.masters[master]?.name;
      enlarge(glyph, [at[0] - reach, -at[1] - reach, 2 * reach, 2 * reach]);
    };
  }
  return item;
}

function fill(card, glyph, viewBox) {
  card.replaceChildren(fromTemplate("card"));
  const part = (name) => card.querySelector(`.${name}`);
  const [before, after] = glyph.points;
  const hasChanged = glyph.status === "changed";
  part("name").textContent = glyph.name;
  part("font").textContent = fonts.length > 1 ? fonts[glyph.font].name : "";
  part("status").textContent = glyph.hasFailed ? glyph.status : "";
  part("counts").textContent = glyph.masters.length ? `${before}${hasChanged ? ` → ${after}` : ""} points` : "";
  part("distance").textContent = hasChanged ? `moved ${glyph.distance.toFixed(2)}` : "";
  part("remarks").replaceChildren(...glyph.remarks.map((remark) => remarkItem(glyph, remark)));

  const masters = part("master");
  masters.hidden = glyph.masters.length < 2;
  masters.append(new Option("between masters"), ...glyph.masters.map(({ name }) => new Option(name)));
  masters.options[0].disabled = true;
  masters.onchange = () => {
    glyph.wanted = glyph.masters[masters.selectedIndex - 1].name;
    redraw();
  };
  part("close").onclick = () => enlarge(null);
  if (card !== detail) part("name").onclick = part("panels").onclick = () => enlarge(glyph);
  drawPanels(card, glyph, viewBox);
}

function enlarge(glyph, viewBox) {
  Object.assign(enlarged, { glyph, viewBox });
  detail.hidden = !glyph;
  if (glyph) fill(detail, glyph, viewBox);
  else detail.replaceChildren();
}

/** Scales the enlarged view about the pointer, and moves it by so many pixels. */
function moveView(event, scale, [dx, dy]) {
  const svg = event.target.closest("svg");
  if (!svg) return;
  event.preventDefault();
  const toView = svg.getScreenCTM().inverse();
  const about = new DOMPoint(event.clientX, event.clientY).matrixTransform(toView);
  const { x, y, width, height } = svg.viewBox.baseVal;
  const corner = [about.x + (x - about.x) * scale - dx * toView.a, about.y + (y - about.y) * scale - dy * toView.d];
  enlarged.viewBox = [...corner, width * scale, height * scale];
  for (const each of detail.querySelectorAll("svg")) each.setAttribute("viewBox", enlarged.viewBox.join(" "));
}

function addSliders() {
  for (const { name, range, labels } of fonts.flatMap((font) => font.axes)) {
    if (sliders.has(name)) continue;
    sliders.set(name, 0);
    const control = fromTemplate("axis").firstElementChild;
    const [label, input, output] = control.children;
    const showValue = () => (output.value = labels[Math.round(100 * (input.valueAsNumber + 1))]);
    label.textContent = name;
    [input.min, input.max, input.value] = [...range, 0];
    input.oninput = () => {
      sliders.set(name, input.valueAsNumber);
      for (const glyph of glyphs) glyph.wanted = undefined;
      showValue();
      redraw();
    };
    showValue();
    element("axes").append(control);
  }
}

const kindsOf = (glyph) => new Set([glyph.status, ...glyph.remarks.map(({ kind }) => kind)]);

function addKinds() {
  const counts = new Map();
  for (const kind of glyphs.flatMap((glyph) => [...kindsOf(glyph)])) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  element("kind").append(...[...counts].map(([kind, count]) => new Option(`${kind} (${count})`, kind)));
}

/** Shows the glyphs that have the chosen kind, and every word of the filter. */
function applyFilter() {
  const words = element("filter").value.toLowerCase().split(/\s+/).filter(Boolean);
  const kind = element("kind").value;
  const matches = (glyph) => {
    const remarks = glyph.remarks.map(({ kind, message }) => `${kind} ${message}`);
    glyph.text ??= [glyph.name, fonts.length > 1 ? fonts[glyph.font].name : "", ...remarks].join(" ").toLowerCase();
    return (!kind || kindsOf(glyph).has(kind)) && words.every((word) => glyph.text.includes(word));
  };
  const saved = ({ points: [before, after] }) => before - after;
  const order = {
    worst: () => 0,
    points: (a, b) => saved(b) - saved(a),
    name: (a, b) => (a.name > b.name) - (a.name < b.name),
  }[element("order").value];
  // A short name is part of many words, so the glyph of that very name comes first.
  const isNamed = (glyph) => glyph.name === element("filter").value.trim();
  shown = glyphs.filter(matches).sort((a, b) => isNamed(b) - isNamed(a) || order(a, b));

  const cards = document.createDocumentFragment();
  for (const glyph of shown) cards.append(glyph.card);
  list.replaceChildren(cards);
  list.parentElement.scrollTop = 0;
  const total = `${glyphs.length.toLocaleString("en")} ${glyphs.length === 1 ? "glyph" : "glyphs"}`;
  element("count").value = shown.length < glyphs.length ? `${shown.length.toLocaleString("en")} of ${total}` : total;
  element("nothing").hidden = shown.length > 0;
  element("nothing").textContent = glyphs.length ? "No glyph matches." : "No glyph was changed or flagged.";
}

const nearWindow = new IntersectionObserver(
  (entries) => {
    for (const { target: card, isIntersecting } of entries) {
      if (isIntersecting) {
        drawnCards.add(card);
        fill(card, glyphOfCard.get(card));
      } else if (drawnCards.delete(card)) {
        card.textContent = glyphOfCard.get(card).name;
      }
    }
  },
  { root: list.parentElement, rootMargin: "400px" },
);

for (const glyph of glyphs) {
  // A card that is not drawn still holds its name, for the browser's own search.
  glyph.card = Object.assign(document.createElement("article"), { textContent: glyph.name });
  glyphOfCard.set(glyph.card, glyph);
  nearWindow.observe(glyph.card);
}
document.title = element("title").textContent = title;
list.classList.toggle("checked", changedGlyphs.every((changed) => changed.size === 0));
addSliders();
addKinds();
applyFilter();

for (const id of ["filter", "kind", "order"]) {
  element(id).oninput = () => {
    enlarge(null);
    applyFilter();
  };
}
element("points").oninput = ({ target }) => document.body.classList.toggle("bare", !target.checked);
detail.addEventListener("wheel", (event) => moveView(event, Math.exp(event.deltaY / 400), [0, 0]), { passive: false });
detail.onpointermove = (event) => event.buttons && moveView(event, 1, [event.movementX, event.movementY]);
detail.ondblclick = (event) => event.target.closest("svg") && enlarge(enlarged.glyph);
document.onkeydown = ({ key, target }) => {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (key === "Escape") enlarge(null);
  if (step && enlarged.glyph && !target.matches("input, select")) {
    enlarge(shown[shown.indexOf(enlarged.glyph) + step] ?? enlarged.glyph);
  }
};
