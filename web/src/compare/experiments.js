// Several runs in a row, kept for the comparison.
/** @import { Settings } from "../types" */
import { runs, startRun, stopCount } from "../state/runs.js";
import { settings } from "../state/settings.js";

/** Takes the place of the runs so far. Stop ends the whole series. @param {Settings[]} series */
async function runEach(series) {
  const [chosen, stops] = [settings.value, stopCount()];
  runs.value = [];
  for (const each of series) {
    const run = await startRun(each, { keep: true });
    if (!run) return;
    if (stopCount() !== stops) break;
  }
  settings.value = chosen;
}

/** @param {string[]} methods */
export const compareMethods = (methods) =>
  runEach(methods.map((method) => ({ ...settings.value, method })));

/** With the chosen kind of capacity scaling, or else the strong one. @param {number[]} lambdas */
export function sweepLambda(lambdas) {
  const method = settings.value.method === "weak" ? "weak" : "strong";
  return runEach(lambdas.map((lambda) => ({ ...settings.value, method, lambda })));
}
