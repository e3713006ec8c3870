// A suite's tables, with all that a reader needs to judge them.
import { describeMachine } from "../machine.js";
import { keyOf } from "../results.js";
import { solvers } from "../solvers/index.js";

/** @import { Job, Run, Suite } from "../types.js" */

/** @param {Run} run */
function versionOf({ solver, build, commit }) {
  return solvers[solver].ours ? `capscale ${commit}` : `${solvers[solver].label} ${build}`;
}

/** @param {Run} run */
function mishap(run) {
  const cause = run.fault?.split("\n")[0] ?? `killed after ${run.wallSeconds.toFixed(0)} s`;
  return `- \`${keyOf(run)}\` counts as no design: ${cause}`;
}

/** @param {Run[]} runs */
export const versionsOf = (runs) => [...new Set(runs.map(versionOf))].join(" and ");

/** @param {Run[]} runs */
export const mishapsOf = (runs) =>
  runs
    .filter(({ status }) => status === "killed" || status === "failed")
    .map(mishap)
    .join("\n");

/** @param {Suite} suite @param {Job[]} jobs @param {Run[]} runs @param {string} command */
export function section(suite, jobs, runs, command) {
  const count = runs.length === jobs.length ? `All` : `${runs.length} of the`;
  const absent = [...new Set(jobs.map((job) => job.solver))].filter(
    (name) =>
      !runs.some((run) => run.solver === name) &&
      !solvers[name].ours &&
      solvers[name].build() === null,
  );
  const paragraphs = [
    suite.report(runs, jobs),
    absent.map((name) => `${solvers[name].label} was absent.`).join(" "),
    mishapsOf(runs),
    `${count} ${jobs.length} runs of \`${command}\`: ${versionsOf(runs)}; ${describeMachine()}.`,
  ];
  return paragraphs.filter((paragraph) => paragraph !== "").join("\n\n");
}
