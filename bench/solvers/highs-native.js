// HiGHS's own program.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { outputOf } from "../process.js";
import { designFrom, OPTIMAL_GAP, statusOf, versionOf, writeModel } from "./peer.js";

/** It ends with 1 at its time limit. */
const STATUSES = [0, 1];

/**
 * @param {string} log
 * @param {string} solution The solution file: its primal part has "name value" lines.
 * @returns {import("../types.js").Claim}
 */
function readHighs(log, solution) {
  const primal = solution.match(/^Feasible\nObjective (\S+)\n# Columns.*\n([^#]*)/m);
  const cells = (primal?.[2] ?? "").split("\n").map((line) => line.split(" "));
  const bound = Number(log.match(/^ +Dual bound +(\S+)/m)?.[1]);
  // A letter at the start of a line of its table tells where a better design came from.
  const improvements = log.matchAll(/^ [A-Za-z] .*?% +\S+ +(\d\S*) .* (\S+)s$/gm);
  return {
    status: statusOf(/^ +Status +Optimal/m.test(log), primal !== null),
    upper_bound: primal && Number(primal[1]),
    lower_bound: Number.isFinite(bound) ? bound : null,
    ...designFrom(cells.map(([name, value]) => [name, Number(value)])),
    seconds: Number(log.match(/^ +Timing +(\S+)/m)?.[1]),
    improvements: [...improvements].map(([, cost, time]) => [Number(time), Number(cost)]),
  };
}

/** @type {import("../types.js").Solver} */
export const highsNative = {
  label: "native HiGHS",
  ours: false,
  build: () => versionOf("highs", ["--version"], /HiGHS (?:version )?(\d\S+)/),
  command(job, scratch) {
    const [options, solution, log] = ["options", "solution", "log"].map((name) =>
      join(scratch, `${name}.txt`),
    );
    writeFileSync(
      options,
      `threads=1\nmip_rel_gap=${OPTIMAL_GAP}\ntime_limit=${job.limit}\nlog_file=${log}\n`,
    );
    const flags = ["--options_file", options, "--solution_file", solution];
    return {
      words: ["highs", ...flags, writeModel(job, scratch)],
      claim: (ending) => readHighs(outputOf(ending, STATUSES), readFileSync(solution, "utf8")),
    };
  },
};
