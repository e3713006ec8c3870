// The scene at the timeline's position.
/** @import { Framing } from "../../figures/network/use-viewport.js" */
import { computed, effect } from "@preact/signals";
import { pictureOf, sceneOf } from "../../figures/network/scene.js";
import { owned } from "../../model/owned.js";
import { instance, selectedCommodity } from "../../state/instance.js";
import { afterFrame } from "../../state/pacing.js";
import { shownRun } from "../../state/runs.js";
import { iteration, layer, line, shownBounds } from "../../state/timeline.js";

/** Earlier than the timeline's only where a long run's trace has been thinned. */
export const drawnIteration = computed(() => shownRun.value?.trace.nearest(iteration.value) ?? 0);
export const drawnDetail = computed(() => shownRun.value?.trace.at(drawnIteration.value) ?? null);

/** The part of the network that the user has panned or zoomed to. */
export const [framing, setFraming] = owned(/** @type {Framing | null} */ (null));

export const scene = computed(() =>
  sceneOf(instance.value, shownRun.value, {
    detail: drawnDetail.value,
    upper: shownBounds.value.upper,
    layer: layer.value,
    line: line.value,
  }),
);

export const picture = computed(() =>
  pictureOf(instance.value, scene.value, selectedCommodity.value),
);

/** While a run goes on, the network follows a frame after the rest, so that neither frame is long. */
const [drawnPicture, draw] = owned(picture.peek());
effect(() => {
  const next = picture.value;
  return shownRun.value?.running ? afterFrame(() => draw(next)) : draw(next);
});

export { drawnPicture };
