// Which jobs there are, which to run now, and in what order.
import { refuseUnknown } from "./options.js";
import { readClassicsReference, readRulesReference, readSndlibReference } from "./reference.js";
import { keyOf } from "./results.js";

/** @import { Options } from "./options.js" */
/** @import { Instance, Job, Suite } from "./types.js" */

/** @param {Job[]} jobs */
const distinct = (jobs) => [...new Map(jobs.map((job) => [keyOf(job), job])).values()];

/**
 * All that a suite's tables may hold: its own seeds, and those that the user adds.
 * @param {Suite} suite @param {Instance[]} instances @param {Options} options
 */
export function jobsOf(
  suite,
  instances,
  { seeds = [], limit },
  networks = readSndlibReference,
  classics = readClassicsReference,
  rules = readRulesReference,
) {
  const jobs = suite.jobs({
    instances,
    networks,
    classics,
    rules,
    seeds: [...new Set([...(suite.seeds ?? [1]), ...seeds])],
  });
  return distinct(jobs.map((job) => ({ ...job, limit: limit ?? job.limit })));
}

/** @param {Instance} instance */
const namesOf = ({ name, set }) => [name, set, name.split(".")[0]];

/**
 * Seed by seed, and within a seed the instances spread evenly over their list, so that a suite
 * cut short is a fair sample of the whole. An instance's solvers stay together.
 * @param {Job[]} jobs Of one suite.
 */
function inFairOrder(jobs) {
  const names = [...new Set(jobs.map((job) => job.instance.name))];
  const goldenRatio = (Math.sqrt(5) - 1) / 2;
  /** @param {Job} job */
  const place = (job) => (job.seed ?? 1) + ((names.indexOf(job.instance.name) * goldenRatio) % 1);
  return jobs.toSorted((a, b) => place(a) - place(b));
}

/** @param {Job[][]} jobsBySuite @param {Options} options */
export function chosenJobs(jobsBySuite, { instances, solvers, seeds, threads }) {
  const jobs = distinct(jobsBySuite.flatMap(inFairOrder));
  const known = jobs.flatMap((job) => namesOf(job.instance));
  refuseUnknown("instance of these suites", instances ?? [], known);
  return jobs.filter(
    (job) =>
      (!instances || namesOf(job.instance).some((name) => instances.includes(name))) &&
      (!solvers || solvers.includes(job.solver)) &&
      (!threads || (job.options?.threads ?? 1) === threads) &&
      (!seeds || job.seed === undefined || seeds.includes(job.seed)),
  );
}
