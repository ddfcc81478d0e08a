// A finding or a note, as a line that leads to its place.

import { html } from "./dom.js";
import type { Editor } from "./editor.js";
import type { Remark } from "./font-file.js";

/** `leave` comes before the editor turns to another glyph. */
export function remarkButton(editor: Editor, glyph: number, remark: Remark, leave?: () => void) {
  const name = glyph === editor.work.glyph && !leave ? [] : [html("b", {}, editor.typeface.nameOf(glyph)), " "];
  const button = html("button", { class: "remark" }, ...name, remark.message, remark.at ? ` (${remark.at.map(Math.round).join(", ")})` : "");
  button.addEventListener("click", () => {
    void editor.guard(() => {
      leave?.();
      if (leave || glyph === editor.work.glyph) editor.show(glyph, remark.place ?? undefined);
      editor.mark = remark.at;
    });
  });
  return button;
}
