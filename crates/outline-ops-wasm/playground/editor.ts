// What is being edited: a font, a glyph with its history, and the operation that is being tried.

import type { Finding, Note, Settings } from "../js/index.js";
import { messageOf } from "./dom.js";
import type { FontFile } from "./font-file.js";
import type { Layer, Selection } from "./layer.js";

/** One step of a glyph's history. */
export interface Step {
  layers: Layer[];
  selection: Selection;
}

/** What an operation works on. `layer` is the master in view. */
export interface Scene extends Step {
  layer: Layer;
  settings: Settings;
}

export interface Outcome {
  /** Absent if nothing changes. */
  step?: Step;
  /** How far the result is from the true shape. */
  distance?: number;
  findings?: Finding[];
  notes?: Note[];
  failure?: string;
}

export type Action = (scene: Scene) => Outcome;

interface History {
  original: Layer[];
  past: Step[];
  now: Step;
  future: Step[];
}

export class Editor {
  glyph = 0;
  master = 0;
  settings: Settings = {};
  /** What the user was last told, until the next change. */
  message = { text: "", isError: false };
  #font: FontFile;
  #histories = new Map<number, History>();
  #history: History;
  #trial: Action | undefined;
  #preview: Outcome | undefined;
  #views: (() => void)[] = [];
  #isDrawDue = false;

  constructor(font: FontFile) {
    this.#font = font;
    this.#history = this.open(font);
  }

  get font(): FontFile {
    return this.#font;
  }

  get history(): Readonly<History> {
    return this.#history;
  }

  get scene(): Scene {
    const { now } = this.#history;
    return { ...now, layer: this.inView(now.layers), settings: this.settings };
  }

  /** What the operation that is being tried would do. It runs at most once for each change. */
  get preview(): Outcome | undefined {
    return (this.#preview ??= this.#trial && attempt(this.#trial, this.scene));
  }

  /** The master in view, with the preview if there is one. */
  get shown(): Layer {
    return this.inView((this.preview?.step ?? this.#history.now).layers);
  }

  inView(layers: Layer[]): Layer {
    const layer = layers[this.master];
    if (!layer) throw new Error("the glyph has no such master");
    return layer;
  }

  /** The masters of every glyph that differs from the file. */
  editedGlyphs(): [number, Layer[]][] {
    const edited = [...this.#histories].filter(([, one]) => one.now.layers !== one.original);
    return edited.map(([glyph, { now }]) => [glyph, now.layers]);
  }

  open(font: FontFile): History {
    const first = ["e", "a", "A"].map((c) => font.glyphOf(c)).find((glyph) => glyph >= 0) ?? 0;
    // Read before anything changes, as it may fail.
    const history = newHistory(font.read(first));
    [this.#font, this.#histories] = [font, new Map([[first, history]])];
    this.showGlyph(first);
    return history;
  }

  showGlyph(glyph: number): void {
    this.#history = this.#histories.get(glyph) ?? newHistory(this.#font.read(glyph));
    this.#histories.set(glyph, this.#history);
    [this.glyph, this.master] = [glyph, 0];
    this.changed();
  }

  /** Shows what an action would do, from now on; or nothing. */
  tryOut(action: Action | undefined): void {
    this.#trial = action;
    this.changed();
  }

  run(action: Action): void {
    const { step, notes = [], failure } = attempt(action, this.scene);
    if (step) this.commit(step);
    const told = notes.map((note) => note.message).join("; ") || (step ? "" : "Nothing changed");
    this.say(failure ?? told, failure !== undefined);
  }

  /** Makes a step that undo takes back. */
  commit(step: Step): void {
    this.#history.past.push(this.#history.now);
    this.#history.future = [];
    this.amend(step);
  }

  /** Changes the present step, as a selection or a drag under way does. */
  amend(change: Partial<Step>): void {
    this.#history.now = { ...this.#history.now, ...change };
    this.changed();
  }

  undo(): void {
    this.#travel(this.#history.past, this.#history.future);
  }

  redo(): void {
    this.#travel(this.#history.future, this.#history.past);
  }

  say(text: string, isError = false): void {
    this.message = { text, isError };
    this.redraw();
  }

  /** Does something that a file can make fail, and shows the reason if it does. */
  async guard(work: () => void | Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.say(messageOf(error), true);
    }
  }

  watch(view: () => void): void {
    this.#views.push(view);
  }

  changed(): void {
    this.#preview = undefined;
    this.say("");
  }

  redraw(): void {
    if (this.#isDrawDue) return;
    this.#isDrawDue = true;
    requestAnimationFrame(() => {
      this.#isDrawDue = false;
      for (const view of this.#views) view();
    });
  }

  #travel(from: Step[], to: Step[]): void {
    const step = from.pop();
    if (!step) return;
    to.push(this.#history.now);
    this.amend(step);
  }
}

function newHistory(layers: Layer[]): History {
  return { original: layers, past: [], now: { layers, selection: new Set() }, future: [] };
}

function attempt(action: Action, scene: Scene): Outcome {
  try {
    return action(scene);
  } catch (error) {
    return { failure: messageOf(error) };
  }
}
