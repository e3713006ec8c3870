// The runs, each with its instance. Only those of the instance on show are seen, and at most one is
// under way.
/** @import { Design, Result, Settings, Step } from "../model/types" */
/** @import { Run } from "../model/run" */

import { batch, computed } from "@preact/signals";
import { hasRules } from "../model/network.js";
import { owned } from "../model/owned.js";
import { packDesign } from "../model/packing.js";
import { fittingBeside, MOST_RUNS } from "../model/run-memory.js";
import { Trace } from "../model/trace.js";
import { relevantSettings, settingsOf, solverOptions } from "../solver/methods.js";
import { MOST_WORKERS, runTeam } from "../solver/team.js";
import { dismissError, isMethodRefused, showError } from "./alerts.js";
import { beforeInstanceChanges, instance, problemOf, reading } from "./instance.js";
import { paced } from "./pacing.js";
import { chooseSettings, settings } from "./settings.js";

const [allRuns, setAllRuns] = owned(/** @type {Run[]} */ ([]));
/** The ids of the runs that were shown, the latest first. Each instance returns to its own. */
const [lastShown, setLastShown] = owned(/** @type {number[]} */ ([]));

/** @param {Run} run */
const isOnShow = (run) => problemOf(run.instance) === problemOf(instance.value);
const otherRuns = () => allRuns.value.filter((run) => !isOnShow(run));

/** Those of the instance on show, with its nodes where they are now. */
export const runs = computed(() =>
  allRuns.value
    .filter(isOnShow)
    .map((run) => (run.instance === instance.value ? run : { ...run, instance: instance.value })),
);

/** @param {Run[]} shown */
const setRuns = (shown) => setAllRuns([...fittingBeside(otherRuns(), shown), ...shown]);

/** @param {number} id */
export function showRun(id) {
  const others = new Set(otherRuns().map((run) => run.id));
  setLastShown([id, ...lastShown.value.filter((each) => others.has(each))]);
}

/** None while files are being read: its numbers would belong to the instance on its way out. */
export const shownRun = computed(() => {
  if (reading.value) return null;
  return runs.value.find(({ id }) => lastShown.value.includes(id)) ?? runs.value.at(-1) ?? null;
});

/** What a view of the shown run draws, also before there is one. */
export const runInstance = computed(() => shownRun.value?.instance ?? instance.value);

/** Set from the click on Run until the run has ended. */
const [stopper, setStopper] = owned(/** @type {AbortController | null} */ (null));
export const isRunning = computed(() => stopper.value !== null);
let lastId = 0;
let stops = 0;

/** @param {number} id @param {Partial<Run>} changes */
function update(id, changes) {
  setAllRuns(allRuns.value.map((run) => (run.id === id ? { ...run, ...changes } : run)));
}

/**
 * Shows a new run. One that is kept joins the others, and keeps them too. Any other takes the place
 * of those not kept.
 * @param {Partial<Run> & {settings: Settings}} parts
 */
function enter(parts) {
  const blank = { rows: [], result: null, running: false, kept: false, reported: false };
  const own = { id: ++lastId, instance: instance.value, trace: new Trace(), displaced: false };
  const run = { ...blank, ...own, ...parts };
  const others = run.kept
    ? runs.value.map((other) => ({ ...other, kept: true }))
    : runs.value.filter(({ kept }) => kept);
  batch(() => {
    setRuns([...others, run].slice(-MOST_RUNS));
    showRun(run.id);
  });
  return run;
}

/** The caller has verified it. @param {Run} run @param {Design & {upper_bound: number | null}} design */
export function rememberDesign(run, design) {
  if (design.upper_bound === null) return;
  run.trace.addBest(packDesign(design, design.upper_bound, run.instance.arcs.length));
}

