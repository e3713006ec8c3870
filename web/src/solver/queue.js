// The one queue in which every job of the solver waits. Each then has a worker to itself.
/** @import { Overview, Solver } from "capscale" */
import { call } from "./pool.js";
import { createTurns, stopped } from "./turns.js";

/** @typedef {Solver & {costs: () => Overview["costs"]}} Calls */

/** One core is left for the page. */
const CORES = Math.max(2, Math.min(navigator.hardwareConcurrency - 1 || 0, 8));

/** The calls that may take long. */
const SEARCHES = ["evaluate", "failures", "rerouting", "report", "compare", "solve", "bound"];

/** For a job of several workers, which start together. */
export const inTurn = createTurns(CORES);

/**
 * @typedef {object} JobOptions
 * @property {(type: string, value: any) => void} [onEvent]
 * @property {AbortSignal} [signal] A job that has begun gives what it has. Any other rejects with an
 *   AbortError, and so does one that is too busy to notice.
 * @property {() => void} [onStart]
 */

/**
 * Calls one of the solver's functions in a worker. If that crashes, only this job fails.
 * @template {keyof Calls} Name
 * @param {Name} name
 * @param {unknown[] | (() => unknown[])} args A function is called when the job starts.
 * @param {JobOptions} [options]
 * @returns {Promise<Calls[Name] extends (...args: any) => infer Answer ? Awaited<Answer> : never>}
 */
export function enqueue(name, args, { onEvent, signal, onStart } = {}) {
  const kind = name === "solveVariant" ? "batch" : SEARCHES.includes(name) ? "search" : "short";
  return inTurn({ kind, signal }, async () => {
    onStart?.();
    const given = typeof args === "function" ? args() : args;
    if (signal?.aborted) throw stopped();
    const { answer, stop } = call(name, given, onEvent);
    signal?.addEventListener("abort", stop);
    return answer.finally(() => signal?.removeEventListener("abort", stop));
  });
}
