// Solves variants through the one queue. What happens to one variant costs the others nothing.
/** @import { Iteration, VariantResult } from "capscale" */
/** @import { Entry, Job, Workspace } from "./workspace.js" */
import { batch, computed, effect, untracked } from "@preact/signals";
import { enqueue } from "../../solver/queue.js";
import { showError } from "../alerts.js";
import { instance } from "../instance.js";
import { keepResults, whenRestored } from "./keeping.js";
import {
  basisOf,
  better,
  changesOf,
  designOf,
  fingerprintOf,
  holdsFor,
  isFinished,
  neverBegun,
  standingIn,
} from "./outcomes.js";
import { referencesOf } from "./variants.js";
import { draft, entries, entryNamed, fault, isChecked, workspace } from "./workspace.js";

export const isSolving = computed(() => workspace.value.jobs.all.value.size > 0);

/** @param {Job} job */
const isStopping = (job) => job.stopper.signal.aborted;

/**
 * @param {Workspace} own @param {string} key
 * @param {(signal: AbortSignal, report: (progress: Job["progress"]) => void) => Promise<void>} work
 */
function startJob(own, key, work) {
  const stopper = new AbortController();
  const previous = own.jobs.all.peek().get(key);
  const isLatest = () => own.jobs.all.peek().get(key)?.stopper === stopper;
  /** @param {Job["progress"]} progress */
  const report = (progress) => {
    if (isLatest()) own.jobs.put(key, { ...job, phase: "running", progress });
  };
  const ended = Promise.resolve(previous?.ended)
    .then(() => work(stopper.signal, report))
    .catch((error) => error?.name === "AbortError" || showError(error))
    .then(() => {
      if (isLatest()) own.jobs.put(key, null);
      keepResults(own);
    });
  /** @type {Job} */
  const job = { phase: "waiting", progress: null, instance: instance.peek(), stopper, ended };
  own.jobs.put(key, job);
}

/** Its own design comes first. @param {Workspace} own @param {Entry} entry */
function earlierDesigns(own, { key, name }) {
  const current = entries.peek().filter(({ outdated }) => !outdated);
  const start =
    standingIn(current.find((each) => each.key === key)?.result) ??
    own.starts.get(instance.peek().arcs)?.get(name);
  const others = current.flatMap((each) => {
    const design = each.key === key ? null : standingIn(each.result);
    return design ? [{ name: each.name, ...design }] : [];
  });
  return start ? [{ name, ...start }, ...others] : others;
}

/** @param {VariantResult} result @param {any} error @returns {VariantResult} */
const failed = (result, { message, coded }) => ({
  ...result,
  state: "failed",
  error: { message, ...(coded && { coded }) },
});

/** @param {Workspace} own @param {Entry} asked */
function solve(own, asked) {
  const { key } = asked;
  const network = instance.peek();
  const needed = referencesOf(asked.variant).map((name) => entryNamed(name)?.key ?? "");
  startJob(own, key, async (signal, report) => {
    for (const other of needed) await own.jobs.all.peek().get(other)?.ended;
    signal.throwIfAborted();
    /** Set when it leaves the queue. @type {string | undefined} */
    let basis;
    /** @type {VariantResult | undefined} */
    let best;
    /** @param {VariantResult} result */
    const record = (result) => {
      best = result;
      // The iterations are most of a result, and no planner's figure.
      const brief = result.iterations ? { ...result, iterations: [] } : result;
      own.outcomes.put(key, { result: brief, instance: network, basis: basis ?? "" });
    };
    // By now it may have been renamed, and more designs may be there to start from.
    const args = () => {
      const entry = entries.peek().find((each) => each.key === key) ?? asked;
      const { variant } = entry;
      basis = basisOf(referencesOf(variant).map((name) => entryNamed(name)?.result));
      const earlier = own.outcomes.all.peek().get(key);
      if (earlier?.basis === basis && holdsFor(earlier, network)) best = earlier.result;
      const { timeLimit } = draft.peek();
      return [network, { variant, timeLimit, earlier: earlierDesigns(own, entry) }];
    };
    /** @param {string} type @param {Iteration & VariantResult} value */
    const onEvent = (type, value) => {
      const { upper_bound, lower_bound, seconds } = value;
      batch(() => {
        if (type === "design" && better(best, value) === value) record(value);
        report({ upper_bound, lower_bound, seconds });
      });
    };
    try {
      const options = { signal, onEvent, onStart: () => report(null) };
      /** @type {VariantResult} */
      const result = await enqueue("solveVariant", args, options);
      const kept = better(best, result);
      record(result.error ? failed(kept, result.error) : kept);
    } catch (error) {
      if (basis === undefined) throw error;
      const soFar = best ?? neverBegun(asked.variant);
      record(signal.aborted ? soFar : failed(soFar, error));
    }
  });
}

