// The font's glyphs as a grid, and a line of text set in them.

import { byId, html, svg } from "./dom.js";
import type { Editor } from "./editor.js";
import { inkPath } from "./layer.js";

/** In the line of text, this stands for the glyph that is being edited. */
const CURRENT = "/?";

/** The path data and the advance of a glyph's default master, with its edits. */
function picture(editor: Editor, glyph: number): [string, number] {
  const [layer] = editor.editedGlyphs().find(([edited]) => edited === glyph)?.[1] ?? [];
  try {
    return layer ? [inkPath(layer), layer.advance] : editor.font.thumbnail(glyph);
  } catch {
    // Opening the glyph says what is wrong with it.
    return ["", 0];
  }
}

const flipped = (d: string, x = 0) => svg("path", { d, transform: `matrix(1 0 0 -1 ${x} 0)` });

export class GlyphList {
  readonly #grid = byId("glyphs", HTMLElement);
  readonly #search = byId("search", HTMLInputElement);
  #cells: HTMLElement[] = [];
  #current: HTMLElement | undefined;
  // A font may have 65,535 glyphs, so a cell is drawn when it scrolls into view.
  readonly #observer = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) {
      if (isIntersecting && target instanceof HTMLElement)
        this.#paint(Number(target.dataset.glyph));
    }
  });

  constructor(
    private readonly editor: Editor,
    pick: (glyph: number) => void,
  ) {
    this.#grid.addEventListener("click", ({ target }) => {
      const glyph = (target as Element).closest("button")?.dataset.glyph;
      if (glyph) pick(Number(glyph));
    });
    this.#search.addEventListener("input", () => this.#filter());
    this.#search.addEventListener("keydown", ({ key }) => {
      if (key !== "Enter") return;
      const { value } = this.#search;
      const named = editor.font.listing.glyphs.findIndex(([name]) => name === value);
      const best = [named, this.#typedGlyph(), this.#cells.findIndex((cell) => !cell.hidden)];
      const glyph = best.find((index) => index >= 0);
      if (glyph !== undefined) pick(glyph);
      this.#search.blur();
    });
    editor.watch(() => this.#follow());
    this.reset();
  }

  reset(): void {
    this.#observer.disconnect();
    this.#search.value = "";
    this.#grid.replaceChildren();
    this.#cells = this.editor.font.listing.glyphs.map(([name], glyph) => {
      const cell = html("button", { title: name, "aria-label": name, "data-glyph": glyph });
      this.#observer.observe(this.#grid.appendChild(cell));
      return cell;
    });
  }

  #paint(glyph: number): void {
    const { font } = this.editor;
    const [[data, advance], em] = [picture(this.editor, glyph), font.unitsPerEm];
    const viewBox = [advance / 2 - 0.6 * em, -0.92 * em, 1.2 * em, 1.2 * em].join(" ");
    const name = html("span", {}, font.glyphName(glyph));
    this.#cells[glyph]?.replaceChildren(svg("svg", { viewBox }, flipped(data)), name);
  }

  #follow(): void {
    const { glyph, history } = this.editor;
    const cell = this.#cells[glyph];
    if (cell !== this.#current) {
      this.#current?.removeAttribute("aria-current");
      cell?.setAttribute("aria-current", "true");
      cell?.scrollIntoView({ block: "nearest" });
      this.#current = cell;
    }
    cell?.classList.toggle("edited", history.now.layers !== history.original);
    this.#paint(glyph);
  }

  #typedGlyph(): number {
    const { value } = this.#search;
    return /^.$/u.test(value) ? this.editor.font.glyphOf(value) : -1;
  }

  #filter(): void {
    const [wanted, typed] = [this.#search.value, this.#typedGlyph()];
    // One letter is in half of all names, so it only finds those that start with it.
    const matches = (name: string) =>
      wanted.length > 1
        ? name.toLowerCase().includes(wanted.toLowerCase())
        : name.startsWith(wanted);
    this.#cells.forEach((cell, glyph) => (cell.hidden = glyph !== typed && !matches(cell.title)));
    this.#current?.scrollIntoView({ block: "nearest" });
  }
}

export function drawText(editor: Editor): void {
  const { font, shown } = editor;
  const parts = byId("text", HTMLInputElement).value.match(/\/\?|./gu) ?? [];
  const glyphs = parts.map((part) => (part === CURRENT ? editor.glyph : font.glyphOf(part)));
  const current = [inkPath(shown), shown.advance] as const;
  let x = 0;
  const paths = glyphs.flatMap((glyph) => {
    if (glyph < 0) return [];
    const [data, advance] = glyph === editor.glyph ? current : picture(editor, glyph);
    x += advance;
    return [flipped(data, x - advance)];
  });
  const line = byId("line", SVGSVGElement);
  line.setAttribute("viewBox", [0, -0.9 * font.unitsPerEm, x, 1.2 * font.unitsPerEm].join(" "));
  line.replaceChildren(...paths);
}
