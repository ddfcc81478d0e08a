// The glyph as a `.glif` file or a picture, and the font in the format that it came in.

import { writeInBackground } from "./background.js";
import { html, onClick, svg } from "./dom.js";
import type { Editor } from "./editor.js";
import type { Written } from "./font-file.js";
import { bounds, pathOf } from "./layer.js";

/** In ems, the width of the line that shows an open contour. */
const LINE = 0.004;

/** The name of the glyph's file, with its master if it has several. */
function stem({ typeface, work }: Editor): string {
  const { masters, place } = work.view;
  // A UFO marks capitals, so that A and a differ on any file system.
  const name = typeface.nameOf(work.glyph).replace(/[A-Z]/g, "$&_").replace(/^\./, "_");
  const master = masters.length > 1 ? ` (${masters[place.master ?? -1]?.name ?? "between masters"})` : "";
  return `${name}${master}`.replace(/["*/:<>?\\|]/g, "_");
}

function glif(editor: Editor): Written {
  const { file, glyph, view } = editor.work;
  if (view.place.master === null) throw new Error("Choose a master to download its glyph");
  return { name: `${stem(editor)}.glif`, bytes: file.writeGlif(glyph, view.place.master), notes: [] };
}

function picture(editor: Editor): Written {
  const { layer } = editor.scene;
  const { left, right, low, high } = bounds(layer);
  const [width, open] = [LINE * editor.typeface.font.unitsPerEm, pathOf(layer, "open")];
  const viewBox = [left - width, -high - width, right - left + 2 * width, high - low + 2 * width].join(" ");
  const lines = open ? [svg("path", { d: open, fill: "none", stroke: "black", "stroke-width": width })] : [];
  const drawing = svg("g", { transform: "scale(1 -1)" }, svg("path", { d: pathOf(layer, "closed") }), ...lines);
  const text = new XMLSerializer().serializeToString(svg("svg", { viewBox }, drawing));
  const notes = layer.trouble === null ? [] : [`its components are not in it: ${layer.trouble}`];
  return { name: `${stem(editor)}.svg`, bytes: new TextEncoder().encode(text), notes };
}

/** What is on the canvas is what is downloaded, so `settle` first applies a preview. */
export function offerDownloads(editor: Editor, settle: () => void, onFont: () => void): void {
  const font = async () => {
    const written = await writeInBackground(editor);
    if (written) onFont();
    return written;
  };
  for (const [id, write] of Object.entries({ "save-glif": glif, "save-svg": picture, "save-font": font })) {
    const download = async () => {
      settle();
      const written = await write(editor);
      if (!written) return;
      const href = URL.createObjectURL(new Blob([written.bytes]));
      html("a", { href, download: written.name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      editor.say([`Downloaded ${written.name}`, ...written.notes].join("; "));
    };
    onClick(id, () => void editor.guard(download));
  }
}
