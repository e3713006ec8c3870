// Gives each call a core to itself, so that calls may overlap and a fault in one spares the rest.
import { asCapscaleError } from "./errors.js";

/** @typedef {import("./core.js").Core} Core */

/**
 * @param {() => Promise<Core>} startCore
 * @param {Core} first
 */
export function createPool(startCore, first) {
  /** @type {Core | undefined} */
  let idle = first;

  /**
   * @template Value
   * @param {(job: import("./core.js").Job) => Value | Promise<Value>} work
   * @returns {Promise<Value>}
   */
  return async function withJob(work) {
    let core = idle;
    idle = undefined;
    core ??= await startCore();
    let job;
    try {
      job = new core.Job();
      return await work(job);
    } catch (cause) {
      const error = asCapscaleError(cause);
      // Nothing in a failed core can be trusted, and dropping it returns its memory.
      if (error.kind === "solver") job = undefined;
      throw error;
    } finally {
      if (job) {
        job.delete();
        idle = core;
      }
    }
  };
}