/** @param {Workspace} own @param {Entry} entry */
function fillFailureTable(own, { key }) {
  startJob(own, key, async (signal, report) => {
    const outcome = own.outcomes.all.peek().get(key);
    const design = designOf(outcome?.result);
    if (!outcome || !design || outcome.result.failure_table) return;
    const args = [outcome.instance, { ...changesOf(outcome.result), design, freeArcs: true }];
    const failure_table = await enqueue("failures", args, { signal, onStart: () => report(null) });
    own.outcomes.put(key, { ...outcome, result: { ...outcome.result, failure_table } });
  });
}

/** @param {Entry} entry */
const isUnsolved = ({ result, outdated }) => !result || outdated || !isFinished(result);

/** @param {Entry} entry */
const lacksFailures = ({ variant, result }) =>
  variant.failures && designOf(result) && !result?.failure_table;

/** Stop also holds for what was asked while the study was still being checked. */
let stopCount = 0;

/** @param {(own: Workspace) => void} start @returns {Promise<void>} once its jobs have ended */
async function whenReady(start) {
  const [own, stops] = [workspace.peek(), stopCount];
  await whenRestored();
  if (own !== workspace.peek() || stops !== stopCount || fault.peek()) return;
  const before = [...own.jobs.all.peek().values()];
  batch(() => start(own));
  const started = [...own.jobs.all.peek().values()].filter((job) => !before.includes(job));
  await Promise.all(started.map(({ ended }) => ended));
}

/** @param {Workspace} own @param {Entry} entry */
function isUnderWay(own, { key }) {
  const job = own.jobs.all.peek().get(key);
  return job !== undefined && !isStopping(job);
}

/**
 * Also solves what they need and lack. A variant that takes the design of one of them follows it.
 * @param {(entry: Entry) => boolean} isWanted
 */
export const solveThose = (isWanted) =>
  whenReady((own) => {
    const all = entries.peek();
    const names = new Set(all.filter(isWanted).map(({ name }) => name));
    for (const { name, variant } of [...all].reverse()) {
      for (const other of names.has(name) ? referencesOf(variant) : []) {
        if (all.some((each) => each.name === other && isUnsolved(each))) names.add(other);
      }
    }
    for (const entry of all) {
      const follows = entry.result && referencesOf(entry.variant).some((name) => names.has(name));
      if (follows) names.add(entry.name);
      if (isUnderWay(own, entry)) continue;
      if (names.has(entry.name)) solve(own, entry);
      else if (!entry.outdated && lacksFailures(entry)) fillFailureTable(own, entry);
    }
  });

export const solveAll = () => solveThose(isUnsolved);

/** For calls that the user did not ask for: what was stopped or has crashed stays so. */
export const solveNew = () => solveThose(({ result, outdated }) => !result || outdated);

/** From its own design. @param {string} name */
export const solveAgain = (name) => solveThose((entry) => entry.name === name);

/** It waits for a solve that is under way, and starts none. @param {string} name */
export async function solveFailures(name) {
  const [own, stops] = [workspace.peek(), stopCount];
  await own.jobs.all.peek().get(entryNamed(name)?.key ?? "")?.ended;
  if (own !== workspace.peek() || stops !== stopCount) return;
  await whenReady(() => {
    const entry = entryNamed(name);
    if (entry && !entry.outdated && !isUnderWay(own, entry)) fillFailureTable(own, entry);
  });
}

/** @param {Workspace} own @param {(key: string, job: Job) => boolean} isUnwanted */
function stop(own, isUnwanted) {
  // The last first, or the queue would start them as the others leave it.
  for (const [key, job] of [...own.jobs.all.peek()].reverse()) {
    if (isUnwanted(key, job)) job.stopper.abort();
  }
}

export function stopAll() {
  stopCount++;
  stop(workspace.peek(), () => true);
}

// Work ends when its network is left or edited, or its variant is changed or removed.
effect(() => {
  const own = workspace.value;
  return () => untracked(() => stop(own, () => true));
});

effect(() => {
  const shown = instance.value;
  const all = isChecked.value && !fault.value ? entries.value : null;
  untracked(() =>
    stop(workspace.peek(), (key, job) => {
      const variant = all?.find((entry) => entry.key === key)?.variant;
      if (!variant) return all !== null;
      if (job.instance === shown) return false;
      return fingerprintOf(job.instance, variant) !== fingerprintOf(shown, variant);
    }),
  );
});
