// The tools on the canvas: select and drag, add a point, cut; and panning and zooming.

import { type Position, nearest } from "../js/index.js";
import { cut, edit } from "./actions.js";
import type { Canvas, Gesture } from "./canvas.js";
import { moved } from "./dragging.js";
import type { Editor } from "./editor.js";
import { distance, isOnCurve, keyOf, pointsOf } from "./layer.js";
import type { Viewport } from "./viewport.js";

/** In pixels: how near the pointer must be to pick, and how far it must go before a click drags. */
const REACH = 9;
const SLACK = 3;

interface Drag {
  move(to: Position, event: PointerEvent): void;
  end?(to: Position): void;
}

export class Pointer {
  #drag: Drag | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly viewport: Viewport,
    private readonly canvas: Canvas,
  ) {
    const { element } = viewport;
    element.addEventListener("pointerdown", (event) => {
      if (event.button > 1) return;
      element.setPointerCapture(event.pointerId);
      this.#drag = this.#press(viewport.toFont(event), event);
    });
    element.addEventListener("pointermove", (event) => {
      const to = viewport.toFont(event);
      if (this.#drag) this.#drag.move(to, event);
      else if (this.#tool === "insert") {
        const place = this.#placeAt(to)?.point;
        this.#show(place && { kind: "insert", from: place, to: place });
      }
    });
    for (const type of ["pointerup", "pointercancel"] as const) {
      element.addEventListener(type, (event) => {
        if (type === "pointerup") this.#drag?.end?.(viewport.toFont(event));
        this.#drag = undefined;
        this.#show(undefined);
      });
    }
    element.addEventListener("dblclick", (event) => {
      if (this.#tool === "select") this.#selectContour(viewport.toFont(event), event.shiftKey);
    });
    element.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
  }

  get isDragging(): boolean {
    return this.#drag !== undefined;
  }

  get #tool(): string | undefined {
    return this.viewport.element.dataset.tool;
  }

  #press(at: Position, event: PointerEvent): Drag | undefined {
    if (event.button === 1 || this.viewport.element.classList.contains("filled")) {
      return this.#pan(at);
    }
    if (this.#tool === "knife") return this.#cut(at);
    if (this.#tool === "select") return this.#select(at, event.shiftKey);
    const place = this.#placeAt(at);
    if (place) {
      const { contour, segment, t } = place;
      this.editor.run((scene) => edit(scene, "insert_point", { contour, segment, t }));
    }
    return undefined;
  }

  #select(from: Position, adds: boolean): Drag {
    const { editor } = this;
    const { layer, selection: old } = editor.scene;
    const points = pointsOf(layer.contours);
    // An on-curve point wins over a handle that lies on it.
    const away = ({ at }: (typeof points)[0]) => distance(at, from) + (isOnCurve(at) ? 0 : 1e-6);
    const near = points.filter((point) => away(point) * this.viewport.scale <= REACH);
    const [hit] = near.sort((a, b) => away(a) - away(b));
    const kept = new Set(adds || (hit && old.has(keyOf(hit.id))) ? old : []);
    if (hit && !(adds && kept.delete(keyOf(hit.id)))) kept.add(keyOf(hit.id));
    editor.select(kept);
    if (hit) return this.#movePoints(from);
    return {
      move: (to) => {
        const within = (at: Position) =>
          (at.x - from.x) * (at.x - to.x) <= 0 && (at.y - from.y) * (at.y - to.y) <= 0;
        const inside = points.filter(({ at }) => within(at)).map(({ id }) => keyOf(id));
        editor.select(new Set([...kept, ...inside]));
        this.#show({ kind: "marquee", from, to });
      },
    };
  }

  #movePoints(from: Position): Drag {
    const { scene } = this.editor;
    let hasMoved = false;
    return {
      move: (to, { shiftKey }) => {
        if (scene.selection.size === 0) return;
        if (!hasMoved && distance(from, to) * this.viewport.scale < SLACK) return;
        const { x, y } = shiftKey ? onAxis(from, to) : to;
        const by = { x: Math.round(x - from.x), y: Math.round(y - from.y) };
        hasMoved = this.editor.run(() => moved(scene, by), hasMoved) || hasMoved;
      },
    };
  }

  #cut(from: Position): Drag {
    let to = from;
    return {
      move: (pointer, { shiftKey }) => {
        to = shiftKey ? onAxis(from, pointer) : pointer;
        this.#show({ kind: "knife", from, to });
      },
      end: () => {
        if (distance(from, to) * this.viewport.scale < SLACK) return;
        this.editor.run((scene) => cut(scene, from, to));
      },
    };
  }

  #pan(from: Position): Drag {
    const { viewport, editor } = this;
    return {
      move(to) {
        viewport.pan((to.x - from.x) * viewport.scale, (from.y - to.y) * viewport.scale);
        editor.redraw();
      },
    };
  }

  #selectContour(at: Position, adds: boolean): void {
    const { layer, selection } = this.editor.scene;
    const contour = this.#placeAt(at)?.contour;
    const own = pointsOf(layer.contours).filter(({ id }) => id.contour === contour);
    const keys = own.map(({ id }) => keyOf(id));
    this.editor.select(new Set([...(adds ? selection : []), ...keys]));
  }

  #placeAt(at: Position) {
    const place = nearest(this.editor.scene.layer.contours, at);
    return place && place.distance * this.viewport.scale <= REACH ? place : undefined;
  }

  #wheel(event: WheelEvent): void {
    event.preventDefault();
    const { deltaX, deltaY, ctrlKey, metaKey, altKey } = event;
    // A pinch arrives as small steps with Ctrl; a mouse wheel's steps are far larger.
    const factor = Math.exp(-Math.max(-25, Math.min(25, deltaY)) / 100);
    if (ctrlKey || metaKey || altKey) this.viewport.zoom(factor, this.viewport.toFont(event));
    else this.viewport.pan(-deltaX, -deltaY);
    this.editor.redraw();
  }

  #show(gesture: Gesture | undefined): void {
    this.canvas.gesture = gesture;
    this.editor.redraw();
  }
}

/** The nearer of the places straight beside and straight above `from`. */
function onAxis(from: Position, to: Position): Position {
  const isLevel = Math.abs(to.x - from.x) > Math.abs(to.y - from.y);
  return isLevel ? { x: to.x, y: from.y } : { x: from.x, y: to.y };
}
