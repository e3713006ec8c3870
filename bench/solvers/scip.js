// SCIP, natively.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { outputOf } from "../process.js";
import { designFrom, OPTIMAL_GAP, statusOf, versionOf, writeModel } from "./peer.js";

/** SCIP's infinity. */
const UNBOUNDED = 1e20;

/**
 * @param {string} log
 * @param {string} solution The solution file: two lines of verdict, then "name value cost" lines.
 * @returns {import("../types.js").Claim}
 */
function readScip(log, solution) {
  const cost = solution.match(/^objective value: +(\S+)/m);
  const cells = solution.split("\n").map((line) => line.split(/\s+/));
  const bound = Number(log.match(/^Dual Bound +: (\S+)/m)?.[1]);
  // A mark at the start of a line of its table tells where a better design came from.
  const improvements = log.matchAll(/^[A-Za-z*] *([\d.]+)s\|.*\| (\d\S+) \|[^|\n]*\|[^|\n]*$/gm);
  return {
    status: statusOf(/optimal solution found|gap limit reached/.test(log), cost !== null),
    upper_bound: cost && Number(cost[1]),
    lower_bound: Math.abs(bound) < UNBOUNDED ? bound : null,
    ...designFrom(cells.map(([name, value]) => [name, Number(value)])),
    seconds: Number(log.match(/^Solving Time \(sec\) *: (\S+)/m)?.[1]),
    improvements: [...improvements].map(([, time, value]) => [Number(time), Number(value)]),
  };
}

/** @type {import("../types.js").Solver} */
export const scip = {
  label: "SCIP",
  ours: false,
  build: () => versionOf("scip", ["--version"], /SCIP version (\S+)/),
  command(job, scratch) {
    const solution = join(scratch, "solution.txt");
    const commands = [
      `read "${writeModel(job, scratch)}"`,
      `set limits time ${job.limit}`,
      `set limits gap ${OPTIMAL_GAP}`,
      "optimize",
      `write solution "${solution}"`,
      "quit",
    ];
    return {
      words: ["scip", ...commands.flatMap((command) => ["-c", command])],
      claim: (ending) => readScip(outputOf(ending), readFileSync(solution, "utf8")),
    };
  },
};
