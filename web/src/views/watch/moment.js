// The scene at the timeline's position.
/** @import { Framing } from "../../figures/network/use-viewport.js" */
import { computed, effect } from "@preact/signals";
import { pictureOf, sceneInFailure, sceneOf } from "../../figures/network/scene.js";
import { owned } from "../../model/owned.js";
import { selectedCommodity, selectedFailure } from "../../state/instance.js";
import { afterFrame } from "../../state/pacing.js";
import { runInstance, shownRun } from "../../state/runs.js";
import { atEnd, iteration, layer, line, shownBounds } from "../../state/timeline.js";

/** Earlier than the timeline's only where a long run's trace has been thinned. */
export const drawnIteration = computed(() => shownRun.value?.trace.nearest(iteration.value) ?? 0);
export const drawnDetail = computed(() => shownRun.value?.trace.at(drawnIteration.value) ?? null);

/** The part of the network that the user has panned or zoomed to. */
export const [framing, setFraming] = owned(/** @type {Framing | null} */ (null));

const normalScene = computed(() =>
  sceneOf(runInstance.value, shownRun.value, {
    detail: drawnDetail.value,
    upper: shownBounds.value.upper,
    layer: layer.value,
    line: line.value,
  }),
);

/** The failure that is chosen, while the result's design is on show. */
export const shownFailure = computed(() =>
  atEnd.value && normalScene.value.layer === "best" && shownRun.value?.result
    ? selectedFailure.value
    : null,
);

export const scene = computed(() => {
  const [result, failure] = [shownRun.value?.result, shownFailure.value];
  if (!result || failure === null) return normalScene.value;
  return sceneInFailure(runInstance.value, normalScene.value, result, failure);
});

export const picture = computed(() =>
  pictureOf(runInstance.value, scene.value, selectedCommodity.value),
);

/** While a run goes on, the network follows a frame after the rest, so that neither frame is long. */
const [drawnPicture, draw] = owned(picture.peek());
effect(() => {
  const next = picture.value;
  return shownRun.value?.running ? afterFrame(() => draw(next)) : draw(next);
});

export { drawnPicture };
