import { reading } from "../../state/instance.js";
import { shownRun } from "../../state/runs.js";
import { status } from "../../state/status.js";
import { t } from "../../text/messages.js";
import { verdictOf } from "../../text/names.js";

function statusText() {
  const run = shownRun.value;
  if (reading.value) return t("status.reading");
  if (status.value !== "done" || !run) return t(`status.${status.value}`);
  if (!run.result || run.reported) return verdictOf(run);
  const ending = run.result.interrupted ? "status.cut-short" : "status.took";
  return t(ending, { verdict: verdictOf(run), seconds: run.result.seconds.toFixed(2) });
}

/** @param {{ofRun?: boolean}} props A view that has no runs tells only of the reading of files. */
export function Status({ ofRun = true }) {
  return (
    <p class="status" role="status" data-testid="status" data-state={status.value}>
      {(ofRun || reading.value) && statusText()}
    </p>
  );
}
