// A font or some `.glif` files, read and written by the module in `src/bin/fonts`.

import type { Point, Position } from "../js/index.js";
import { Instance, compile } from "../js/module.js";
import { type WireOutline, type WirePoint, fromWire, fromWirePoint, toWire } from "../js/wire.js";
import type { Heights, Layer } from "./layer.js";

export interface Source {
  name: string;
  bytes: Uint8Array;
}

export interface Written {
  bytes: Uint8Array<ArrayBuffer>;
  notes: string[];
}

interface Listing {
  units_per_em: number | null;
  truetype: boolean;
  fixed_pitch: boolean;
  glyphs: [name: string, characters: number[]][];
}

interface Drawing extends Pick<Layer, "master" | "location" | "advance" | "bases" | "heights"> {
  outline: WireOutline;
  point_names: [number, string][];
  anchors: [string, Position][];
  components: WireOutline;
  italic_angle: number;
}

let compiled: Promise<WebAssembly.Module> | undefined;

export const isGlif = (name: string) => /\.glif$/i.test(name);

export class FontFile {
  readonly name: string;
  readonly listing: Listing;
  readonly unitsPerEm: number;

  /** `heights` stand in for those that a `.glif` file does not state. */
  static async open(sources: Source[], heights?: Heights): Promise<FontFile> {
    compiled ??= compile(new URL("./fonts.wasm", import.meta.url));
    return new FontFile(new Instance(await compiled), sources, heights);
  }

  private constructor(
    private readonly instance: Instance,
    readonly sources: Source[],
    private readonly heights?: Heights,
  ) {
    this.name = sources.length > 1 ? `${sources.length} .glif files` : (sources[0]?.name ?? "");
    this.listing = this.#ask({ list: null }) as Listing;
    this.unitsPerEm = this.listing.units_per_em ?? 1000;
  }

  glyphName(glyph: number): string {
    return this.listing.glyphs[glyph]?.[0] ?? "";
  }

  /** The index of a character's glyph, or −1. */
  glyphOf(character: string): number {
    const code = character.codePointAt(0) ?? -1;
    return this.listing.glyphs.findIndex(([, characters]) => characters.includes(code));
  }

  /** The masters of a glyph, the default first. */
  read(glyph: number): Layer[] {
    const drawings = this.#ask({ read: glyph }) as Drawing[];
    return drawings.map(({ outline, point_names, anchors, components, ...facts }) => {
      const { heights, italic_angle: italicAngle, ...rest } = facts;
      const names = new Map<number | null, string>(point_names);
      const read = (point: WirePoint) => ({
        ...fromWirePoint(point),
        tag: point.tag,
        name: names.get(point.tag),
      });
      return {
        ...rest,
        contours: fromWire(outline, read),
        contourTags: outline.contours.map(({ tag }) => tag),
        anchors: anchors.map(([name, at]) => ({ name, ...at })),
        components: fromWire(components),
        decomposed: false,
        heights: this.heights ?? heights,
        italicAngle,
      };
    });
  }

  thumbnail(glyph: number): [path: string, advance: number] {
    return this.#ask({ thumbnail: glyph }) as [string, number];
  }

  writeGlif(glyph: number, layer: Layer): Written {
    return this.#written({ write_glif: [glyph, edited(layer)] });
  }

  writeFont(glyphs: [number, Layer[]][]): Written {
    return this.#written({ write_font: glyphs.map(([glyph, all]) => [glyph, all.map(edited)]) });
  }

  #written(request: object): Written {
    const notes = this.#ask(request) as string[];
    return { notes, bytes: this.instance.file() };
  }

  #ask(request: object): unknown {
    if (this.instance.isFresh) {
      for (const { name, bytes } of this.sources) this.instance.call({ open: name }, bytes);
    }
    return this.instance.call(request);
  }
}

function edited({ advance, contours, contourTags, anchors, decomposed }: Layer) {
  const pointTag = ({ tag }: Point) => (typeof tag === "number" ? tag : null);
  const outline = toWire(contours, pointTag, (index) => contourTags[index] ?? null);
  return { advance, outline, anchors, decomposed };
}
