// From the user's choices and selection to the requests that the module works out.

import type * as ops from "../js/index.js";
import type { REQUIRED } from "../js/options.js";
import { snakeCase } from "../js/request.js";
import type { Scene } from "./editor.js";
import type { Attempt } from "./font-file.js";
import { isOnCurve, keyOf, pointsOf, selectedContours } from "./layer.js";

type Name = keyof typeof REQUIRED | "check";

const inRust = (options: object) =>
  Object.fromEntries(Object.entries(options).map(([name, value]) => [snakeCase(name), value]));

/** Works on the whole glyph, in all its masters. */
export function edit({ master, settings }: Scene, name: Name, options: object): Attempt {
  return { attempt: [{ [name]: inRust(options) }, settings, master ?? 0] };
}

/** Works on the contours that have a selected point, or on all if there are none. */
export function editContours(scene: Scene, name: Name, options: object): Attempt {
  const contours = selectedContours(scene.layer, scene.selection);
  return edit(scene, name, contours.length > 0 ? { ...options, contours } : options);
}

export function selectedPoints({ layer, selection }: Scene) {
  return pointsOf(layer.contours).filter(({ id }) => selection.has(keyOf(id)));
}

/** Works on the selected points and handles, or on all if there are none. */
export function editPoints(scene: Scene, name: Name, options: object): Attempt {
  const points = selectedPoints(scene).map(({ id }) => id);
  return edit(scene, name, points.length > 0 ? { ...options, points } : options);
}

const withSettings = (scene: Scene, own: object) => ({ ...scene, settings: { ...scene.settings, ...own } });

export function deleteSelection(scene: Scene, options: Partial<ops.DeletePointsOptions>): Attempt {
  const points = selectedPoints(scene).flatMap(({ id, at }) => (isOnCurve(at) ? id : []));
  if (points.length === 0) throw new Error("Select the on-curve points to delete");
  // The designer sees what a deletion does, so no drift holds it back.
  return edit(withSettings(scene, { drift: 1e9 }), "delete_points", { ...options, points });
}

/** The selected contours, or else the last one, are the second operand. */
export function combine({ layer, selection, settings }: Scene, options: Partial<ops.CombineOptions>): Attempt {
  const selected = selectedContours(layer, selection);
  const second = selected.length > 0 ? selected : [layer.contours.length - 1];
  if (second.length >= layer.contours.length) {
    throw new Error("Select some contours, but not all, to combine them with the rest");
  }
  return { combine: [{ ...options, operands: [] }, settings, second] };
}

export function cut(scene: Scene, from: ops.Position, to: ops.Position): Attempt {
  const points = [{ at: from, kind: "move" }, { at: to, kind: "line" }];
  return editContours(scene, "knife", { path: { contours: [{ points }] } });
}

/** An offset by nothing leaves all but what the settings ask for. */
export const decompose = (scene: Scene) =>
  edit(withSettings(scene, { decompose: "always" }), "offset", { distance: 0 });
