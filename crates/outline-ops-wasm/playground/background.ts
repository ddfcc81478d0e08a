// Runs a job in the worker. Meanwhile a dialogue shows how far it is, and keeps the font as it is.

import { byId } from "./dom.js";
import type { Editor } from "./editor.js";
import type { Attempt, Outcome, Written } from "./font-file.js";
import type { Job, News } from "./worker.js";

/** Gives undefined if the user cancels. */
function run(editor: Editor, title: string, attempt?: Job["attempt"]): Promise<unknown> {
  const [dialogue, bar] = [byId("busy", HTMLDialogElement), byId("progress", HTMLProgressElement)];
  const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
  byId("busy-title", HTMLElement).textContent = title;
  bar.removeAttribute("value");
  dialogue.showModal();
  const done = new Promise((resolve, reject) => {
    // The dialogue of the last job may report its closing only now.
    dialogue.onclose = () => {
      if (!dialogue.open) resolve(undefined);
    };
    worker.onerror = ({ message }) => reject(new Error(message || "The worker cannot start"));
    worker.onmessage = ({ data }: MessageEvent<News>) => {
      if ("progress" in data) bar.value = data.progress;
      else if ("result" in data) resolve(data.result);
      else reject(new Error(data.failure));
    };
    worker.postMessage({ sources: editor.work.file.sources, edits: editor.edits(), attempt } satisfies Job);
  });
  return done.finally(() => {
    worker.terminate();
    dialogue.close();
  });
}

export const attemptInBackground = (editor: Editor, title: string, attempt: Attempt) =>
  run(editor, title, [editor.work.glyph, attempt]) as Promise<Outcome | undefined>;

export const writeInBackground = (editor: Editor) =>
  run(editor, "Writing the font") as Promise<Written | undefined>;
