// The bars above and below the canvas: what is open, what has changed, and what can be done.

import { selectedPoints } from "./actions.js";
import type { Canvas } from "./canvas.js";
import { byId, short } from "./dom.js";
import type { Editor } from "./editor.js";
import type { View } from "./font-file.js";
import { type Layer, distance } from "./layer.js";

/** Measuring waits for a pause of so many milliseconds, so that a slider never waits for it. */
const PAUSE = 60;

function show(id: string, text: string) {
  const element = byId(id, HTMLElement);
  // A screen reader would repeat a message that is set again.
  if (element.textContent !== text) element.textContent = text;
}

const wholeOf = ({ contours, components }: Layer) => [...contours, ...components];

export class Status {
  #measured: View | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly canvas: Canvas,
  ) {}

  draw(): void {
    const { work, typeface, message, shown, scene } = this.editor;
    const { original, layer } = shown;
    const change = (count: (own: Layer) => number) =>
      [...new Set([original, layer].map((own) => short(count(own))))].join(" → ");
    show("font-name", work.typefaces.length > 1 ? "" : typeface.font.name);
    show("glyph-name", typeface.nameOf(work.glyph));
    show("point-count", change((own) => wholeOf(own).flat().length));
    show("contour-count", change((own) => wholeOf(own).length));
    show("advance", change(({ advance }) => advance));
    const places = selectedPoints(scene).map(({ at }) => `${short(at.x)}, ${short(at.y)}`);
    show("selected", places.length > 1 ? `${places.length} points` : (places[0] ?? "none"));
    show("message", message.text);
    byId("message", HTMLElement).classList.toggle("error", message.isError);

    byId("undo", HTMLButtonElement).disabled = work.past.length === 0;
    byId("redo", HTMLButtonElement).disabled = work.future.length === 0;
    byId("revert", HTMLButtonElement).disabled = !work.file.edits.has(work.glyph);
    byId("components", HTMLElement).hidden = layer.bases.length === 0;
    byId("components", HTMLElement).title = layer.trouble ?? "";
    byId("decompose", HTMLButtonElement).hidden = layer.trouble !== null;
    show("bases", `${layer.trouble === null ? "" : "not shown: "}${layer.bases.join(", ")}`);
    if (shown !== this.#measured) {
      [this.#measured, this.canvas.movement] = [shown, null];
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#measure(), PAUSE);
    }
  }

  #measure(): void {
    const { work, shown } = this.editor;
    try {
      const ends = (this.canvas.movement = work.file.movement(work.glyph, shown.place));
      const isGone = wholeOf(shown.layer).length === 0 && wholeOf(shown.original).length > 0;
      show("moved", isGone ? "all" : short(ends ? distance(...ends) : 0));
    } catch {
      show("moved", "unknown");
    }
    this.canvas.draw();
  }
}
