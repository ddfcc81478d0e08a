// The playground: makes its parts, and connects its buttons and keys.

import { init } from "../js/index.js";
import { deleteSelection } from "./actions.js";
import { Canvas } from "./canvas.js";
import { byId, messageOf, onClick } from "./dom.js";
import { moved } from "./dragging.js";
import { Editor } from "./editor.js";
import { acceptFiles, offerDownloads, openSample } from "./files.js";
import { GlyphList, drawText } from "./glyph-list.js";
import { decomposed, keyOf, pointsOf } from "./layer.js";
import { Panel } from "./panel.js";
import { Pointer } from "./pointer.js";
import { Status } from "./status.js";
import { Viewport } from "./viewport.js";

const TOOLS = { v: "select", p: "insert", k: "knife" };
const ARROWS = {
  arrowleft: [-1, 0],
  arrowright: [1, 0],
  arrowup: [0, 1],
  arrowdown: [0, -1],
} as const;

const [sample] = await Promise.all([openSample(), init()]).catch((error: unknown) => {
  byId("message", HTMLElement).textContent = `The playground cannot start: ${messageOf(error)}`;
  throw error;
});
const editor = new Editor(sample);
const viewport = new Viewport(byId("canvas", SVGSVGElement));
const canvas = new Canvas(editor, viewport);
const pointer = new Pointer(editor, viewport, canvas);
const status = new Status(editor, canvas);
const panel = new Panel(editor);
const list = new GlyphList(editor, showGlyph);
const [grid, truetype] = [byId("grid", HTMLSelectElement), byId("truetype", HTMLInputElement)];
const drift = byId("drift", HTMLInputElement);

function fit() {
  viewport.fit(editor.scene.layer, editor.font.unitsPerEm);
  editor.redraw();
}

function zoom(factor: number) {
  viewport.zoom(factor);
  editor.redraw();
}

function showGlyph(glyph: number) {
  if (glyph < 0 || glyph >= editor.font.listing.glyphs.length) return;
  void editor.guard(() => {
    editor.showGlyph(glyph);
    fit();
  });
}

function useTool(tool: string) {
  viewport.element.dataset.tool = tool;
  for (const id of Object.values(TOOLS)) byId(id, HTMLElement).ariaPressed = String(id === tool);
}

function readSettings() {
  const round = grid.value === "auto" || grid.value === "none" ? grid.value : Number(grid.value);
  const { unitsPerEm } = editor.font;
  const limit = drift.valueAsNumber || undefined;
  editor.settings = { unitsPerEm, round, drift: limit, truetype: truetype.checked };
  editor.changed();
}

/** Undo first takes back an operation that is only being tried. */
function undo() {
  if (!(editor.preview?.step && panel.close())) editor.undo();
}

function select(all: boolean) {
  const keys = pointsOf(editor.scene.layer.contours).map(({ id }) => keyOf(id));
  editor.amend({ selection: new Set(all ? keys : []) });
}

function keyActions({ ctrlKey, metaKey, shiftKey }: KeyboardEvent): Record<string, () => void> {
  const redo = () => editor.redo();
  if (ctrlKey || metaKey) return { z: shiftKey ? redo : undo, y: redo, a: () => select(true) };
  const remove = () => editor.run((scene) => deleteSelection(scene, {}));
  const actions: Record<string, () => void> = {
    delete: remove,
    backspace: remove,
    enter: () => panel.apply(),
    escape: () => {
      if (!panel.close()) select(false);
    },
    " ": () => viewport.element.classList.add("filled"),
    "[": () => showGlyph(editor.glyph - 1),
    "]": () => showGlyph(editor.glyph + 1),
    "+": () => zoom(1.25),
    "=": () => zoom(1.25),
    "-": () => zoom(0.8),
    "0": fit,
  };
  for (const [key, tool] of Object.entries(TOOLS)) actions[key] = () => useTool(tool);
  for (const [key, [x, y]] of editor.scene.selection.size > 0 ? Object.entries(ARROWS) : []) {
    const step = shiftKey ? 10 : 1;
    actions[key] = () => editor.commit(moved(editor.scene, { x: x * step, y: y * step }));
  }
  return actions;
}

/** Whether the element with the focus needs this key for itself. */
function isTaken({ key, target }: KeyboardEvent): boolean {
  if (target instanceof HTMLButtonElement) return key === "Enter" || key === " ";
  if (!(target instanceof HTMLInputElement)) return target instanceof HTMLSelectElement;
  if (target.type === "number") return key !== "Enter" && key !== "Escape";
  return target.type === "range"
    ? key.startsWith("Arrow")
    : target.type !== "checkbox" || key === " ";
}

document.addEventListener("keydown", (event) => {
  const action = keyActions(event)[event.key.toLowerCase()];
  if (!action || isTaken(event) || pointer.isDragging) return;
  event.preventDefault();
  action();
});
document.addEventListener("keyup", ({ key }) => {
  if (key === " ") viewport.element.classList.remove("filled");
});
// A button that was clicked gives the focus up, so that Enter and Space reach the canvas.
document.addEventListener("click", ({ detail, target }) => {
  if (detail > 0) (target as Element).closest("button")?.blur();
});

for (const tool of Object.values(TOOLS)) onClick(tool, () => useTool(tool));
onClick("undo", undo);
onClick("redo", () => editor.redo());
onClick("fit", fit);
onClick("zoom-in", () => zoom(1.25));
onClick("zoom-out", () => zoom(0.8));
onClick("revert", () => editor.commit({ layers: editor.history.original, selection: new Set() }));
onClick("decompose", () => {
  const { layers, selection } = editor.scene;
  editor.commit({ layers: layers.map(decomposed), selection });
});
const masters = byId("master", HTMLSelectElement);
masters.addEventListener("change", () => {
  editor.master = masters.selectedIndex;
  masters.blur();
  editor.changed();
});
for (const setting of [grid, drift, truetype]) setting.addEventListener("input", readSettings);
byId("text", HTMLInputElement).addEventListener("input", () => editor.redraw());
new ResizeObserver(() => editor.redraw()).observe(viewport.element);

offerDownloads(editor, () => panel.apply());
acceptFiles(editor, (font) => {
  editor.open(font);
  [grid.value, truetype.checked] = ["auto", font.listing.truetype];
  drift.valueAsNumber = Math.round(0.003 * font.unitsPerEm);
  readSettings();
  panel.reset();
  list.reset();
  fit();
});
editor.watch(() => {
  status.draw();
  canvas.draw();
  drawText(editor);
});
useTool("select");
fit();
