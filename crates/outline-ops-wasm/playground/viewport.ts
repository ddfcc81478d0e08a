// Which part of the glyph the canvas shows.

import type { Position } from "../js/index.js";
import { type Layer, bounds } from "./layer.js";

/** Pixels around a fitted glyph, for its labels. */
const MARGIN = 64;
/** Pixels for each font unit. */
const SCALES = { least: 0.005, most: 200 };

export class Viewport {
  scale = 1;
  /** The font's coordinates at the middle of the canvas. */
  middle: Position = { x: 0, y: 0 };

  constructor(readonly element: SVGSVGElement) {}

  get transform(): string {
    const { x, y } = this.toCanvas({ x: 0, y: 0 });
    return `matrix(${this.scale} 0 0 ${-this.scale} ${x} ${y})`;
  }

  toCanvas({ x, y }: Position): Position {
    return {
      x: this.element.clientWidth / 2 + (x - this.middle.x) * this.scale,
      y: this.element.clientHeight / 2 - (y - this.middle.y) * this.scale,
    };
  }

  toFont({ clientX, clientY }: MouseEvent): Position {
    const { left, top, width, height } = this.element.getBoundingClientRect();
    return {
      x: this.middle.x + (clientX - left - width / 2) / this.scale,
      y: this.middle.y - (clientY - top - height / 2) / this.scale,
    };
  }

  fit(layer: Layer, unitsPerEm: number): void {
    const { left, right, low, high } = bounds(layer, layer.heights["x-height"] ?? unitsPerEm / 2);
    // With room to grow.
    const room = (pixels: number, size: number) => Math.max(pixels - 2 * MARGIN, pixels / 2) / (1.1 * size);
    const { clientWidth, clientHeight } = this.element;
    this.middle = { x: (left + right) / 2, y: (low + high) / 2 };
    this.scale = clamped(Math.min(room(clientWidth, right - left), room(clientHeight, high - low)));
  }

  /** Zooms so that one place stays where it is. */
  zoom(factor: number, { x, y } = this.middle): void {
    const share = this.scale / clamped(this.scale * factor);
    this.middle = { x: x + (this.middle.x - x) * share, y: y + (this.middle.y - y) * share };
    this.scale /= share;
  }

  /** Moves the drawing by so many pixels. */
  pan(right: number, down: number): void {
    this.middle = { x: this.middle.x - right / this.scale, y: this.middle.y + down / this.scale };
  }
}

const clamped = (scale: number) => Math.min(SCALES.most, Math.max(SCALES.least, scale));
