// Files in and out. Nothing leaves the browser.

import { byId, html, onClick, svg } from "./dom.js";
import type { Editor } from "./editor.js";
import { FontFile, type Written, isGlif } from "./font-file.js";
import { type Heights, bounds, inkPath } from "./layer.js";

/** What `scripts/build.ts` writes as `sample.json`. */
export interface Sample {
  heights: Heights;
  glifs: [name: string, text: string][];
}

export async function openSample(): Promise<FontFile> {
  const response = await fetch(new URL("./sample.json", import.meta.url));
  const { heights, glifs } = (await response.json()) as Sample;
  const sources = glifs.map(([name, text]) => ({ name, bytes: new TextEncoder().encode(text) }));
  return FontFile.open(sources, heights);
}

/** Opens what the user picks or drops: one font, or any number of `.glif` files. */
export function acceptFiles(editor: Editor, show: (font: FontFile) => void): void {
  const open = (files: File[]) =>
    editor.guard(async () => {
      if (files.length === 0) return;
      const names = files.map(({ name }) => name);
      if (names.some((name) => /\.(ufoz?|designspace)$/i.test(name))) {
        throw new Error("Open the .glif files inside a UFO's glyphs folder, a TTF or an OTF");
      }
      if (files.length > 1 && !names.every(isGlif)) {
        throw new Error("Open one font, or any number of .glif files");
      }
      const read = async (file: File) => ({
        name: file.name,
        bytes: new Uint8Array(await file.arrayBuffer()),
      });
      const font = await FontFile.open(await Promise.all(files.map(read)));
      if (editor.editedGlyphs().length === 0 || confirm("Close the glyphs that you edited?")) {
        show(font);
      }
    });
  const picker = byId("picker", HTMLInputElement);
  onClick("open", () => picker.click());
  picker.addEventListener("change", () => {
    void open([...(picker.files ?? [])]).then(() => (picker.value = ""));
  });
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(type, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") void open([...(event.dataTransfer?.files ?? [])]);
    });
  }
}

/** What is on the canvas is what is downloaded, so `settle` first applies a preview. */
export function offerDownloads(editor: Editor, settle: () => void): void {
  const offer = (id: string, write: () => [name: string, Written]) =>
    onClick(id, () => {
      settle();
      void editor.guard(() => {
        const [name, { bytes, notes }] = write();
        const href = URL.createObjectURL(new Blob([bytes]));
        html("a", { href, download: name }).click();
        setTimeout(() => URL.revokeObjectURL(href), 60_000);
        editor.say([`Downloaded ${name}`, ...notes].join("; "));
      });
    });
  // A UFO marks capitals, so that A and a differ on any file system.
  const stem = () =>
    editor.font.glyphName(editor.glyph).replace(/[A-Z]/g, "$&_").replace(/^\./, "_");
  offer("save-glif", () => {
    const { font, glyph } = editor;
    const source = font.sources[glyph]?.name ?? "";
    return [isGlif(source) ? source : `${stem()}.glif`, font.writeGlif(glyph, editor.scene.layer)];
  });
  offer("save-font", () => [editor.font.name, editor.font.writeFont(editor.editedGlyphs())]);
  offer("save-svg", () => {
    const { layer } = editor.scene;
    const { left, right, low, high } = bounds(layer);
    const viewBox = [left, -high, right - left, high - low].join(" ");
    const ink = svg("path", { d: inkPath(layer), transform: "scale(1 -1)" });
    const text = new XMLSerializer().serializeToString(svg("svg", { viewBox }, ink));
    return [`${stem()}.svg`, { bytes: new TextEncoder().encode(text), notes: [] }];
  });
}
