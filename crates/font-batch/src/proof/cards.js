// The card of one glyph. Whatever comes from a font goes into the page as text.

import { gapBetween, isSameLocation, locationText, sliderLocation } from "./axes.js";
import { fonts, fromTemplate, isRepair } from "./data.js";
import { statusOf } from "./filters.js";
import { panels } from "./panels.js";
import { drawingOf } from "./shapes.js";

const STATUS_TEXTS = { failed: "failed", skipped: "skipped", follows: "follows its base" };

const placeOfMaster = ({ masters }, master) => ({ master, location: masters[master].location });

/** Where a glyph is shown: at the place that is `wanted` for it, or else at the sliders'. */
export function placeOf(glyph) {
  const font = fonts[glyph.font];
  const { master, location } = glyph.wanted ?? { master: null, location: sliderLocation(font) };
  const gaps = glyph.masters.map((own) => gapBetween(own.location, location));
  const nearest = master ?? gaps.indexOf(Math.min(...gaps));
  const blends = font.figures[glyph.after ?? glyph.before].blended;
  const isBetween = blends && !isSameLocation(glyph.masters[nearest].location, location);
  return isBetween ? { master: null, location, nearest } : { ...placeOfMaster(glyph, nearest), nearest };
}

export function drawPanels(card, glyph, viewBox) {
  if (glyph.masters.length === 0) return;
  const font = fonts[glyph.font];
  const { master, location, nearest } = placeOf(glyph);
  const { source, name, heights } = glyph.masters[nearest];
  const drawn = (key, place = { source, location }) => (key === null ? undefined : drawingOf(font.figures, key, place));
  const isHere = ({ at, place }) => at && place.master === master && isSameLocation(place.location, location);
  const other = glyph.masters.at(master === 0 ? -1 : 0);
  const pictures = panels({
    before: drawn(glyph.before),
    after: drawn(glyph.after),
    partner: isRepair && glyph.after !== null ? { ...drawn(glyph.after, other), name: other.name } : undefined,
    standIn: master === null && font.figures[glyph.before].separate && name,
    marks: glyph.listed.filter(isHere).map(({ at }) => at),
    move: glyph.masters[master]?.largestMove,
    em: font.em,
    heights,
    viewBox,
  });
  card.querySelector(".panels").replaceChildren(...pictures);
  const menu = card.querySelector(".master");
  menu.options[0].text = master === null ? locationText(font, location) : "between masters";
  menu.selectedIndex = master === null ? 0 : master + 1;
}

function remarkItem(glyph, { kind, at, place, message }, actions) {
  const item = document.createElement("li");
  const line = item.appendChild(document.createElement(at ? "button" : "span"));
  line.appendChild(document.createElement("b")).textContent = kind;
  line.append(message);
  if (at) {
    const master = glyph.masters[place.master]?.name ?? locationText(fonts[glyph.font], place.location);
    line.append(` (${at.map((x) => +x.toFixed(1)).join(", ")}${glyph.masters.length > 1 ? ` in ${master}` : ""})`);
    line.onclick = () => actions.enlarge(glyph, place, at);
  }
  return item;
}

/** The place and the position at which the ink moved most, in any master. */
function largestMove(glyph) {
  const lengths = glyph.masters.map(({ largestMove: ends }) => (ends ? Math.hypot(ends[1].x - ends[0].x, ends[1].y - ends[0].y) : 0));
  const master = lengths.indexOf(Math.max(...lengths));
  const end = glyph.masters[master]?.largestMove?.[1];
  return end ? [placeOfMaster(glyph, master), [end.x, end.y]] : [];
}

/** `actions` has `enlarge(glyph, place, at)` and `goTo(glyph, place)`. */
export function fill(card, glyph, actions, viewBox) {
  card.replaceChildren(fromTemplate("card"));
  const part = (name) => card.querySelector(`.${name}`);
  const counts = glyph.after === null ? glyph.points[0] : glyph.points.join(" → ");
  part("name").textContent = glyph.name;
  part("font").textContent = fonts.length > 1 ? fonts[glyph.font].name : "";
  part("status").textContent = STATUS_TEXTS[statusOf(glyph)] ?? "";
  part("status").dataset.status = statusOf(glyph);
  part("counts").textContent = glyph.masters.length ? `${counts} points` : "";
  part("distance").textContent = glyph.status === "changed" ? `moved ${glyph.distance}` : "";
  part("distance").onclick = () => actions.enlarge(glyph, ...largestMove(glyph));
  part("remarks").replaceChildren(...glyph.listed.map((remark) => remarkItem(glyph, remark, actions)));

  const menu = part("master");
  menu.hidden = glyph.masters.length < 2;
  menu.append(...glyph.masters.map(({ name }) => new Option(name)));
  menu.onchange = () => actions.goTo(glyph, placeOfMaster(glyph, menu.selectedIndex - 1));
  part("name").onclick = () => actions.enlarge(glyph);
  drawPanels(card, glyph, viewBox);
}
