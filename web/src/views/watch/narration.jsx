import { sentenceFor } from "../../figures/pseudocode/sentences.js";
import { programOf } from "../../solver/methods.js";
import { runInstance, shownRun } from "../../state/runs.js";
import { status } from "../../state/status.js";
import {
  atEnd,
  currentLine,
  detail,
  line,
  playing,
  previousRow,
  row,
  shownBounds,
} from "../../state/timeline.js";
import { explainInfeasibility } from "../../text/infeasibility.js";
import { t } from "../../text/messages.js";
import { phaseName } from "../../text/names.js";
import { Abridged } from "../../ui/abridged.jsx";

/** @param {import("../../model/run").Run} run */
const endedOfItself = ({ result, rows }) =>
  result !== null && !result.interrupted && rows.at(-1)?.iteration !== result.settings.iterations;

/** @returns {[lead: string, sentence: string]} */
function narrate() {
  const run = shownRun.value;
  const reason = run?.result?.infeasibility;
  if (reason) return [t("status.infeasible"), explainInfeasibility(runInstance.value, reason)];
  if (
    run?.result?.status === "unknown" &&
    !run.result.relaxation &&
    !run.reported &&
    atEnd.value &&
    !line.value
  ) {
    return ["", t("result.unknown")];
  }
  if (!run || !row.value || !currentLine.value) {
    return ["", t(status.value === "running" ? "say.waiting" : run ? "say.nothing" : "say.ready")];
  }
  if (run.reported) return ["", t("say.reported", shownBounds.value)];
  const program = programOf(run.settings.method);
  const { key, params } = sentenceFor(program.name, currentLine.value, {
    instance: runInstance.value,
    row: row.value,
    previous: previousRow.value,
    detail: detail.value,
    converged: row.value === run.rows.at(-1) && endedOfItself(run),
  });
  // What is said of the paper's update need not hold for a student's.
  const isOwn = currentLine.value === "scale" && run.settings.rule !== undefined;
  const step = t("say.step", { number: program.lines.indexOf(currentLine.value) + 1 });
  return [
    program.phased ? phaseName(row.value.phase) : step,
    isOwn ? t("say.own-rule") : t(key, params),
  ];
}

export function Narration() {
  const [lead] = narrate();
  const hurried = playing.value || status.value === "running";
  return (
    <p class="narration" data-testid="narration" aria-live={hurried ? "off" : "polite"}>
      {lead && <strong>{lead}</strong>} <Abridged words={() => narrate()[1]} />
    </p>
  );
}
