// The menu of masters, and a slider for each axis in the user's units.

import { byId, html, short } from "./dom.js";
import type { Editor } from "./editor.js";
import type { Axis, Font, View } from "./font-file.js";

/** Follows pairs from their first numbers to their second, within their ends. */
function along(pairs: [number, number][], x: number): number {
  const sorted = pairs.toSorted(([a], [b]) => a - b);
  const [low, high] = [sorted.findLast(([own]) => own <= x), sorted.find(([own]) => own >= x)];
  if (!low || !high || low[0] === high[0]) return (low ?? high)?.[1] ?? 0;
  return low[1] + ((high[1] - low[1]) * (x - low[0])) / (high[0] - low[0]);
}

export class Places {
  readonly #menu = byId("master", HTMLSelectElement);
  #inputs: HTMLInputElement[][] = [];
  #font: Font | undefined;
  #view: View | undefined;

  constructor(private readonly editor: Editor) {
    this.#menu.addEventListener("change", () => {
      const master = this.#menu.selectedIndex;
      const location = editor.work.view.masters[master]?.location ?? [];
      void editor.guard(() => editor.show(editor.work.glyph, { master, location }));
    });
    editor.watch(() => this.#draw());
  }

  #draw(): void {
    const { font } = this.editor.typeface;
    const { view } = this.editor.work;
    if (font !== this.#font) {
      this.#inputs = [];
      byId("axes", HTMLElement).replaceChildren(...font.axes.map((axis, index) => this.#row(axis, index)));
      byId("design-space", HTMLElement).hidden = font.axes.length === 0;
    }
    if (view !== this.#view) {
      const between = html("option", { disabled: true }, "Between masters");
      this.#menu.replaceChildren(...view.masters.map(({ name }) => html("option", {}, name)), between);
      this.#menu.selectedIndex = view.place.master ?? view.masters.length;
      this.#menu.hidden = byId("drift-row", HTMLElement).hidden = view.masters.length < 2;
      font.axes.forEach(({ stops }, axis) => {
        const value = short(along(stops, view.place.location[axis] ?? 0));
        for (const input of this.#inputs[axis] ?? []) if (input !== document.activeElement) input.value = value;
      });
    }
    [this.#font, this.#view] = [font, view];
  }

  #row({ name, stops }: Axis, axis: number): HTMLElement {
    const { editor } = this;
    const values = stops.map(([, value]) => value);
    const common = { min: Math.min(...values), max: Math.max(...values), step: "any", "aria-label": name };
    const inputs = ["range", "number"].map((type) => html("input", { type, ...common }));
    for (const input of inputs) {
      input.addEventListener("input", () => {
        if (!Number.isFinite(input.valueAsNumber)) return;
        const location = editor.typeface.font.axes.map((_, own) => editor.work.view.place.location[own] ?? 0);
        location[axis] = along(stops.map(([normalised, value]) => [value, normalised]), input.valueAsNumber);
        void editor.guard(() => editor.show(editor.work.glyph, { master: null, location }));
      });
      // A glyph whose masters do not interpolate has stayed at one of them.
      input.addEventListener("blur", () => {
        this.#view = undefined;
        editor.redraw();
      });
    }
    this.#inputs.push(inputs);
    return html("div", { class: "row" }, html("span", { title: name }, name), ...inputs);
  }
}
