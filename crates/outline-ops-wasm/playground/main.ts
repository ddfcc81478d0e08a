// The playground: makes its parts, and connects them.

import { init } from "../js/index.js";
import { decompose } from "./actions.js";
import { Canvas } from "./canvas.js";
import { byId, html, messageOf, onClick, plural } from "./dom.js";
import { offerDownloads } from "./downloads.js";
import { Editor } from "./editor.js";
import { FontFile } from "./font-file.js";
import { GlyphList, drawText } from "./glyph-list.js";
import { type Keys, listenToKeys, pointKeys } from "./keys.js";
import { acceptFiles, sample } from "./opening.js";
import { Panel } from "./panel.js";
import { Places } from "./places.js";
import { Pointer } from "./pointer.js";
import { Status } from "./status.js";
import { Storage } from "./storage.js";
import type { Typeface } from "./typeface.js";
import { Viewport } from "./viewport.js";
import { offerWholeFont } from "./whole-font.js";

const TOOLS = { v: "select", p: "insert", k: "knife" };

/** An editor with the work of the last visit, or else with the sample. */
async function start(): Promise<[Editor, Storage]> {
  const [storage] = await Promise.all([Storage.open(), init()]);
  let trouble = "";
  try {
    const stored = await storage.load();
    if (stored) {
      const editor = new Editor(await FontFile.open(...stored));
      storage.adopt(editor.work.file);
      editor.say(`Your edits to ${plural(stored[1].length, "glyph")} are back`);
      return [editor, storage];
    }
  } catch (error) {
    trouble = `Your last edits cannot be opened: ${messageOf(error)}`;
  }
  const editor = new Editor(await FontFile.open(await sample()));
  editor.say(trouble, true);
  return [editor, storage];
}

const [editor, storage] = await start().catch((error: unknown) => {
  byId("message", HTMLElement).textContent = `The playground cannot start: ${messageOf(error)}`;
  throw error;
});
const viewport = new Viewport(byId("canvas", SVGSVGElement));
const canvas = new Canvas(editor, viewport);
const pointer = new Pointer(editor, viewport, canvas);
const status = new Status(editor, canvas);
const [grid, drift] = [byId("grid", HTMLSelectElement), byId("drift", HTMLInputElement)];
const [fonts, comb] = [byId("fonts", HTMLSelectElement), byId("comb", HTMLInputElement)];
let [typeface, fitted]: [Typeface | undefined, number | undefined] = [undefined, undefined];
let isDownloaded = false;

// This comes first, since it makes the preview that the other views draw.
editor.watch(() => {
  if (editor.typeface !== typeface) followTypeface();
  if (editor.work.glyph !== fitted) fit();
  status.draw();
  canvas.draw();
  drawText(editor);
});
const panel = new Panel(editor);
const list = new GlyphList(editor, showGlyph);
new Places(editor);

function followTypeface() {
  [typeface, fitted] = [editor.typeface, undefined];
  const { typefaces } = editor.work;
  fonts.replaceChildren(...typefaces.map(({ font }) => html("option", {}, font.name)));
  [fonts.hidden, fonts.selectedIndex] = [typefaces.length < 2, typefaces.indexOf(typeface)];
  panel.reset();
}

function fit() {
  viewport.fit(editor.scene.layer, editor.typeface.font.unitsPerEm);
  fitted = editor.work.glyph;
  editor.redraw();
}

function zoom(factor: number) {
  viewport.zoom(factor);
  editor.redraw();
}

function showGlyph(glyph: number) {
  if (glyph === editor.work.glyph) return;
  void editor.guard(() => {
    panel.settle();
    editor.show(glyph);
  });
}

function useTool(tool: string) {
  viewport.element.dataset.tool = tool;
  for (const id of Object.values(TOOLS)) byId(id, HTMLElement).ariaPressed = String(id === tool);
}

function readSettings() {
  editor.settings = {
    round: grid.value === "auto" || grid.value === "none" ? grid.value : Number(grid.value),
    drift: Number.isFinite(drift.valueAsNumber) ? drift.valueAsNumber : null,
    // Whoever edits one glyph by hand wants it changed.
    drop_hints: true,
    option_names: { drop_hints: "“Change hinted glyphs too”", drift: "Drift" },
  };
}

/** Undo first takes back an operation that is only being tried. */
function undo() {
  if (!(editor.preview?.view && panel.close())) editor.undo();
}

function pageKeys({ ctrlKey, metaKey, shiftKey }: KeyboardEvent): Keys {
  const redo = () => editor.redo();
  if (ctrlKey || metaKey) return { z: shiftKey ? redo : undo, y: redo };
  const tools = Object.entries(TOOLS).map(([key, tool]) => [key, () => useTool(tool)] as const);
  return {
    ...Object.fromEntries(tools),
    enter: () => panel.apply(),
    escape: () => {
      if (!panel.close()) editor.select(new Set());
    },
    " ": () => viewport.element.classList.add("filled"),
    "[": () => list.step(-1),
    "]": () => list.step(1),
    "+": () => zoom(1.25),
    "=": () => zoom(1.25),
    "-": () => zoom(0.8),
    "0": fit,
    c: () => comb.click(),
  };
}

listenToKeys((event) => (pointer.isDragging ? {} : { ...pointKeys(editor, event), ...pageKeys(event) }));
document.addEventListener("keyup", ({ key }) => {
  if (key === " ") viewport.element.classList.remove("filled");
});
for (const tool of Object.values(TOOLS)) onClick(tool, () => useTool(tool));
onClick("undo", undo);
onClick("redo", () => editor.redo());
onClick("fit", fit);
onClick("zoom-in", () => zoom(1.25));
onClick("zoom-out", () => zoom(0.8));
onClick("revert", () => {
  panel.close();
  editor.revert();
});
onClick("decompose", () => editor.run(decompose));
fonts.addEventListener("change", () => showGlyph(editor.work.typefaces[fonts.selectedIndex]?.firstToShow ?? 0));
for (const setting of [grid, drift]) {
  setting.addEventListener("input", () => {
    readSettings();
    editor.changed();
  });
}
for (const input of [comb, byId("text", HTMLInputElement)]) input.addEventListener("input", () => editor.redraw());
new ResizeObserver(() => editor.redraw()).observe(viewport.element);

offerWholeFont(editor, () => panel.settle());
offerDownloads(editor, () => panel.apply(), () => (isDownloaded = true));
acceptFiles((reading) =>
  editor.guard(async () => {
    const sources = await reading;
    if (sources.length === 0) throw new Error("There is no file in it");
    panel.settle();
    const isLost = editor.edits().length > 0 && !isDownloaded;
    if (isLost && !confirm("You have not downloaded your edits. Open another font and lose them?")) return;
    editor.open(await FontFile.open(sources));
    storage.keep(editor.work.file, []);
  }),
);
editor.watchEdits((changes) => {
  isDownloaded = false;
  storage.keep(editor.work.file, changes);
});
addEventListener("beforeunload", (event) => {
  const { file } = editor.work;
  const isAtRisk = file.edits.size > 0 && !isDownloaded && !storage.holds(file);
  if (isAtRisk || editor.preview?.view) event.preventDefault();
});
// No fault may pass in silence.
addEventListener("error", ({ message }) => {
  if (message !== editor.message.text) editor.say(message, true);
});
readSettings();
useTool("select");
editor.redraw();
