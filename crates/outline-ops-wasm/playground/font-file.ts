// The files that were opened, with their edits. The module in `src/bin/fonts` does all the work.

import type { Position } from "../js/index.js";
import { Instance, compile } from "../js/module.js";
import type { Layer } from "./layer.js";

/** A file, by its path from the top of what was opened. */
export interface Source {
  path: string;
  bytes: Uint8Array;
}

export interface Written {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
  notes: string[];
}

export interface Axis {
  name: string;
  /** In rising order. Between them the values run evenly. */
  stops: [normalised: number, user: number][];
}

/** One font or family. The glyphs of all are numbered in a row. */
export interface Font {
  name: string;
  unitsPerEm: number;
  axes: Axis[];
  first: number;
  glyphs: [name: string, characters: number[]][];
}

/** A master of a glyph, or a normalised location between them. */
export interface Place {
  master: number | null;
  location: number[];
}

export interface View {
  masters: { name: string; location: number[] }[];
  /** Where the glyph could be shown. */
  place: Place;
  layer: Layer;
  /** The same in the file. */
  original: Layer;
}

/** A glyph with all that sets it apart from its file, which only the module reads; or with nothing. */
export type Change = [glyph: number, revision: string | null];

export interface Remark {
  kind: string;
  /** A note has none. */
  severity: "advice" | "warning" | "error" | null;
  at: [number, number] | null;
  place: Place | null;
  message: string;
}

export interface Report {
  glyph: number;
  status: "unchanged" | "changed" | "skipped" | "failed";
  /** How far the result is from the true shape. */
  distance: number;
  remarks: Remark[];
}

/** What an action would do. */
export interface Outcome {
  changes: Change[];
  reports: Report[];
  warnings: string[];
}

/** A `GlyphRequest` of the module that gives an outcome. */
export type Attempt = Partial<Record<"attempt" | "attempt_on_all" | "combine" | "move", unknown[]>>;

type Progress = (done: number, total: number) => void;

let compiled: Promise<WebAssembly.Module> | undefined;
const utf8 = new TextEncoder();

export class FontFile {
  readonly #edits = new Map<number, string>();

  static async open(sources: Source[], edits: Change[] = [], onProgress?: Progress) {
    compiled ??= compile(new URL("./fonts.wasm", import.meta.url));
    const file = new FontFile(new Instance(await compiled, onProgress), sources);
    file.set(edits);
    return file;
  }

  private constructor(
    private readonly instance: Instance,
    readonly sources: Source[],
  ) {}

  get edits(): ReadonlyMap<number, string> {
    return this.#edits;
  }

  list(): { fonts: Font[]; warnings: string[] } {
    return this.#ask("list") as { fonts: Font[]; warnings: string[] };
  }

  view(glyph: number, place: Place): View {
    return this.#ask({ glyph: [glyph, { view: place }] }) as View;
  }

  /** The path data of a glyph's ink, and its advance. */
  picture(glyph: number, place: Place): [string, number] {
    try {
      return this.#ask({ glyph: [glyph, { picture: place }] }) as [string, number];
    } catch {
      // Opening the glyph says what is wrong with it.
      return ["", 0];
    }
  }

  /** The ends of the longest way between the edge of the ink in the file and now. */
  movement(glyph: number, place: Place): [Position, Position] | null {
    return this.#ask({ glyph: [glyph, { movement: place }] }) as [Position, Position] | null;
  }

  /** It changes nothing. */
  attempt(glyph: number, attempt: Attempt): Outcome {
    return this.#ask({ glyph: [glyph, attempt] }) as Outcome;
  }

  /** The changes that take a glyph back to the file, with the composites that followed it. */
  reverting(glyph: number): Change[] {
    const glyphs = this.#ask({ glyph: [glyph, "reverted_with"] }) as number[];
    return glyphs.filter((own) => this.#edits.has(own)).map((own) => [own, null]);
  }

  /** Makes changes, and returns those that take them back. */
  set(changes: Change[]): Change[] {
    return changes.map(([glyph, revision]) => {
      const before = this.#edits.get(glyph) ?? null;
      this.#ask({ glyph: [glyph, { set: revision }] });
      if (revision === null) this.#edits.delete(glyph);
      else this.#edits.set(glyph, revision);
      return [glyph, before];
    });
  }

  writeGlif(glyph: number, master: number): Uint8Array<ArrayBuffer> {
    this.#ask({ glyph: [glyph, { write_glif: master }] });
    return this.instance.data();
  }

  /** All that was opened, with its edits. No attempt may have been made on this object. */
  write(): Written {
    return { ...(this.#ask("write") as Omit<Written, "bytes">), bytes: this.instance.data() };
  }

  #ask(request: object | string): unknown {
    const call = (own: object | string, data?: Uint8Array) =>
      this.instance.call(utf8.encode(JSON.stringify(own)), data);
    if (this.instance.isFresh) {
      for (const { path, bytes } of this.sources) call({ add_file: path }, bytes);
      call("open");
      for (const [glyph, set] of this.#edits) call({ glyph: [glyph, { set }] });
    }
    return call(request);
  }
}
