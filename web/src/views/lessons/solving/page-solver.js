import { solver } from "../../../solver/client.js";
import { runTeam } from "../../../solver/team.js";

/** The workers, as a lesson uses them. @type {import("./findings.js").LessonSolver} */
export const pageSolver = { ...solver, run: runTeam };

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
});
