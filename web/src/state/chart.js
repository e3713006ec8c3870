// What the charts show beside the rows: their axis, and the level that an ascent climbs to.
/** @import { Axis, Reference } from "../model/types" */
/** @import { Run } from "../model/run" */
import { computed, effect } from "@preact/signals";
import { owned } from "../model/owned.js";
import { solver } from "../solver/client.js";
import { t } from "../text/messages.js";
import { problemOf } from "./instance.js";
import { runs, shownRun } from "./runs.js";

/** On a large instance the strong LP is the very thing that the ascent is there to avoid. */
const STRONG_LP_SECONDS = 30;

export const [chartAxis, chooseAxis] = owned(/** @type {Axis} */ ("iteration"));

/** @param {Run | null} run */
const isAscent = (run) => run?.rows[0]?.phase === "ascent";
const ascended = computed(() => {
  const run = runs.value.find(isAscent);
  return run && problemOf(run.instance);
});
const [strongLp, setStrongLp] = owned(/** @type {number | null} */ (null));

effect(() => {
  setStrongLp(null);
  if (!ascended.value) return;
  const stopper = new AbortController();
  const options = { relaxation: "strong", timeLimit: STRONG_LP_SECONDS, signal: stopper.signal };
  solver.bound(ascended.value, options).then(
    ({ interrupted, lower_bound }) => {
      if (!interrupted && !stopper.signal.aborted) setStrongLp(lower_bound);
    },
    () => {}, // The chart does without its reference.
  );
  return () => stopper.abort();
});

/** @type {import("@preact/signals").ReadonlySignal<Reference[]>} */
export const strongLpLevel = computed(() =>
  strongLp.value === null ? [] : [{ value: strongLp.value, label: t("chart.strong-lp") }],
);

const showsAscent = computed(() => isAscent(shownRun.value));
export const references = computed(() => (showsAscent.value ? strongLpLevel.value : []));
