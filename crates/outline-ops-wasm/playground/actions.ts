// The package's operations on the editor's scene: all masters at once, and the selection follows.

import * as ops from "../js/index.js";
import type { Outcome, Scene } from "./editor.js";
import { type Layer, isOnCurve, keyOf, pointsOf, selectedContours, withOutline } from "./layer.js";

type Operation<Options> = (family: ops.Family, options: Options) => ops.Edit<ops.Family>;

function familyOf(layers: Layer[]): ops.Family {
  const locations = layers.length > 1 ? layers.map(({ location }) => location) : undefined;
  return { masters: layers.map(({ contours }) => contours), locations };
}

export function edit<Options>(scene: Scene, run: Operation<Options>, options: Options): Outcome {
  const { masters, changed, ...report } = run(familyOf(scene.layers), {
    ...scene.settings,
    ...options,
  });
  if (!changed) return report;
  const selection = new Set<string>();
  const inView = masters[scene.layers.indexOf(scene.layer)];
  for (const [contour, origins] of inView?.origins.entries() ?? []) {
    origins.forEach((origin, point) => {
      const wasSelected = origin.from === "point" && scene.selection.has(keyOf(origin));
      if (wasSelected) selection.add(keyOf({ contour, point }));
    });
  }
  const layers = scene.layers.map((layer, index) => {
    const master = masters[index];
    return master ? withOutline(layer, master) : layer;
  });
  return { ...report, step: { layers, selection } };
}

/** Works on the contours that are selected as a whole, or on all if there are none. */
export function editContours<Options extends ops.ContourOptions>(
  scene: Scene,
  run: Operation<Options>,
  options: Options,
): Outcome {
  const contours = selectedContours(scene.layer, scene.selection);
  return edit(scene, run, contours.length > 0 ? { ...options, contours } : options);
}

function selectedPoints({ layer, selection }: Scene) {
  return pointsOf(layer.contours).filter(({ id }) => selection.has(keyOf(id)));
}

/** Works on the selected points and handles, or on all if there are none. */
export function editPoints<Options extends ops.BalanceOptions>(
  scene: Scene,
  run: Operation<Options>,
  options: Options,
): Outcome {
  const points = selectedPoints(scene).map(({ id }) => id);
  return edit(scene, run, points.length > 0 ? { ...options, points } : options);
}

export function redraw(scene: Scene, options: ops.RedrawOptions): Outcome {
  return editContours(scene, ops.redraw, { ...options, italicAngle: scene.layer.italicAngle });
}

export function deleteSelection(scene: Scene, options: Partial<ops.DeletePointsOptions>): Outcome {
  const points = selectedPoints(scene)
    .filter(({ at }) => isOnCurve(at))
    .map(({ id }) => id);
  if (points.length === 0) return { failure: "Select the on-curve points to delete" };
  // The designer sees what a deletion does, so no drift holds it back.
  return edit(scene, ops.deletePoints, { ...options, points, drift: 1e9 });
}

/** The selected contours, or else the last one, are the second operand. */
export function combine(scene: Scene, options: Partial<ops.CombineOptions>): Outcome {
  const count = scene.layer.contours.length;
  const selected = selectedContours(scene.layer, scene.selection);
  const second = selected.length > 0 ? selected : [count - 1];
  if (second.length >= count) {
    return { failure: "Double-click some contours, but not all, to combine them with the rest" };
  }
  const inFirst = (_: unknown, index: number) => !second.includes(index);
  const layers = scene.layers.map((layer) => ({
    ...layer,
    contours: layer.contours.filter(inFirst),
    contourTags: layer.contourTags.filter(inFirst),
  }));
  const operands = scene.layers.map(({ contours }) => contours.filter((c, i) => !inFirst(c, i)));
  const step = { layers, selection: new Set<string>() };
  const layer = layers[scene.layers.indexOf(scene.layer)] ?? scene.layer;
  // The operand goes even if it leaves the rest as it is.
  return { step, ...edit({ ...scene, ...step, layer }, ops.combine, { ...options, operands }) };
}

export function embolden(scene: Scene, amounts: ops.EmboldenOptions): Outcome {
  if (scene.layer.bases.length > 0) return { failure: "Decompose the components first" };
  const options = {
    ...amounts,
    advance: scene.layers.map(({ advance }) => advance),
    italicAngle: scene.layers.map(({ italicAngle }) => italicAngle),
    // A height of zero is unknown.
    xHeight: scene.layers.map(({ heights }) => heights.x_height ?? 0),
    capHeight: scene.layers.map(({ heights }) => heights.cap_height ?? 0),
  };
  const outcome = edit(scene, ops.embolden, options);
  const spaced = (layer: Layer, master: number): Layer => {
    const { advanceChange, anchors } = ops.emboldenMetrics(options, layer.anchors, master);
    return { ...layer, anchors, advance: Math.max(0, layer.advance + advanceChange) };
  };
  const { step } = outcome;
  return { ...outcome, step: step && { ...step, layers: step.layers.map(spaced) } };
}

export function check({ layers, settings }: Scene, options: ops.CheckOptions): Outcome {
  const components = layers.map((layer) => (layer.components.length > 0 ? [layer.components] : []));
  return { findings: ops.check(familyOf(layers), { ...settings, ...options, components }) };
}

/** An operation on whole glyphs, so that the advance and the anchors follow the outline. */
export function editGlyphs<Options>(
  scene: Scene,
  run: (family: ops.Family<ops.Glyph>, options: Options) => ops.Edit<ops.Family<ops.Glyph>>,
  options: Options,
): Outcome {
  if (scene.layer.bases.length > 0) return { failure: "Decompose the components first" };
  const glyphs = scene.layers.map(({ advance, contours, anchors }) => ({
    advance,
    contours,
    anchors,
  }));
  const family = { ...familyOf(scene.layers), masters: glyphs };
  const { masters, changed, ...report } = run(family, { ...scene.settings, ...options });
  if (!changed) return report;
  const layers = scene.layers.map((layer, index) => {
    const master = masters[index];
    if (!master) return layer;
    const anchors = layer.anchors.map((old, at) => ({ ...old, ...master.anchors[at], name: old.name }));
    return { ...withOutline(layer, master), advance: master.advance, anchors };
  });
  return { ...report, step: { layers, selection: new Set(scene.selection) } };
}
