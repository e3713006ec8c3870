// One run on one or several workers, which trade their designs, share the proof and report as one.
/** @import { Instance, Result, Row, Step } from "../model/types" */
import { designIn } from "../model/design.js";
import { following, joined } from "./joining.js";
import { call } from "./pool.js";
import { inTurn } from "./queue.js";

/** Each holds its own copy of the solver and the instance. */
export const MOST_WORKERS = 8;

/**
 * Never rejects: after a fault, `result` still holds the best design that was reported.
 * @param {Instance} instance
 * @param {Record<string, any>} options the solver's, with `threads` for the number of workers
 * @param {(steps: Step[]) => void} [onSteps]
 * @param {(result: Result) => void} [onDesign] hears of each design that improves on a worker's own
 * @returns {Promise<{result: Result | null, error: Error | null}>}
 */
export function runTeam(instance, { threads: wanted = 1, ...options }, onSteps, onDesign) {
  const threads = Math.max(1, Math.min(Math.floor(wanted) || 1, MOST_WORKERS));
  return inTurn({ kind: "search", workers: threads, signal: options.signal }, () =>
    work(instance, { ...options, threads }, onSteps, onDesign),
  ).catch((fault) => ({ result: null, error: fault.name === "AbortError" ? null : fault }));
}

/** @type {typeof runTeam} */
async function work(instance, { signal, threads, ...options }, onSteps, onDesign) {
  const input = JSON.stringify(instance);
  /** @type {Row[]} */
  const rows = [];
  /** @type {Result[]} The latest word of each worker. */
  const results = [];
  /** @type {Error | null} */
  let error = null;

  /** @param {number} worker @param {Step[]} steps */
  const record = (worker, steps) => {
    const added = [];
    for (const step of steps) {
      const last = rows.at(-1);
      const row = following(last, step.row);
      // The first worker tells the story, and the others join in when they improve a bound.
      const news = row.upper_bound !== last?.upper_bound || row.lower_bound !== last?.lower_bound;
      if (worker > 0 && !news) continue;
      rows.push(row);
      added.push({ row, detail: step.detail });
    }
    if (added.length > 0) onSteps?.(added);
  };

  /** @type {ReturnType<typeof call>[]} */
  const team = [];
  /** @param {number} worker @param {Result} result */
  const passOn = (worker, result) => {
    results[worker] = { ...result, interrupted: true };
    onDesign?.(result);
    const design = designIn(result);
    for (const peer of team) if (peer !== team[worker]) peer.send("design", design);
  };
  const stopAll = () => {
    for (const member of team) member.stop();
  };

  for (let worker = 0; worker < threads; worker++) {
    const args = [input, worker > 0 ? { ...options, worker } : options, instance.arcs.length];
    /** @param {string} type @param {any} value */
    const hear = (type, value) => {
      if (type === "steps") record(worker, value);
      else if (type === "letter") team[value.to]?.send("letter", value);
      else passOn(worker, value);
    };
    team.push(call("stream", args, hear));
  }
  signal?.addEventListener("abort", stopAll);

  await Promise.all(
    team.map(async ({ answer }, worker) => {
      try {
        results[worker] = await answer;
        if (["optimal", "infeasible"].includes(results[worker].status)) stopAll();
      } catch (fault) {
        if (fault instanceof Error && fault.name !== "AbortError") error ??= fault;
      }
    }),
  );
  signal?.removeEventListener("abort", stopAll);
  const reported = results.filter(Boolean);
  const result = reported.length > 0 ? joined(reported, rows, threads) : null;
  // The solver saw only a function. Without the rule's text, the result could not be repeated.
  if (result && options.rule !== undefined) Object.assign(result.settings, { rule: options.rule });
  return { result, error };
}
