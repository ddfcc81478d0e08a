// The side panel. An open operation is previewed with its controls' values until it is applied.

import { CATALOGUE, CHECK, type Control, type Entry, type Value } from "./catalogue.js";
import { byId, html, plural, short } from "./dom.js";
import type { Action, Editor, Preview } from "./editor.js";
import { remarkButton } from "./remarks.js";

export class Panel {
  #open: { name: string; body: HTMLElement; heading: HTMLElement } | undefined;
  #reported: Preview | undefined;
  readonly #remarks = html("ul", { class: "remarks" });
  readonly #apply = html("button", { class: "primary", title: "Enter" }, "Apply");
  readonly #footer: HTMLElement;

  constructor(private readonly editor: Editor) {
    const cancel = html("button", { title: "Esc" }, "Cancel");
    cancel.addEventListener("click", () => this.close());
    this.#apply.addEventListener("click", () => this.apply());
    const buttons = html("div", { class: "buttons" }, cancel, this.#apply);
    this.#footer = html("div", {}, this.#remarks, buttons);
    editor.watch(() => this.#report(editor.preview));
    this.reset();
  }

  /** Makes the controls anew, for the em of the font. */
  reset(): void {
    this.close();
    const groups = Object.entries(CATALOGUE).flatMap(([title, entries]) => [
      html("h2", {}, title),
      ...entries.map((entry) => this.#section(entry)),
    ]);
    byId("operations", HTMLElement).replaceChildren(...groups);
  }

  apply(): void {
    const outcome = this.editor.preview;
    if (!outcome?.view) return;
    this.close();
    this.editor.accept(outcome);
  }

  /** Before the user turns elsewhere: what is on the canvas is kept, and reaches no other glyph. */
  settle(): void {
    this.apply();
    if (this.#open?.name !== CHECK) this.close();
  }

  /** Says whether an operation was open. */
  close(): boolean {
    if (!this.#open) return false;
    // The focus must not be lost with the controls.
    if (this.#open.body.querySelector(":focus-visible")) this.#open.heading.focus();
    this.#open.body.hidden = true;
    this.#open.heading.ariaExpanded = "false";
    this.#open = undefined;
    this.editor.tryOut(undefined);
    return true;
  }

  #section({ name, hint, controls, run }: Entry): HTMLElement {
    const values = new Map<string, Value>();
    const row = (control: Control) =>
      controlRow(control, this.editor.typeface.font.unitsPerEm / 1000, (value) => {
        if (value === "") values.delete(control.key);
        else values.set(control.key, value);
        if (this.#open?.name === name) this.editor.changed();
      });
    const action: Action = (scene) => run(scene, Object.fromEntries(values));
    const body = html("div", { hidden: true }, html("p", {}, hint), ...controls.map(row));
    const heading = html("button", { class: "heading", "aria-expanded": "false" }, name);
    heading.addEventListener("click", () => {
      const wasOpen = this.#open?.body === body;
      this.close();
      if (wasOpen) return;
      this.#open = { name, body, heading };
      [body.hidden, heading.ariaExpanded] = [false, "true"];
      body.append(this.#footer);
      body.scrollIntoView({ block: "nearest" });
      this.editor.tryOut(action);
    });
    return html("section", { "aria-label": name }, heading, body);
  }

  #report(preview: Preview | undefined): void {
    if (!preview || preview === this.#reported) return;
    this.#reported = preview;
    const { editor } = this;
    const { changes, reports, warnings, failure, view } = preview;
    const items = reports.flatMap(({ glyph, remarks }) =>
      remarks.map((remark) => html("li", { class: "found" }, remarkButton(editor, glyph, remark))),
    );
    for (const text of failure ? [failure] : warnings) items.push(html("li", { class: "found" }, text));
    if (view) {
      const distance = reports.find(({ glyph }) => glyph === editor.work.glyph)?.distance ?? 0;
      items.push(html("li", {}, `Within ${distance} units of the true shape`));
    }
    if (changes.length > 1) items.push(html("li", {}, `Changes ${plural(changes.length - 1, "composite")} too`));
    if (items.length === 0) items.push(html("li", {}, "Nothing to change"));
    this.#remarks.replaceChildren(...items);
    this.#apply.disabled = !view;
  }
}

/** Calls `set` with the first value, and with each new one. */
function controlRow(control: Control, scale: number, set: (value: Value) => void): HTMLElement {
  const { label } = control;
  if (control.kind === "slider") return sliderRow(control, control.scales ? scale : 1, set);
  set(control.value);
  if (control.kind === "flag") {
    const box = html("input", { type: "checkbox", checked: control.value });
    box.addEventListener("change", () => set(box.checked));
    return html("label", { class: "flag" }, box, label);
  }
  const buttons = Object.entries(control.choices).map(([value, text]) => {
    const button = html("button", { "aria-pressed": String(value === control.value) }, text);
    button.addEventListener("click", () => {
      for (const other of buttons) other.ariaPressed = String(other === button);
      set(value);
    });
    return button;
  });
  const group = html("div", { class: "segmented", role: "group", "aria-label": label }, ...buttons);
  return label ? html("div", { class: "row" }, html("span", {}, label), group) : group;
}

function sliderRow(
  control: Extract<Control, { kind: "slider" }>,
  scale: number,
  set: (value: Value) => void,
): HTMLElement {
  const { label, step } = control;
  const scaled = (number: number) => short(Math.round((number * scale) / step) * step);
  const [value, min, max] = [scaled(control.value), scaled(control.min), scaled(control.max)];
  const common = { value, "aria-label": label };
  const slider = html("input", { type: "range", min, max, step, ...common });
  const field = html("input", { type: "number", step: "any", ...common });
  for (const [from, to] of [
    [slider, field],
    [field, slider],
  ] as const) {
    from.addEventListener("input", () => {
      if (!Number.isFinite(from.valueAsNumber)) return;
      to.value = from.value;
      set(from.valueAsNumber);
    });
  }
  // Until it is moved, a tolerance is the library's own, which also spares hairlines.
  if (control.key !== "tolerance") set(Number(value));
  return html("div", { class: "row" }, html("span", {}, label), slider, field);
}
