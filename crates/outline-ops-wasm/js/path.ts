// SVG path data. Coordinates are taken as they are: nothing is flipped.
// It is read here because a reader of decimals would be a twentieth of the WebAssembly module.

import { arcToCubics } from "./arc.js";
import { OutlineOpsError } from "./error.js";
import { ask } from "./geometry.js";
import type { Contour, Outline, Point, PointType, Position } from "./input.js";
import { Outlines } from "./wire.js";

const COMMAND = /\s*([MLHVCSQTAZ])/iy;
const NUMBER = /\s*(?:,\s*)?([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)/iy;
const FLAG = /\s*(?:,\s*)?([01])/y;
const END = /\s*($)/y;

class Tokens {
  #index = 0;

  constructor(private readonly data: string) {}

  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#index;
    const token = pattern.exec(this.data)?.[1];
    if (token !== undefined) this.#index = pattern.lastIndex;
    return token;
  }

  number(pattern = NUMBER): number {
    const number = Number(this.take(pattern));
    return Number.isFinite(number) ? number : this.refuse("a number");
  }

  refuse(expected: string): never {
    const cause = `expected ${expected} after ${this.#index} characters`;
    throw new OutlineOpsError("invalid-outline", `the path data cannot be read: ${cause}`);
  }
}

class Pen {
  readonly contours: Point[][] = [];
  at: Position = { x: 0, y: 0 };
  #open: Point[] | undefined;

  move(to: Position): Point[] {
    [this.at, this.#open] = [to, [{ x: to.x, y: to.y, type: "move" }]];
    this.contours.push(this.#open);
    return this.#open;
  }

  draw(type: PointType, points: Position[]): void {
    const contour = this.#open ?? this.move(this.at);
    this.at = points.pop() ?? this.at;
    contour.push(...points, { x: this.at.x, y: this.at.y, type });
  }

  /** A closed contour does not repeat its first point, which takes the type of the last segment. */
  close(): void {
    const contour = this.#open ?? [];
    const [first] = contour;
    if (!first) return;
    const returns = contour.length > 1 && isSame(first, this.at);
    first.type = returns ? contour.pop()?.type : "line";
    [this.at, this.#open] = [{ x: first.x, y: first.y }, undefined];
  }

  /** The last handle mirrored, if the last segment has this type; otherwise the pen's place. */
  mirrored(type: PointType): Position {
    const [handle, end] = this.#open?.slice(-2) ?? [];
    if (!handle || end?.type !== type) return this.at;
    return { x: 2 * end.x - handle.x, y: 2 * end.y - handle.y };
  }
}

const isSame = (a: Position, b: Position) => a.x === b.x && a.y === b.y;

/** Reads SVG path data. Arcs become cubics, and a subpath without a Z is an open contour. */
export function fromPath(data: string): Point[][] {
  if (typeof data !== "string") {
    throw new OutlineOpsError("invalid-outline", "path data must be a string");
  }
  const [tokens, pen] = [new Tokens(data), new Pen()];
  let last = "";
  while (tokens.take(END) === undefined) {
    // Numbers without a letter repeat the last command, but a move goes on as lines.
    const letter =
      tokens.take(COMMAND) ?? last.replace("M", "L").replace("m", "l").replace(/z/i, "");
    const command = letter.toUpperCase();
    if (!command || (!last && command !== "M")) tokens.refuse(last ? "a command" : "M");
    const { at } = pen;
    const coordinate = (axis: "x" | "y") => tokens.number() + (letter === command ? 0 : at[axis]);
    const point = () => ({ x: coordinate("x"), y: coordinate("y") });
    const smooth = (type: PointType) => (/a/i.test(last) ? at : pen.mirrored(type));
    if (command === "M") pen.move(point());
    else if (command === "L") pen.draw("line", [point()]);
    else if (command === "H") pen.draw("line", [{ ...at, x: coordinate("x") }]);
    else if (command === "V") pen.draw("line", [{ ...at, y: coordinate("y") }]);
    else if (command === "C") pen.draw("curve", [point(), point(), point()]);
    else if (command === "S") pen.draw("curve", [{ ...smooth("curve") }, point(), point()]);
    else if (command === "Q") pen.draw("qcurve", [point(), point()]);
    else if (command === "T") pen.draw("qcurve", [{ ...smooth("qcurve") }, point()]);
    else if (command === "Z") pen.close();
    else drawArc(pen, tokens, point);
    last = letter;
  }
  return pen.contours;
}

function drawArc(pen: Pen, tokens: Tokens, point: () => Position): void {
  const radii = { x: Math.abs(tokens.number()), y: Math.abs(tokens.number()) };
  const flag = () => tokens.number(FLAG) === 1;
  const [degrees, isLarge, isPositive, to] = [tokens.number(), flag(), flag(), point()];
  if (isSame(pen.at, to)) return;
  if (radii.x === 0 || radii.y === 0) pen.draw("line", [to]);
  else {
    const cubics = arcToCubics(pen.at, to, radii, degrees, isLarge, isPositive);
    if (cubics.length === 0) tokens.refuse("radii of a usable size");
    for (const cubic of cubics) pen.draw("curve", cubic);
  }
}

/** Writes SVG path data, with every digit. */
export function toPath(contours: readonly Contour[]): string {
  return ask("to_path", new Outlines().add(contours))[1].path();
}

/** @internal */
export function contoursOf(outline: Outline): readonly Contour[] {
  return typeof outline === "string" ? fromPath(outline) : outline;
}
