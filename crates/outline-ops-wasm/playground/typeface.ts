// The names and the characters of one font's glyphs.

import type { Font } from "./font-file.js";

const CODE_POINT = /^(?:U\+|0x)([\da-f]{2,6})$/i;

export class Typeface {
  readonly #characters = new Map<number, number>();

  constructor(readonly font: Font) {
    font.glyphs.forEach(([, characters], index) => {
      for (const code of characters) this.#characters.set(code, font.first + index);
    });
  }

  get firstToShow(): number {
    // The first glyphs are seldom letters.
    const letter = [...this.#characters].find(([code]) => code >= 0x41)?.[1];
    return this.glyphOf("e") ?? letter ?? this.font.first;
  }

  has(glyph: number): boolean {
    return glyph >= this.font.first && glyph < this.font.first + this.font.glyphs.length;
  }

  nameOf(glyph: number): string {
    return this.font.glyphs[glyph - this.font.first]?.[0] ?? "";
  }

  glyphOf(character: string): number | undefined {
    return this.#characters.get(character.codePointAt(0) ?? -1);
  }

  /** The glyphs that a name, a part of one, a character or a code point finds, the best first. */
  search(wanted: string): number[] {
    const { first, glyphs } = this.font;
    const where = (test: (name: string) => boolean) =>
      glyphs.flatMap(([name], index) => (test(name) ? first + index : []));
    const code = CODE_POINT.exec(wanted)?.[1];
    const character = /^.$/u.test(wanted) ? this.glyphOf(wanted) : undefined;
    const encoded = code ? this.#characters.get(parseInt(code, 16)) : character;
    // One letter is in half of all names, so it only finds those that start with it.
    const matches = (name: string) =>
      wanted.length > 1 ? name.toLowerCase().includes(wanted.toLowerCase()) : name.startsWith(wanted);
    const best = [...where((name) => name === wanted), ...(encoded === undefined ? [] : [encoded])];
    return [...new Set([...best, ...where(matches)])];
  }
}
