// One job: run it, and believe nothing of its answer that can be checked.
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { currentCommit } from "./machine.js";
import { deadlineFor, runMeasured } from "./process.js";
import { faultOf, flagsFor, runProgram } from "./program.js";
import { roundingOf } from "./records.js";
import { solvers } from "./solvers/index.js";
import { routed } from "./solvers/peer.js";

/** @import { Claim, Ending, Instance, Job, Measurement } from "./types.js" */

/** @param {Instance} instance */
function makeIfGenerated({ file, recipe, madeFrom }) {
  if (!(recipe || madeFrom) || existsSync(file)) return;
  const words = madeFrom
    ? ["convert", madeFrom.file, "--to", "json", ...flagsFor(madeFrom.options)]
    : ["generate", ...flagsFor({ ...recipe })];
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, runProgram(words).stdout);
}

/**
 * Throws if the design does not verify, or a proof contradicts the published one.
 * @param {Instance} instance
 * @param {Claim} claim
 */
export function checkClaim({ file, reading, bestKnown, feasibility }, claim) {
  const { status, upper_bound, lower_bound, open_arcs, flows, unserved, reroutes } = claim;
  const { modules, open_nodes, site_modules } = claim;
  const built = { open_arcs, modules, open_nodes, site_modules };
  const design = { upper_bound, ...built, flows, unserved, reroutes };
  if (status === "infeasible" && !feasibility) {
    throw new Error("a feasible instance is called infeasible");
  }
  if (upper_bound !== null && feasibility === "infeasible") {
    throw new Error("an infeasible instance is given a design");
  }
  const fault = upper_bound === null ? null : faultOf(file, design, reading);
  if (fault) throw new Error(fault);
  if (bestKnown !== null && (lower_bound ?? 0) > bestKnown + roundingOf(bestKnown)) {
    throw new Error(`the lower bound ${lower_bound} exceeds the best known cost, ${bestKnown}`);
  }
}

/** @param {Job} job @param {Pick<Ending, "killed" | "seconds" | "megabytes">} ending
 * @returns {Measurement} */
const withoutAnswer = (job, ending) => ({
  status: ending.killed ? "killed" : "failed",
  fault: null,
  cost: null,
  lowerBound: null,
  seconds: ending.seconds,
  wallSeconds: ending.seconds,
  megabytes: ending.megabytes,
  improvements: [],
  build: solvers[job.solver].build(),
  commit: currentCommit(),
});

/**
 * @param {Job} job
 * @returns {Promise<{measurement: Measurement, claim?: Claim}>} The claim only if it holds.
 */
export async function measure(job) {
  makeIfGenerated(job.instance);
  const scratch = mkdtempSync(join(tmpdir(), "capscale-bench-"));
  try {
    let command;
    try {
      command = solvers[job.solver].command(job, scratch);
    } catch (error) {
      if (!String(error).includes("past the limit")) throw error;
      const unrun = withoutAnswer(job, { killed: false, seconds: 0, megabytes: 0 });
      return { measurement: { ...unrun, fault: "the model is too large to write" } };
    }
    const ending = await runMeasured(command.words, deadlineFor(job.limit), scratch);
    const measurement = withoutAnswer(job, ending);
    if (ending.killed) return { measurement };
    try {
      const said = command.claim(ending);
      const claim = solvers[job.solver].ours ? said : await routed(job.instance, said);
      checkClaim(job.instance, claim);
      const { status, upper_bound: cost, lower_bound: lowerBound, seconds, improvements } = claim;
      return {
        measurement: { ...measurement, status, cost, lowerBound, seconds, improvements },
        claim,
      };
    } catch (error) {
      return { measurement: { ...measurement, fault: /** @type {Error} */ (error).message } };
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
