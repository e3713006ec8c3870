// Several runs in a row, kept for the comparison.
/** @import { Settings } from "../../model/types" */
import { programOf } from "../../solver/methods.js";
import { dismissError, error, isMethodRefused, showNotice } from "../../state/alerts.js";
import { clearRuns, startRun, stopCount } from "../../state/runs.js";
import { FIRST_SETTINGS, settings } from "../../state/settings.js";
import { t } from "../../text/messages.js";

/**
 * Takes the place of the runs so far. Stop ends the whole series. A method that does not take this
 * network is passed over, with its reason.
 * @param {Settings[]} series
 */
async function runEach(series) {
  const stops = stopCount();
  /** @type {{message: string}[]} */
  const refusals = [];
  clearRuns();
  for (const each of series) {
    const run = await startRun(each, { keep: true, choose: false });
    const refusal = isMethodRefused.value ? error.value : null;
    if (refusal) refusals.push(refusal);
    else if (!run) return;
    if (stopCount() !== stops) break;
  }
  if (refusals.length === 0) return;
  dismissError();
  showNotice(() => refusals.map(({ message }) => message).join(t("list.apart")));
}

/** @param {string[]} methods */
export const compareMethods = (methods) =>
  runEach(methods.map((method) => ({ ...settings.value, method })));

/** With the chosen kind of capacity scaling, or else the strong one. @param {number[]} lambdas */
export function sweepLambda(lambdas) {
  const chosen = settings.value.method;
  const method = programOf(chosen).name === "scaling" ? chosen : FIRST_SETTINGS.method;
  return runEach(lambdas.map((lambda) => ({ ...settings.value, method, lambda })));
}
