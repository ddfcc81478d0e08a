// The font's glyphs as a grid, and a line of text set in them.

import { byId, html, svg } from "./dom.js";
import type { Editor } from "./editor.js";
import type { Typeface } from "./typeface.js";

/** In the line of text, this stands for the glyph that is being edited. */
const CURRENT = "/?";
/** In pixels: the least width of a cell, and the height of a row. */
const [CELL, ROW] = [62, 74];
/** The rows beyond each end of the view that are drawn too, so that scrolling shows no gap. */
const SPARE_ROWS = 3;

const flipped = (d: string, x = 0) => svg("path", { d, transform: `matrix(1 0 0 -1 ${x} 0)` });

/** A font may have 65,535 glyphs, so only those in view have cells. */
export class GlyphList {
  readonly #view = byId("glyphs", HTMLElement);
  readonly #grid = this.#view.appendChild(html("div"));
  readonly #search = byId("search", HTMLInputElement);
  /** The cell of each glyph in view, and the editor's version when it was painted. */
  readonly #cells = new Map<number, { button: HTMLElement; version: number }>();
  #typeface: Typeface | undefined;
  #listed: number[] = [];
  #current: number | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly pick: (glyph: number) => void,
  ) {
    this.#search.addEventListener("input", () => this.#filter());
    this.#search.addEventListener("keydown", ({ key }) => {
      const [best] = this.#listed;
      if (key !== "Enter" || best === undefined) return;
      pick(best);
      byId("canvas", SVGSVGElement).focus();
    });
    this.#view.addEventListener("keydown", (event) => {
      const row = this.#columns;
      const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -row, ArrowDown: row }[event.key];
      if (!step) return;
      event.preventDefault();
      event.stopPropagation();
      this.step(step);
    });
    this.#view.addEventListener("scroll", () => this.#draw());
    new ResizeObserver(() => this.#draw()).observe(this.#view);
    editor.watch(() => this.#follow());
  }

  /** Turns to the glyph that is listed so many places on. */
  step(by: number): void {
    const glyph = this.#listed[this.#listed.indexOf(this.editor.work.glyph) + by];
    if (glyph !== undefined) this.pick(glyph);
  }

  get #columns(): number {
    return Math.max(1, Math.floor(this.#grid.clientWidth / CELL));
  }

  #filter(): void {
    const wanted = this.#search.value.trim();
    this.#listed = this.editor.typeface.search(wanted);
    byId("no-glyph", HTMLElement).textContent = this.#listed.length > 0 ? "" : `No glyph matches “${wanted}”`;
    this.#view.scrollTop = 0;
    this.#draw();
  }

  #follow(): void {
    const { typeface, work } = this.editor;
    const hasFocus = this.#view.contains(document.activeElement);
    if (typeface !== this.#typeface) {
      [this.#typeface, this.#search.value, this.#current] = [typeface, "", undefined];
      this.#cells.clear();
      this.#grid.replaceChildren();
      this.#filter();
    }
    if (work.glyph !== this.#current && this.#listed.includes(work.glyph)) {
      const top = ROW * Math.floor(this.#listed.indexOf(work.glyph) / this.#columns);
      const { scrollTop, clientHeight } = this.#view;
      this.#view.scrollTop = Math.min(top, Math.max(scrollTop, top + ROW - clientHeight));
    }
    this.#draw();
    if (hasFocus && work.glyph !== this.#current) this.#cells.get(work.glyph)?.button.focus();
    this.#current = work.glyph;
  }

  #draw(): void {
    const { work, version } = this.editor;
    const [columns, { scrollTop, clientHeight }] = [this.#columns, this.#view];
    const first = columns * Math.max(0, Math.floor(scrollTop / ROW) - SPARE_ROWS);
    const inView = this.#listed.slice(first, columns * (Math.ceil((scrollTop + clientHeight) / ROW) + SPARE_ROWS));
    this.#grid.style.height = `${ROW * Math.ceil(this.#listed.length / columns)}px`;
    for (const [glyph, { button }] of this.#cells) {
      if (!inView.includes(glyph) && this.#cells.delete(glyph)) button.remove();
    }
    // Tab stops once in the list, and the arrows move within it.
    const stop = inView.includes(work.glyph) ? work.glyph : inView[0];
    inView.forEach((glyph, index) => {
      const cell = this.#cells.get(glyph) ?? this.#newCell(glyph);
      const [row, column] = [Math.floor((first + index) / columns), index % columns];
      cell.button.style.cssText = `top: ${ROW * row}px; left: ${(100 * column) / columns}%; --columns: ${columns}`;
      cell.button.tabIndex = glyph === stop ? 0 : -1;
      cell.button.ariaCurrent = glyph === work.glyph ? "true" : null;
      if (cell.version !== version) this.#paint(cell.button, glyph);
      cell.version = version;
    });
  }

  #newCell(glyph: number) {
    const name = this.editor.typeface.nameOf(glyph);
    const cell = { button: html("button", { title: name, "aria-label": name }), version: -1 };
    cell.button.addEventListener("click", () => this.pick(glyph));
    this.#grid.append(cell.button);
    this.#cells.set(glyph, cell);
    return cell;
  }

  #paint(button: HTMLElement, glyph: number): void {
    const { work, typeface } = this.editor;
    const [data, advance] = work.file.picture(glyph, { master: 0, location: [] });
    const em = typeface.font.unitsPerEm;
    const viewBox = [advance / 2 - 0.6 * em, -0.92 * em, 1.2 * em, 1.2 * em].join(" ");
    button.replaceChildren(svg("svg", { viewBox }, flipped(data)), html("span", {}, button.title));
    button.classList.toggle("edited", work.file.edits.has(glyph));
  }
}

export function drawText({ typeface, work, shown }: Editor): void {
  const parts = byId("text", HTMLInputElement).value.match(/\/\?|./gu) ?? [];
  const glyphs = parts.flatMap((part) => (part === CURRENT ? work.glyph : (typeface.glyphOf(part) ?? [])));
  const pictures = new Map([...new Set(glyphs)].map((glyph) => [glyph, work.file.picture(glyph, shown.place)]));
  let x = 0;
  const paths = glyphs.map((glyph) => {
    const [data, advance] = pictures.get(glyph) ?? ["", 0];
    x += advance;
    return flipped(data, x - advance);
  });
  const [line, em] = [byId("line", SVGSVGElement), typeface.font.unitsPerEm];
  line.setAttribute("viewBox", [0, -0.9 * em, x, 1.2 * em].join(" "));
  line.replaceChildren(...paths);
}
