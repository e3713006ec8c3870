// Under the network: the rules, how the best design meets them, and the choice of a failure to see.
import { useMemo } from "preact/hooks";
import { RuleList } from "../../figures/rule-list.jsx";
import { countRerouted, failuresOf } from "../../model/design-rules.js";
import { lastIteration } from "../../model/trace.js";
import { selectFailure } from "../../state/instance.js";
import { runInstance, shownRun } from "../../state/runs.js";
import { byHand, goTo, showLayer } from "../../state/timeline.js";
import { language } from "../../text/language.js";
import { t } from "../../text/messages.js";
import { failureName } from "../../text/rule-names.js";
import { shownFailure } from "./moment.js";

/** Only the result has the reroutings, so the timeline goes to its end. @param {string} value */
function showFailure(value) {
  selectFailure(value === "" ? null : Number(value));
  byHand(() => goTo(lastIteration(shownRun.value?.rows ?? [])));
  showLayer("best");
}

/** @param {{result: import("../../model/types").Result}} props */
function FailurePicker({ result }) {
  const shown = runInstance.value;
  const options = useMemo(
    () =>
      failuresOf(shown).map((failure, index) => (
        <option key={index} value={index}>
          {failureName(shown, failure)}
        </option>
      )),
    [shown, language.value],
  );
  if (options.length === 0) return null;
  const chosen = shownFailure.value;
  const count = chosen === null ? 0 : countRerouted(result, chosen);
  return (
    <div class="failure-picker">
      <label for="failure">{t("rules.show-failure")}</label>
      <select
        id="failure"
        value={chosen ?? ""}
        onChange={({ currentTarget }) => showFailure(currentTarget.value)}
      >
        <option value="">{t("rules.no-failure")}</option>
        {options}
      </select>
      <span class="hint" aria-live="polite">
        {chosen !== null && t(count > 0 ? "rules.rerouted" : "rules.unmoved", { count })}
      </span>
    </div>
  );
}

export function RulesPane() {
  const found = shownRun.value?.result;
  const result = found?.upper_bound == null ? null : found;
  return (
    <>
      <RuleList instance={runInstance.value} design={result} verified={result !== null} />
      {result && <FailurePicker result={result} />}
    </>
  );
}
