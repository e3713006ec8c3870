// The solver as the workers present it, but in this thread: for the command line and the tests.
import { packDetail } from "../model/packing.js";
import { withRuleParsed } from "../model/rule.js";

/** @param {import("capscale").Solver} solver */
export const directSolver = (solver) => ({
  ...solver,
  /** @type {typeof import("./team.js").runTeam} */
  async run(instance, options, onSteps) {
    /** @param {import("capscale").DetailedIteration} iteration */
    const onIteration = ({ detail, ...row }) =>
      onSteps?.([{ row, detail: detail ? packDetail(detail, instance.arcs.length) : null }]);
    const call = options.relaxation ? solver.bound : solver.solve;
    const given = { ...withRuleParsed(options), onIteration };
    return { result: await call(instance, given), error: null };
  },
});
