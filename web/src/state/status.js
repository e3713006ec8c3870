import { computed } from "@preact/signals";
import { error } from "./alerts.js";
import { reading } from "./instance.js";
import { opening } from "./page.js";
import { isUsable, review } from "./review.js";
import { isRunning, shownRun } from "./runs.js";

/** The status line's `data-state`, which is public. */
export const status = computed(() => {
  if (review.value && !review.value.busy) return isUsable(review.value) ? "ready" : "error";
  if (opening.value || reading.value || isRunning.value) return "running";
  if (error.value) return "error";
  return shownRun.value ? "done" : "ready";
});
