// Draws the glyph: metrics, the ghost of the original, the outline, its points and the marks on it.

import { type Point, type Position, toPath } from "../js/index.js";
import { combPath } from "./comb.js";
import { byId, short, svg } from "./dom.js";
import type { Editor } from "./editor.js";
import type { Remark } from "./font-file.js";
import type { Layer, Selection } from "./layer.js";
import { along, distance, isOnCurve, isSmooth, keyOf, pathOf, pointsOf } from "./layer.js";
import type { Viewport } from "./viewport.js";

/** What the pointer is drawing or is about to do. */
export interface Gesture {
  kind: "marquee" | "knife" | "insert";
  from: Position;
  to: Position;
}

const path = (kind: string, d: string) => svg("path", { class: kind, d });
const line = (from: Position, to: Position) => `M${from.x},${from.y}L${to.x},${to.y}`;
const square = ({ x, y }: Position, r: number) => `M${x - r},${y - r}h${2 * r}v${2 * r}h${-2 * r}z`;
const circle = ({ x, y }: Position, r: number) =>
  `M${x - r},${y}a${r},${r} 0 0 0 ${2 * r},0a${r},${r} 0 0 0 ${-2 * r},0z`;

export class Canvas {
  gesture: Gesture | undefined;
  /** The ends of the longest way from the ghost to the outline. */
  movement: [Position, Position] | null = null;

  constructor(
    private readonly editor: Editor,
    private readonly viewport: Viewport,
  ) {}

  draw(): void {
    const { editor, viewport } = this;
    const { layer: shown, original } = editor.shown;
    const { layer, selection } = editor.scene;
    const isPreview = editor.preview?.view !== undefined;
    const [before, after] = [original, shown].map((own) => pathOf(own, "closed") + pathOf(own, "open"));
    const hasComb = byId("comb", HTMLInputElement).checked;
    const drawing = svg(
      "g",
      { id: "drawing", transform: viewport.transform },
      path("ink", pathOf(shown, "closed")),
      path("comb", hasComb ? combPath(shown.contours, editor.typeface.font.unitsPerEm) : ""),
      path("component", toPath(shown.components)),
      path("ghost", before === after ? "" : (before ?? "")),
      path(isPreview ? "outline preview" : "outline", toPath(shown.contours)),
    );
    // During a preview the points that are edited stay within reach, behind those of the result.
    const points = [this.#points(isPreview ? "source" : "", layer.contours, selection)];
    if (isPreview) points.push(this.#points("preview", shown.contours, new Set()));
    const overlay = svg("g", { class: "overlay" }, ...points, ...this.#marks(shown));
    viewport.element.replaceChildren(this.#metrics(shown), drawing, overlay);
  }

  #label(text: string, at: Position, right: number, down: number, kind = ""): SVGElement {
    const { x, y } = this.viewport.toCanvas(at);
    return svg("text", { x: x + right, y: y + down, class: kind }, text);
  }

  #metrics({ heights, advance }: Layer): SVGElement {
    const { viewport } = this;
    const names = new Map([[0, "baseline"]]);
    for (const [name, height] of Object.entries(heights)) {
      if (height) names.set(height, `${name} ${short(height)}`);
    }
    const { clientWidth, clientHeight } = viewport.element;
    const group = svg("g", { class: "metrics" });
    for (const [height, name] of names) {
      const y = Math.round(viewport.toCanvas({ x: 0, y: height }).y) + 0.5;
      group.append(path("", `M0,${y}H${clientWidth}`), svg("text", { x: 10, y: y - 5 }, name));
    }
    for (const side of new Set([0, advance])) {
      const x = Math.round(viewport.toCanvas({ x: side, y: 0 }).x) + 0.5;
      const label = svg("text", { x: x + 5, y: clientHeight - 10 }, short(side));
      group.append(path("", `M${x},0V${clientHeight}`), label);
    }
    return group;
  }

  /** One path for each kind of mark, which keeps a glyph of a thousand points fluid. */
  #points(kind: string, contours: Point[][], selection: Selection): SVGElement {
    const marks = { arms: "", start: "", handle: "", corner: "", smooth: "", selected: "" };
    const placed = contours.map((all) => all.map((p) => ({ ...p, ...this.viewport.toCanvas(p) })));
    for (const { id, at } of pointsOf(placed)) {
      const contour = placed[id.contour] ?? [];
      const neighbour = (steps: number) => contour[along(contour, id.point, steps)];
      const [before, after] = [neighbour(-1), neighbour(1)];
      const isCubicGap = !isOnCurve(at) && neighbour(2)?.type === "curve";
      if (after && (isOnCurve(at) ? !isOnCurve(after) : isOnCurve(after) || !isCubicGap)) {
        marks.arms += line(at, after);
      }
      if (id.point === contour.findIndex(isOnCurve) && after)
        marks.start += arrow(at, after, before);
      const shape = !isOnCurve(at) ? "handle" : isSmooth(contour, id.point) ? "smooth" : "corner";
      const size = { handle: 2.5, smooth: 3.75, corner: 3.25 }[shape];
      const isSelected = selection.has(keyOf(id));
      const draw = shape === "corner" ? square : circle;
      marks[isSelected ? "selected" : shape] += draw(at, isSelected ? size + 1.25 : size);
    }
    const paths = Object.entries(marks).map(([name, data]) => path(name, data));
    return svg("g", { class: `points ${kind}` }, ...paths);
  }

  #marks({ anchors }: Layer): SVGElement[] {
    const { editor, gesture, movement } = this;
    const at = (position: Position) => this.viewport.toCanvas(position);
    const marks = anchors.flatMap((anchor) => {
      const { x, y } = at(anchor);
      const diamond = path("anchor", `M${x - 4},${y}l4,-4l4,4l-4,4z`);
      return [diamond, this.#label(anchor.name, anchor, 7, 14, "anchor")];
    });
    const { master, location } = editor.shown.place;
    const isHere = ({ place }: Remark) =>
      place?.master === master && (master !== null || String(place.location) === String(location));
    const remarks = editor.preview?.reports.find(({ glyph }) => glyph === editor.work.glyph)?.remarks ?? [];
    const found = remarks.filter(isHere).map((own) => own.at);
    for (const own of [...found, editor.mark]) {
      if (own) marks.push(path(own === editor.mark ? "finding chosen" : "finding", circle(at({ x: own[0], y: own[1] }), 11)));
    }
    if (movement) {
      const [from, to] = movement;
      const ruler = line(at(from), at(to)) + circle(at(from), 1.5) + circle(at(to), 1.5);
      marks.push(path("ruler", ruler), this.#label(short(distance(from, to)), to, 8, -8, "ruler"));
    }
    if (gesture) {
      const [from, to] = [at(gesture.from), at(gesture.to)];
      const box = `M${from.x},${from.y}H${to.x}V${to.y}H${from.x}z`;
      const shapes = { marquee: box, knife: line(from, to), insert: circle(to, 4) };
      marks.push(path(gesture.kind, shapes[gesture.kind]));
    }
    return marks;
  }
}

/** An arrowhead just after a contour's first point, which shows its direction. */
function arrow(at: Position, after: Position, before = at): string {
  const [from, to] = after.x === at.x && after.y === at.y ? [before, at] : [at, after];
  const angle = Math.atan2(to.y - from.y, to.x - from.x);
  const corner = (ahead: number, aside: number) => {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return `${at.x + ahead * cos - aside * sin},${at.y + ahead * sin + aside * cos}`;
  };
  return `M${corner(9, -4)}L${corner(17, 0)}L${corner(9, 4)}z`;
}