/** @param {Run} run @param {AbortSignal} signal */
async function follow(run, signal) {
  const rows = [...run.rows];
  const refresh = paced(() => update(run.id, { rows: [...rows] }));
  /** @param {Step[]} steps */
  const onSteps = (steps) => {
    for (const { row, detail } of steps) {
      rows.push(row);
      if (detail) run.trace.add(row, detail);
    }
    refresh.request();
  };
  const options = { ...solverOptions(run.settings), detail: true, signal };
  const ending = await runTeam(run.instance, options, onSteps, (best) => rememberDesign(run, best));
  refresh.cancel();
  return { ...ending, rows };
}

/**
 * Runs a method on the current instance, and never rejects.
 * @param {Settings} [chosen]
 * @param {{keep?: boolean, choose?: boolean}} [options] `keep` adds it to the runs so far.
 *   With `choose` false, the user's settings stay as they are.
 * @returns {Promise<Run | null>} null if it failed, or something else took its place
 */
export async function startRun(chosen = settings.value, { keep = false, choose = true } = {}) {
  const own = new AbortController();
  stopper.value?.abort();
  batch(() => {
    setStopper(own);
    if (choose) chooseSettings(chosen);
    dismissError();
  });
  if (!(await (reading.value ?? true)) || own.signal.aborted) {
    if (stopper.value === own) setStopper(null);
    return null;
  }

  // A run that is refused gives its place back.
  const before = {
    runs: runs.value.filter(({ running }) => !running),
    shownId: shownRun.value?.id ?? 0,
  };
  const run = enter({ settings: relevantSettings(chosen), running: true, kept: keep });
  const { result, rows, error: fault } = await follow(run, own.signal);
  const isCurrent = stopper.value === own;
  if (result) rememberDesign(run, result);
  batch(() => {
    if (result || rows.length > 0) update(run.id, { rows, result, running: false });
    else if (isCurrent && fault && isOnShow(run)) {
      setRuns(before.runs);
      showRun(before.shownId);
    } else removeRun(run.id);
    if (isCurrent) setStopper(null);
    if (isCurrent && fault) showError(fault);
  });
  return (isCurrent && !fault && runs.value.find(({ id }) => id === run.id)) || null;
}

export function runAuto() {
  // One core is left for the page.
  const threads = Math.max(1, Math.min(MOST_WORKERS, navigator.hardwareConcurrency - 1));
  return startRun({ threads, ...settings.value, method: "auto" });
}

/**
 * The run that an example opens with, unless its earlier runs have come back. Auto steps in where
 * the chosen method refuses its rules.
 */
export async function runExample() {
  if (runs.value.some(({ displaced }) => !displaced)) return shownRun.value;
  const run = await startRun();
  if (!isMethodRefused.value || !hasRules(instance.value)) return run;
  return startRun({ ...settings.value, method: "auto" });
}

/** Tells a series of runs that it should not go on. */
export const stopCount = () => stops;

export function stopRun() {
  stops++;
  stopper.value?.abort();
}

/** Ends the run under way, and lets nothing more of it reach the status or the alert. */
export function abandonRun() {
  stopRun();
  setStopper(null);
}

export const clearRuns = () => setRuns([]);

beforeInstanceChanges(() => {
  // A run that was started during an upload is waiting for the new instance.
  if (!reading.value) abandonRun();
  for (const { id, running } of runs.value) if (running) update(id, { displaced: true });
});

/**
 * Shows a finished result without solving. The caller has verified its design.
 * @param {Result} result @param {{keep?: boolean, reported?: boolean}} [options]
 */
export function addRun(result, { keep = false, reported = false } = {}) {
  const parts = { settings: settingsOf(result), rows: result.iterations, result };
  return batch(() => {
    const run = enter({ ...parts, kept: keep, reported });
    rememberDesign(run, result);
    return run;
  });
}

/** @param {number} id */
export function keepRun(id) {
  update(id, { kept: true });
}

/** @param {number} id */
export function removeRun(id) {
  setAllRuns(allRuns.value.filter((run) => run.id !== id));
}
