// Which of the waiting jobs may start. It knows nothing of workers or of the solver.

/**
 * A job waits only for its own kind, so that a click is answered during a long solve. The
 * exception is a batch, which also leaves the searches their cores.
 * @typedef {"short" | "search" | "batch"} Kind
 */
/** @typedef {{kind: Kind, workers?: number, signal?: AbortSignal}} Request */

export const stopped = () => new DOMException("Stopped", "AbortError");

/** @param {number} cores how many the solver may use */
export function createTurns(cores) {
  /** @typedef {{kind: Kind, workers: number, start: () => void}} Job */
  /** @type {Set<Job>} */
  const waiting = new Set();
  /** @type {Set<Job>} */
  const running = new Set();

  /** @param {Kind} kind */
  function hasRoom(kind) {
    const alike = [...running].filter((job) => job.kind === kind).length;
    if (kind === "short") return alike === 0;
    // One more than the cores, since a chart's reference may be solved beside a run.
    if (kind === "search") return alike <= cores;
    const long = [...running].filter((job) => job.kind !== "short");
    return alike === 0 || long.reduce((sum, job) => sum + job.workers, 0) < cores;
  }

  function advance() {
    for (const job of waiting) if (hasRoom(job.kind)) job.start();
  }

  /**
   * Does the work when its turn comes. Stopped before then, it rejects with an AbortError.
   * @template T @param {Request} request @param {() => Promise<T>} work @returns {Promise<T>}
   */
  return function inTurn({ kind, workers = 1, signal }, work) {
    return new Promise((resolve, reject) => {
      if (signal?.aborted) return reject(stopped());
      const withdraw = () => {
        waiting.delete(job);
        reject(stopped());
      };
      const start = async () => {
        signal?.removeEventListener("abort", withdraw);
        waiting.delete(job);
        running.add(job);
        try {
          resolve(await work());
        } catch (fault) {
          reject(fault);
        }
        running.delete(job);
        // Whoever awaits this job hears first, so that the next can start from its answer.
        if (kind === "batch") setTimeout(advance);
        else advance();
      };
      const job = { kind, workers, start };
      signal?.addEventListener("abort", withdraw);
      waiting.add(job);
      advance();
    });
  };
}
