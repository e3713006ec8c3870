/** @import { Moment } from "./draft.js" */
import { relaxationOf, solverOptions } from "../../../solver/methods.js";
import { runInstance, shownRun } from "../../../state/runs.js";
import { detail, iteration, layer } from "../../../state/timeline.js";

/** What Watch shows now, in a form that gives the same on any machine. @returns {Moment} */
export function shownMoment() {
  const shown = { instance: runInstance.value, iteration: iteration.value, layer: layer.value };
  const run = shownRun.value;
  if (!run || run.reported || iteration.value === 0) return { ...shown, run: null, tried: null };
  // An iteration limit stands in for a clock or a Stop.
  const { timeLimit: _clock, threads: _threads, ...settings } = run.settings;
  const iterations = (run.result?.interrupted ?? true) ? iteration.value : settings.iterations;
  const options = /** @type {any} */ (solverOptions({ ...settings, iterations }));
  const marks = layer.value === "tried" ? detail.value?.tried : null;
  const hasRelaxation = Boolean(detail.value?.openness ?? detail.value?.loads);
  return {
    ...shown,
    layer: marks || (layer.value === "relaxation" && hasRelaxation) ? layer.value : "best",
    run: relaxationOf(settings.method) ? { bound: options } : { solve: options },
    tried: marks ? [...marks].flatMap((open, arc) => (open ? [arc + 1] : [])) : null,
  };
}
