// The sliders. They are in the user's units, and each font follows them as far as it reaches.

import { element, fonts, fromTemplate } from "./data.js";

/** A little more than the step in which a binary stores a normalised coordinate. */
const SAME_LOCATION = 1e-4;

/** By the name of its axis. `value` is undefined while each font is at its own default. */
const sliders = new Map();

/** Follows an axis's stops from one of their two columns to the other, within its ends. */
function along(stops, from, x) {
  const pairs = stops.map((stop) => [stop[from], stop[1 - from]]).sort(([a], [b]) => a - b);
  const next = pairs.findIndex(([own]) => own >= x);
  if (next <= 0) return pairs.at(next)[1];
  const [[a, low], [b, high]] = pairs.slice(next - 1);
  return low + ((high - low) * (x - a)) / (b - a);
}

const userValue = ({ stops }, normalised) => along(stops, 0, normalised);
const valueText = (value) => String(+value.toFixed(2));

export function sliderLocation({ axes }) {
  const normalised = ({ name, stops }) => along(stops, 1, sliders.get(name).value);
  return axes.map((axis) => (sliders.get(axis.name).value === undefined ? 0 : normalised(axis)));
}

export const locationText = ({ axes }, location) =>
  axes.map((axis, index) => `${axis.name} ${valueText(userValue(axis, location[index]))}`).join(", ");

export const gapBetween = (a, b) => Math.hypot(...a.map((x, axis) => x - b[axis]));
export const isSameLocation = (a, b) => gapBetween(a, b) < SAME_LOCATION;

function setSlider(name, value) {
  const slider = sliders.get(name);
  [slider.value, slider.input.value, slider.output.value] = [value, value, valueText(value)];
}

export function moveSliders({ axes }, location) {
  axes.forEach((axis, index) => setSlider(axis.name, userValue(axis, location[index])));
}

export function addSliders(onMove) {
  const all = fonts.flatMap((font) => font.axes);
  for (const name of new Set(all.map((axis) => axis.name))) {
    const axes = all.filter((axis) => axis.name === name);
    const values = axes.flatMap(({ stops }) => stops.map(([, value]) => value));
    const defaults = [...new Set(axes.map((axis) => userValue(axis, 0)))];
    const control = element("axes").appendChild(fromTemplate("axis").firstElementChild);
    const [label, input, output] = control.children;
    label.textContent = name;
    [input.min, input.max, input.value] = [Math.min(...values), Math.max(...values), defaults[0]];
    output.value = defaults.length > 1 ? "default" : valueText(defaults[0]);
    sliders.set(name, { input, output, value: undefined });
    input.oninput = () => {
      setSlider(name, input.valueAsNumber);
      onMove();
    };
  }
}
