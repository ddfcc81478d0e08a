// What is being edited: a glyph of a font, the history, and the operation that is being tried.

import { messageOf } from "./dom.js";
import type { Attempt, Change, FontFile, Outcome, Place, View } from "./font-file.js";
import { type Layer, type Selection, followed } from "./layer.js";
import { Typeface } from "./typeface.js";

/** What an action works on. */
export interface Scene {
  layer: Layer;
  /** The master in view, or null between masters. */
  master: number | null;
  selection: Selection;
  /** The options of a run, by their names in Rust. */
  settings: object;
}

/** It throws an error to say that it cannot be done. */
export type Action = (scene: Scene) => Attempt;

/** What leads to a state of the history. */
interface Step {
  glyph: number;
  changes: Change[];
  selection: Selection;
}

export interface Preview extends Outcome {
  view?: View;
  failure?: string;
  /** Whether the selection is used up, as an operand is. */
  deselects?: boolean;
}

const NOTHING: Outcome = { changes: [], reports: [], warnings: [] };
const DEFAULT_PLACE: Place = { master: 0, location: [] };

/** The files that are open, and all that belongs to them alone. */
class Work {
  readonly typefaces: Typeface[];
  readonly warnings: string[];
  readonly past: Step[] = [];
  future: Step[] = [];
  glyph: number;
  /** The glyph without the preview. */
  view: View;

  constructor(readonly file: FontFile) {
    const { fonts, warnings } = file.list();
    [this.typefaces, this.warnings] = [fonts.map((font) => new Typeface(font)), warnings];
    this.glyph = this.typefaces[0]?.firstToShow ?? 0;
    this.view = file.view(this.glyph, DEFAULT_PLACE);
  }
}

export class Editor {
  settings: object = {};
  /** What the user was last told, until the next change. */
  message = { text: "", isError: false };
  /** A position that a finding points to, until the next change. */
  mark: [number, number] | null = null;
  /** Rises whenever any glyph may look different. */
  version = 0;
  #work: Work;
  /** Where the user wants to be. A glyph whose masters do not interpolate may be shown elsewhere. */
  #place: Place;
  #selection: Selection = new Set();
  #trial: Action | undefined;
  /** The file holds the changes of a preview, and `undo` takes them out again. */
  #preview: (Preview & { undo: Change[] }) | undefined;
  #views: (() => void)[] = [];
  #keepers: ((changes: Change[]) => void)[] = [];
  #isDrawDue = false;

  constructor(file: FontFile) {
    this.#work = new Work(file);
    this.#place = this.#work.view.place;
  }

  get work(): Readonly<Work> {
    return this.#work;
  }

  get typeface(): Typeface {
    const found = this.#work.typefaces.find((own) => own.has(this.#work.glyph));
    if (!found) throw new Error("the glyph is in no font");
    return found;
  }

  get scene(): Scene {
    const { layer, place } = this.#work.view;
    return { layer, master: place.master, selection: this.#selection, settings: this.settings };
  }

  /** What the operation that is being tried would do. It runs at most once for each change. */
  get preview(): Preview | undefined {
    if (this.#trial && !this.#preview) {
      const { file, glyph, view } = this.#work;
      const outcome = this.#attempt(this.#trial);
      const undo = this.#set(outcome.changes);
      this.#preview = { ...outcome, undo, view: undo.length > 0 ? file.view(glyph, view.place) : undefined };
    }
    return this.#preview;
  }

  /** The glyph with the preview, if there is one. */
  get shown(): View {
    return this.preview?.view ?? this.#work.view;
  }

  /** All edits, without the preview. */
  edits(): Change[] {
    this.#retract();
    return [...this.#work.file.edits];
  }

  open(file: FontFile): void {
    // Reading may fail, so it comes before anything changes.
    const work = new Work(file);
    [this.#work, this.#place, this.#selection] = [work, work.view.place, new Set()];
    this.#trial = this.#preview = undefined;
    this.version++;
    this.changed();
    this.say(work.warnings.join("\n"), true);
  }

  /** Shows a glyph: at this place, or where the user is. */
  show(glyph: number, place?: Place): void {
    this.#retract();
    const work = this.#work;
    const wanted = place ?? (this.typeface.has(glyph) ? this.#place : undefined);
    const view = work.file.view(glyph, wanted ?? DEFAULT_PLACE);
    this.#selection = glyph === work.glyph ? followed(this.#selection, work.view.layer, view.layer) : new Set();
    [work.glyph, work.view, this.#place] = [glyph, view, wanted ?? view.place];
    this.changed();
  }

  select(selection: Selection): void {
    this.#selection = selection;
    this.changed();
  }

  /** Shows what an action would do, from now on; or nothing. */
  tryOut(action: Action | undefined): void {
    this.#trial = action;
    this.changed();
  }

  /** Says whether the action changed anything. With `amends`, it joins the last step. */
  run(action: Action, amends = false): boolean {
    this.#retract();
    return this.accept(this.#attempt(action), amends);
  }

  /** The same for what an action was found to do. */
  accept({ changes, reports, failure, deselects }: Preview, amends = false): boolean {
    this.commit(changes, amends);
    if (deselects) this.#selection = new Set();
    const notes = reports.flatMap(({ remarks }) => remarks).filter(({ severity, at }) => !(severity && at));
    const told = [...new Set(notes.map(({ message }) => message))].join("; ");
    const hasFailed = failure !== undefined || reports.some(({ status }) => status === "failed");
    this.say(failure ?? (told || (changes.length > 0 ? "" : "Nothing changed")), hasFailed);
    return changes.length > 0;
  }

  /** Makes a step that undo takes back. */
  commit(changes: Change[], amends = false): void {
    if (changes.length === 0) return;
    const back = this.#travel({ glyph: this.#work.glyph, changes, selection: this.#selection }, true);
    if (!amends) this.#work.past.push(back);
    this.#work.future = [];
  }

  revert(): void {
    this.#retract();
    this.commit(this.#work.file.reverting(this.#work.glyph));
  }

  undo(): void {
    const step = this.#work.past.pop();
    if (step) this.#work.future.push(this.#travel(step));
  }

  redo(): void {
    const step = this.#work.future.pop();
    if (step) this.#work.past.push(this.#travel(step));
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

  /** Calls a function for each frame in which something has changed. */
  watch(view: () => void): void {
    this.#views.push(view);
  }

  /** Calls a function after each step, forward or back. */
  watchEdits(keeper: (changes: Change[]) => void): void {
    this.#keepers.push(keeper);
  }

  changed(): void {
    this.#retract();
    this.mark = null;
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

  #attempt(action: Action): Preview {
    try {
      const attempt = action(this.scene);
      return { ...this.#work.file.attempt(this.#work.glyph, attempt), deselects: "combine" in attempt };
    } catch (error) {
      return { ...NOTHING, failure: messageOf(error) };
    }
  }

  #set(changes: Change[]): Change[] {
    if (changes.length > 0) this.version++;
    return this.#work.file.set(changes);
  }

  #retract(): void {
    this.#set(this.#preview?.undo ?? []);
    this.#preview = undefined;
  }

  /** Takes a step, and returns the one that leads back. A new step moves the selection along. */
  #travel({ glyph, changes, selection }: Step, isNew = false): Step {
    this.#retract();
    const back = { glyph, changes: this.#set(changes), selection: glyph === this.#work.glyph ? this.#selection : new Set<string>() };
    for (const keeper of this.#keepers) keeper(changes);
    this.show(glyph);
    if (!isNew) this.#selection = selection;
    return back;
  }
}
