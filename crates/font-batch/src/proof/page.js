// The list of glyphs, and how the controls act on it. Only cards near the window are drawn.

import { addSliders, moveSliders } from "./axes.js";
import { drawPanels, fill, placeOf } from "./cards.js";
import { element, fonts, glyphs, title } from "./data.js";
import { closeDetail, enlarged, openDetail, redrawDetail, viewKeys } from "./detail.js";
import { addFilters, filtered } from "./filters.js";

const list = element("glyphs");
const scroller = list.parentElement;
const glyphOfCard = new Map();
const drawnCards = new Set();
let shown = [];
/** Whether a slider has moved since findings were last chosen. */
let hasSlid = false;

function redraw() {
  for (const card of drawnCards) drawPanels(card, glyphOfCard.get(card));
  redrawDetail();
}

const pageActions = {
  goTo(glyph, place) {
    glyph.wanted = place;
    moveSliders(fonts[glyph.font], place.location);
    redraw();
  },
  enlarge(glyph, place, at) {
    if (glyph.masters.length > 0) pageActions.goTo(glyph, place ?? placeOf(glyph));
    // The list lies behind the view, and must not take the focus.
    scroller.inert = true;
    openDetail(glyph, pageActions, at);
  },
  close() {
    const card = enlarged.glyph?.card;
    closeDetail();
    scroller.inert = false;
    if (card?.isConnected) drawCard(card).querySelector(".name").focus();
  },
};

function drawCard(card) {
  const glyph = glyphOfCard.get(card);
  if (!drawnCards.has(card)) {
    drawnCards.add(card);
    fill(card, glyph, pageActions);
    card.querySelector(".panels").onclick = () => pageActions.enlarge(glyph);
  }
  return card;
}

/** A card that is not drawn still holds its name, for the browser's own search. */
function blankCard(card) {
  drawnCards.delete(card);
  card.textContent = glyphOfCard.get(card).name;
}

const nearWindow = new IntersectionObserver(
  (entries) => {
    for (const { target: card, isIntersecting } of entries) {
      if (isIntersecting) drawCard(card);
      // The keys scroll the list only while the focus is in it.
      else if (drawnCards.has(card) && !card.contains(document.activeElement)) blankCard(card);
    }
  },
  { root: scroller, rootMargin: "400px" },
);

function applyFilters() {
  shown = filtered();
  drawnCards.forEach(blankCard);
  nearWindow.disconnect();
  const cards = document.createDocumentFragment();
  for (const glyph of shown) {
    // Until a slider moves, a glyph shows the place of its first remark.
    glyph.wanted = hasSlid ? undefined : glyph.listed.find(({ at }) => at)?.place;
    nearWindow.observe(cards.appendChild(glyph.card));
  }
  list.replaceChildren(cards);
  scroller.scrollTop = 0;
  const total = `${glyphs.length.toLocaleString("en")} ${glyphs.length === 1 ? "glyph" : "glyphs"}`;
  element("count").value = shown.length < glyphs.length ? `${shown.length.toLocaleString("en")} of ${total}` : total;
  element("nothing").hidden = shown.length > 0;
  element("nothing").textContent = glyphs.length ? "No glyph matches." : "No glyph was changed or flagged.";
}

for (const glyph of glyphs) {
  glyph.card = Object.assign(document.createElement("article"), { textContent: glyph.name });
  glyphOfCard.set(glyph.card, glyph);
}
document.title = element("title").textContent = title;
list.classList.toggle("checked", glyphs.every(({ after }) => after === null));
addSliders(() => {
  hasSlid = true;
  for (const glyph of glyphs) glyph.wanted = undefined;
  redraw();
});
addFilters();
applyFilters();

for (const id of ["filter", "kind", "severity", "new", "order"]) {
  element(id).oninput = () => {
    hasSlid &&= id === "filter" || id === "order";
    closeDetail();
    scroller.inert = false;
    applyFilters();
  };
}
element("points").oninput = ({ target }) => document.body.classList.toggle("bare", !target.checked);
document.onkeydown = (event) => {
  if (!enlarged.glyph || event.ctrlKey || event.metaKey) return;
  const step = (by) => () => pageActions.enlarge(shown[shown.indexOf(enlarged.glyph) + by] ?? enlarged.glyph);
  const keys = { "[": step(-1), "]": step(1), ArrowLeft: step(-1), ArrowRight: step(1), ...viewKeys() };
  const action = event.key === "Escape" ? pageActions.close : !event.target.matches("input, select") && keys[event.key];
  if (!action) return;
  event.preventDefault();
  action();
};
