// The bars above and below the canvas: what is open, what has changed, and what can be done.

import type { Canvas } from "./canvas.js";
import { byId, html, short } from "./dom.js";
import type { Editor } from "./editor.js";
import { type Layer, keyOf, pointsOf } from "./layer.js";
import { movement } from "./moved.js";

/** Measuring waits for a pause of so many milliseconds, so that a slider never waits for it. */
const PAUSE = 60;

const show = (id: string, text: string) => (byId(id, HTMLElement).textContent = text);

export class Status {
  #measured: Layer | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly canvas: Canvas,
  ) {}

  draw(): void {
    const { font, glyph, history, message, shown, scene, master } = this.editor;
    const original = this.editor.inView(history.original);
    const change = (count: (layer: Layer) => number) =>
      [...new Set([original, shown].map((layer) => short(count(layer))))].join(" → ");
    show("font-name", font.name);
    show("glyph-name", font.glyphName(glyph));
    show(
      "point-count",
      change(({ contours }) => contours.flat().length),
    );
    show(
      "contour-count",
      change(({ contours }) => contours.length),
    );
    show(
      "advance",
      change(({ advance }) => advance),
    );
    const selected = pointsOf(scene.layer.contours).filter(({ id }) =>
      scene.selection.has(keyOf(id)),
    );
    const places = selected.map(({ at }) => `${short(at.x)}, ${short(at.y)}`);
    show("selected", places.length > 1 ? `${places.length} points` : (places[0] ?? "none"));
    show("message", message.text);
    byId("message", HTMLElement).classList.toggle("error", message.isError);

    byId("undo", HTMLButtonElement).disabled = history.past.length === 0;
    byId("redo", HTMLButtonElement).disabled = history.future.length === 0;
    byId("revert", HTMLButtonElement).disabled = history.now.layers === history.original;
    byId("save-font", HTMLButtonElement).hidden = !font.listing.truetype;
    byId("components", HTMLElement).hidden = shown.bases.length === 0;
    byId("decompose", HTMLButtonElement).hidden = shown.components.length === 0;
    show("bases", `${shown.components.length > 0 ? "" : "not shown: "}${shown.bases.join(", ")}`);
    const masters = byId("master", HTMLSelectElement);
    masters.hidden = byId("drift-row", HTMLElement).hidden = scene.layers.length < 2;
    masters.replaceChildren(...scene.layers.map((layer) => html("option", {}, layer.master)));
    masters.selectedIndex = master;
    if (shown !== this.#measured) this.#measure(original, shown);
  }

  #measure(original: Layer, shown: Layer): void {
    [this.#measured, this.canvas.movement] = [shown, undefined];
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      try {
        this.canvas.movement = movement(original, shown);
        const isGone = shown.contours.length === 0 && original.contours.length > 0;
        show("moved", isGone ? "all" : short(this.canvas.movement?.distance ?? 0));
      } catch {
        show("moved", "unknown");
      }
      this.canvas.draw();
    }, PAUSE);
  }
}
