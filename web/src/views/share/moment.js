// The moment of a run that a link or saved page holds.
/** @import { Run } from "../../model/run" */
/** @import { Moment } from "../../storage/link.js" */
import { boundsAt, lastIteration } from "../../model/trace.js";
import { view } from "../../state/page.js";
import { shownRun } from "../../state/runs.js";
import { iteration } from "../../state/timeline.js";
import { storedBuilt } from "../../storage/link.js";

/** Compare shows the end of every run, wherever the timeline is. @param {Run} run @returns {Moment} */
export function momentOf(run) {
  const of = lastIteration(run.rows);
  const at = run === shownRun.value && view.value !== "compare" ? iteration.value : of;
  const bounds = boundsAt(run, at);
  return {
    iteration: at,
    of,
    interrupted: run.result?.interrupted ?? true,
    ...bounds,
    ...storedBuilt(run.trace.designCosting(bounds.upper)),
  };
}
