// GLPK's own branch and cut, natively, through glpsol.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { outputOf } from "../process.js";
import { designFrom, OPTIMAL_GAP, statusOf, versionOf, writeModel } from "./peer.js";

/** @import { Claim, Ending } from "../types.js" */

/** The search's log has no times, so a line's time is that of its arrival. @param {Ending} ending */
function progressOf({ lines }) {
  return lines.flatMap(({ seconds, text }) => {
    const found = text.match(/^\+\s*\d+: (?:mip =|>>>>>)\s+(.+?) >=\s+(\S+)/);
    return found ? [{ seconds, upper: Number(found[1]), lower: Number(found[2]) }] : [];
  });
}

/**
 * @param {Ending} ending
 * @param {string} solution From --write, the one output with every digit. It has no names.
 * @param {string} problem From --wglp, for the names.
 * @returns {Claim}
 */
export function readGlpk(ending, solution, problem) {
  const log = outputOf(ending);
  const [, verdict, objective] = solution.match(/^s mip \d+ \d+ (\w) (\S+)/m) ?? [];
  const cost = verdict === "o" || verdict === "f" ? Number(objective) : null;
  const optimal = verdict === "o" || log.includes("RELATIVE MIP GAP TOLERANCE REACHED");
  const names = new Map(
    [...problem.matchAll(/^n j (\d+) (\S+)/gm)].map(([, j, name]) => [j, name]),
  );
  const values = cost === null ? [] : [...solution.matchAll(/^j (\d+) (\S+)/gm)];
  const progress = progressOf(ending);
  const bound = progress.findLast(({ lower }) => Number.isFinite(lower))?.lower ?? null;
  return {
    status: statusOf(optimal, cost !== null),
    upper_bound: cost,
    lower_bound: optimal ? cost : bound,
    ...designFrom(values.map(([, j, value]) => [names.get(j) ?? "", Number(value)])),
    seconds: ending.seconds,
    improvements: progress
      .filter(({ upper }, i) => Number.isFinite(upper) && upper !== progress[i - 1]?.upper)
      .map(({ seconds, upper }) => [seconds, upper]),
  };
}

/** @type {import("../types.js").Solver} */
export const glpk = {
  label: "GLPK",
  ours: false,
  build: () => versionOf("glpsol", ["--version"], /Solver,? v?(\S+)/),
  command(job, scratch) {
    const [solution, problem] = [join(scratch, "solution.txt"), join(scratch, "problem.txt")];
    const limits = ["--tmlim", `${Math.ceil(job.limit)}`, "--mipgap", `${OPTIMAL_GAP}`];
    const outputs = ["--write", solution, "--wglp", problem];
    return {
      words: ["glpsol", "--lp", writeModel(job, "lp", scratch), ...limits, ...outputs],
      claim: (ending) =>
        readGlpk(ending, readFileSync(solution, "utf8"), readFileSync(problem, "utf8")),
    };
  },
};
