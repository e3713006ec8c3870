// The scene at the timeline's position.
import { computed } from "@preact/signals";
import { pictureOf, sceneOf } from "../network/scene.js";
import { instance, selectedCommodity } from "../state/instance.js";
import { shownRun } from "../state/runs.js";
import { iteration, layer, line, shownBounds } from "../state/timeline.js";

/** Earlier than the timeline's only where a long run's trace has been thinned. */
export const drawnIteration = computed(() => shownRun.value?.trace.nearest(iteration.value) ?? 0);
export const drawnDetail = computed(() => shownRun.value?.trace.at(drawnIteration.value) ?? null);

export const scene = computed(() =>
  sceneOf(shownRun.value, {
    detail: drawnDetail.value,
    upper: shownBounds.value.upper,
    layer: layer.value,
    line: line.value,
  }),
);

export const picture = computed(() =>
  pictureOf(instance.value, scene.value, selectedCommodity.value),
);
