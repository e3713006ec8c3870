import { solver } from "../../../solver/client.js";
import { enqueue } from "../../../solver/queue.js";
import { runTeam } from "../../../solver/team.js";

/** The workers, as a lesson uses them. @type {import("./findings.js").LessonSolver} */
export const pageSolver = {
  ...solver,
  run: runTeam,
  variants: (study) => enqueue("variants", [study]),
  solveVariant: (input, options) => enqueue("solveVariant", [input, options]),
  rerouting: (input, options) => enqueue("rerouting", [input, options]),
};

/** Throws once `signal` has stopped it, so that no series of runs outlives its view.
 * @param {AbortSignal} signal @returns {typeof pageSolver} */
export const stoppedBy = (signal) => ({
  ...pageSolver,
  async run(instance, options, onSteps) {
    signal.throwIfAborted();
    const ending = await runTeam(instance, { ...options, signal }, onSteps);
    signal.throwIfAborted();
    return ending;
  },
  async solveVariant(input, options) {
    const result = await enqueue("solveVariant", [input, options], { signal });
    signal.throwIfAborted();
    return result;
  },
});
