// The keyboard. Everything that the pointer can select, it can too.

import { deleteSelection, selectedPoints } from "./actions.js";
import { moved } from "./dragging.js";
import type { Editor } from "./editor.js";
import { keyOf, pointsOf } from "./layer.js";

export type Keys = Record<string, () => void>;

const ARROWS = {
  arrowleft: [-1, 0],
  arrowright: [1, 0],
  arrowup: [0, 1],
  arrowdown: [0, -1],
} as const;

/** Whether the element with the focus needs this key for itself. */
function isTaken({ key, target }: KeyboardEvent): boolean {
  if (target instanceof HTMLElement && target.matches("button, summary")) return key === "Enter" || key === " ";
  if (!(target instanceof HTMLInputElement)) return target instanceof HTMLSelectElement;
  if (target.type === "number") return key !== "Enter" && key !== "Escape";
  return target.type === "range"
    ? /^(Arrow|Page|Home|End)/.test(key)
    : target.type !== "checkbox" || key === " ";
}

/** The keys that select and change points. */
export function pointKeys(editor: Editor, { ctrlKey, metaKey, shiftKey }: KeyboardEvent): Keys {
  const all = pointsOf(editor.scene.layer.contours).map(({ id }) => keyOf(id));
  if (ctrlKey || metaKey) return { a: () => editor.select(new Set(all)) };
  const selected = selectedPoints(editor.scene).map(({ id }) => keyOf(id));
  const step = (from: string | undefined, by: number) => () => {
    const next = all.at(from ? (all.indexOf(from) + by) % all.length : Math.min(0, by));
    if (next) editor.select(new Set([...(shiftKey ? selected : []), next]));
  };
  const remove = () => void editor.run((scene) => deleteSelection(scene, {}));
  const keys: Keys = { delete: remove, backspace: remove, n: step(selected.at(-1), 1), b: step(selected[0], -1) };
  for (const [key, [x, y]] of selected.length > 0 ? Object.entries(ARROWS) : []) {
    const units = shiftKey ? 10 : 1;
    keys[key] = () => void editor.run((scene) => moved(scene, { x: x * units, y: y * units }));
  }
  return keys;
}

/** `keysFor` says what each key does, by its name in small letters. */
export function listenToKeys(keysFor: (event: KeyboardEvent) => Keys): void {
  document.addEventListener("keydown", (event) => {
    if (isTaken(event) || document.querySelector("dialog[open]")) return;
    const action = keysFor(event)[event.key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    action();
  });
  // A button that was clicked gives the focus up, so that Enter and Space reach the canvas.
  document.addEventListener("click", ({ detail, target }) => {
    if (detail > 0) (target as Element).closest("button")?.blur();
  });
}
