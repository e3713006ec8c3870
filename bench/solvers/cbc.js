// COIN-OR's branch and cut, natively.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { outputOf } from "../process.js";
import { designFrom, OPTIMAL_GAP, statusOf, versionOf, writeModel } from "./peer.js";

/**
 * @param {string} log
 * @param {string} solution The solution file: a verdict, then "index name value cost" lines.
 * @param {number} seconds
 * @returns {import("../types.js").Claim}
 */
function readCbc(log, solution, seconds) {
  const [verdict, ...lines] = solution.trim().split("\n");
  // With no design, it writes the LP's values instead, and the log has no objective value.
  const found = verdict.match(
    /^(Optimal|Stopped on \w+)(?: \(within.*\))? - objective value (\S+)/,
  );
  const cost = found && /^Objective value:/m.test(log) ? Number(found[2]) : null;
  const optimal = verdict.startsWith("Optimal");
  const bound = log.match(/^Lower bound:\s+(\S+)/m) ?? log.match(/objective value is (\S+) - /);
  const cells = cost === null ? [] : lines.map((line) => line.trim().split(/\s+/).slice(-3));
  const improvements = log.matchAll(/Integer solution of (\S+) found.*\((\S+) seconds\)/g);
  return {
    status: statusOf(optimal, cost !== null),
    upper_bound: cost,
    lower_bound: optimal ? cost : bound && Number(bound[1]),
    ...designFrom(cells.map(([name, value]) => [name, Number(value)])),
    seconds,
    improvements: [...improvements].map(([, value, time]) => [Number(time), Number(value)]),
  };
}

/** @type {import("../types.js").Solver} */
export const cbc = {
  label: "CBC",
  ours: false,
  build: () => versionOf("cbc", ["-quit"], /Version: (\S+)/),
  command(job, scratch) {
    const solution = join(scratch, "solution.txt");
    const limits = ["timeMode", "elapsed", "seconds", `${job.limit}`, "ratioGap", `${OPTIMAL_GAP}`];
    return {
      words: ["cbc", writeModel(job, scratch), ...limits, "solve", "solution", solution],
      claim(ending) {
        const log = outputOf(ending);
        if (!existsSync(solution)) throw new Error(`no solution file: ${log.slice(-300)}`);
        return readCbc(log, readFileSync(solution, "utf8"), ending.seconds);
      },
    };
  },
};
