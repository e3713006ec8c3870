/** @import { Run } from "../types" */
import { reading } from "../state/instance.js";
import { shownRun } from "../state/runs.js";
import { status } from "../state/status.js";
import { t } from "../text/messages.js";

/** How a run ended, in a word or two. @param {Run} run */
export function verdictOf({ result, reported, running }) {
  if (running) return t("status.running");
  if (!result) return t("status.stopped");
  if (reported) return t("status.reported");
  if (result.relaxation && result.lower_bound !== null) return t("status.bound");
  return t(`status.${result.status}`);
}

function statusText() {
  const run = shownRun.value;
  if (reading.value) return t("status.reading");
  if (status.value !== "done" || !run) return t(`status.${status.value}`);
  if (!run.result || run.reported) return verdictOf(run);
  const ending = run.result.interrupted ? "status.cut-short" : "status.took";
  return t(ending, { verdict: verdictOf(run), seconds: run.result.seconds.toFixed(2) });
}

export function Status() {
  return (
    <p class="status" role="status" data-testid="status" data-state={status.value}>
      {statusText()}
    </p>
  );
}
