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
 * @param {string} model The LP file, whose variables GLPK numbers as it first meets them.
 * @returns {Claim}
 */
function readGlpk(ending, solution, model) {
  const log = outputOf(ending);
  const [, verdict, objective] = solution.match(/^s mip \d+ \d+ (\w) (\S+)/m) ?? [];
  const cost = verdict === "o" || verdict === "f" ? Number(objective) : null;
  const optimal = verdict === "o" || log.includes("RELATIVE MIP GAP TOLERANCE REACHED");
  const names = [...new Set(model.replace(/\\.*/g, "").match(/\b[xy]_[\d_]+/g))];
  const values = cost === null ? [] : [...solution.matchAll(/^j (\d+) (\S+)/gm)];
  const progress = progressOf(ending);
  const bound = progress.findLast(({ lower }) => Number.isFinite(lower))?.lower ?? null;
  return {
    status: statusOf(optimal, cost !== null),
    upper_bound: cost,
    lower_bound: optimal ? cost : bound,
    ...designFrom(values.map(([, j, value]) => [names[Number(j) - 1], Number(value)])),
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
    const [model, solution] = [writeModel(job, scratch), join(scratch, "solution.txt")];
    const limits = ["--tmlim", `${Math.ceil(job.limit)}`, "--mipgap", `${OPTIMAL_GAP}`];
    return {
      words: ["glpsol", "--lp", model, ...limits, "--write", solution],
      claim: (ending) =>
        readGlpk(ending, readFileSync(solution, "utf8"), readFileSync(model, "utf8")),
    };
  },
};
