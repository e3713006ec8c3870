// Several runs in a row, kept for the comparison.
/** @import { Settings } from "../../model/types" */
import { programOf } from "../../solver/methods.js";
import { clearRuns, startRun, stopCount } from "../../state/runs.js";
import { chooseSettings, FIRST_SETTINGS, settings } from "../../state/settings.js";

/** Takes the place of the runs so far. Stop ends the whole series. @param {Settings[]} series */
async function runEach(series) {
  const [chosen, stops] = [settings.value, stopCount()];
  clearRuns();
  for (const each of series) {
    const run = await startRun(each, { keep: true });
    if (!run) return;
    if (stopCount() !== stops) break;
  }
  chooseSettings(chosen);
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
