// The benchmark. `./dev bench --help` explains it.
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describeMachine } from "./machine.js";
import { measure } from "./measure.js";
import { HELP, parseOptions } from "./options.js";
import { refuseChangedSources, runScripts, writePerformance } from "./performance.js";
import { deadlineFor } from "./process.js";
import { root } from "./program.js";
import { keepIfRecord } from "./records.js";
import { readReference } from "./reference.js";
import { saveReport } from "./report/markdown.js";
import { distance, figure, sum } from "./report/measures.js";
import { section } from "./report/section.js";
import { keyOf, Results } from "./results.js";
import { chosenJobs, jobsOf } from "./schedule.js";
import { solvers } from "./solvers/index.js";
import { suites } from "./suites/index.js";

/** @import { Options } from "./options.js" */
/** @import { Job } from "./types.js" */

/** @param {number[]} seconds */
const minutes = (seconds) => `${(sum(seconds) / 60).toFixed(1)} minutes`;

/** Builds the solvers, and says what is left to run. @param {Job[]} jobs
 * @param {Results} results @param {Options} options */
function pendingOf(jobs, results, { fresh }) {
  const needed = new Set(jobs.filter((job) => fresh || !results.find(job)).map((j) => j.solver));
  for (const name of needed) solvers[name].prepare?.();
  const builds = new Map([...needed].map((name) => [name, solvers[name].build()]));
  for (const [name, build] of builds) {
    if (build === null) console.error(`${solvers[name].label} is absent: its runs are left out.`);
  }
  const possible = jobs.filter((job) => builds.get(job.solver) !== null);
  const pending = possible.filter((job) => {
    const run = results.find(job);
    return !run || (fresh && (run.status === "failed" || run.build !== builds.get(job.solver)));
  });

  const limits = pending.map((job) => job.limit);
  const reused = possible.length - pending.length;
  console.error(
    `${pending.length} runs to make, ${reused} reused (--fresh repeats those of older builds). ` +
      `Their limits add up to ${minutes(limits)}; ` +
      `at worst, if each had to be killed, ${minutes(limits.map(deadlineFor))}.`,
  );
  return pending;
}

/** @param {Job[]} jobs @param {Results} results @param {Options} options */
async function runAll(jobs, results, options) {
  const end = performance.now() + 60_000 * (options.minutes ?? Infinity);
  let interrupted = false;
  process.once("SIGINT", () => {
    interrupted = true;
  });
  for (const [index, job] of jobs.entries()) {
    if (performance.now() + 1000 * job.limit > end) continue;
    const outcome = await measure(job).catch((error) => error);
    // Lets in a Ctrl-C that came during the verification.
    await new Promise((resolve) => setTimeout(resolve, 10));
    if (interrupted) return;
    if (outcome instanceof Error) throw outcome;

    results.add(job, outcome.measurement);
    const run = { ...job, ...outcome.measurement };
    const figures = `${figure(distance(run), 3)} % above best known, ${figure(run.seconds)} s`;
    console.error(
      `${index + 1}/${jobs.length} ${keyOf(job)}: ${run.status}, ${run.fault ?? figures}`,
    );
    if (solvers[job.solver].ours && ["failed", "killed"].includes(run.status)) process.exitCode = 1;
    const record = outcome.claim && keepIfRecord(join(root, "bench/records"), job, outcome.claim);
    if (record) console.error(`A record: ${record}`);
  }
}

/** @param {string} name @param {Job[]} jobs @param {Results} results @param {Options} options */
function publish(name, jobs, results, { limit, seeds, results: resultsFile }) {
  const runs = jobs.flatMap((job) => results.find(job) ?? []);
  if (runs.length === 0) return;
  const addsSeeds = seeds?.some((seed) => !(suites[name].seeds ?? [1]).includes(seed));
  const flags = `${limit ? ` --limit ${limit}` : ""}${addsSeeds ? ` --seeds ${seeds}` : ""}`;
  const text = section(suites[name], jobs, runs, `./dev bench ${name}${flags}`);
  console.log(`\n## ${name}\n\n${text}`);

  saveReport(name, text, dirname(resultsFile));
  const { plot } = suites[name];
  if (!plot) return;
  const picture = join(dirname(resultsFile), `${name}.svg`);
  writeFileSync(picture, plot.draw(runs));
  console.error(`The plot is ${picture}`);
}

/** @param {Job[]} jobs @param {Results} results @param {Options} options */
function finishHeadline(jobs, results, options) {
  const runs = jobs.flatMap((job) => results.find(job) ?? []);
  if (runs.length < jobs.length) {
    console.error(`${options.docs} is not written: ${jobs.length - runs.length} runs are missing.`);
    return;
  }
  // The page is written first as well, so that an interrupted script loses only its own block.
  writePerformance(runs, options);
  runScripts(options);
  writePerformance(runs, options);
}

/** @param {Options} options */
async function benchmark(options) {
  const instances = readReference().filter((instance) => instance.bestKnown !== null);
  const jobsBySuite = options.suites.map((name) => jobsOf(suites[name], instances, options));
  const results = new Results(options.results, describeMachine());
  const pending = pendingOf(chosenJobs(jobsBySuite, options), results, options);
  if (options.plan) return;
  const headline = jobsBySuite[options.suites.indexOf("headline")];
  if (headline && !options.limit) refuseChangedSources();
  try {
    await runAll(pending, results, options);
  } finally {
    for (const [i, name] of options.suites.entries())
      publish(name, jobsBySuite[i], results, options);
  }
  if (headline) finishHeadline(headline, results, options);
}

try {
  const options = parseOptions(process.argv.slice(2));
  if (options.help) console.log(HELP);
  else await benchmark(options);
} catch (error) {
  console.error(`bench: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 2;
}
