// One position in the run on show. Every view is a function of the run and this position.
/** @import { Layer } from "../types" */
import { batch, computed, effect, signal } from "@preact/signals";
import { layerOfLine, programOf } from "../pseudocode/programs.js";
import { shownRun } from "./runs.js";

/** Without a position of its own, a run shows its latest iteration. */
const position = signal(
  /** @type {{runId: number, index: number, line: string | null} | null} */ (null),
);
const ownPosition = computed(() =>
  position.value?.runId === shownRun.value?.id ? position.value : null,
);
const rows = computed(() => shownRun.value?.rows ?? []);
const index = computed(() => ownPosition.value?.index ?? rows.value.length - 1);

export const row = computed(() => rows.value.at(index.value) ?? null);
export const iteration = computed(() => row.value?.iteration ?? 0);
export const previousRow = computed(() => (index.value > 0 ? rows.value[index.value - 1] : null));
export const atEnd = computed(() => index.value >= rows.value.length - 1);
export const detail = computed(() => shownRun.value?.trace.at(iteration.value) ?? null);
/** Null stands for the iteration as a whole, with its last line marked. */
export const line = computed(() => ownPosition.value?.line ?? null);
export const layer = signal(/** @type {Layer} */ ("relaxation"));
export const playing = signal(false);

/** The result has the last word: a run can improve a bound after its last row. */
export const shownBounds = computed(() => {
  const result = shownRun.value?.result;
  const report = atEnd.value && result ? result : row.value;
  return { lower: report?.lower_bound ?? null, upper: report?.upper_bound ?? null };
});

/** @param {number} at */
function linesAt(at) {
  const run = shownRun.value;
  if (!run?.rows[at]) return [];
  return programOf(run.settings.method).visited(run.rows[at], run.rows[at - 1]);
}

export const currentLine = computed(() => {
  const visited = linesAt(index.value);
  return visited.find((id) => id === line.value) ?? visited.at(-1) ?? null;
});

/** @param {number} target an iteration's number @param {string | null} [targetLine] */
export function goTo(target, targetLine = null) {
  const run = shownRun.value;
  if (!run || run.rows.length === 0) return;
  const at = Math.max(0, Math.min(target - run.rows[0].iteration, run.rows.length - 1));
  const followsTheRun = run.running && at === run.rows.length - 1 && !targetLine;
  batch(() => {
    if (targetLine) layer.value = layerOfLine(targetLine);
    else if (line.value) layer.value = "relaxation";
    position.value = followsTheRun ? null : { runId: run.id, index: at, line: targetLine };
  });
}

/** @param {1 | -1} direction */
export function stepLine(direction) {
  const visited = linesAt(index.value);
  const next = visited[visited.indexOf(currentLine.value ?? "") + direction];
  if (next) return goTo(iteration.value, next);
  const beyond = linesAt(index.value + direction).at(direction > 0 ? 0 : -1);
  if (beyond) goTo(iteration.value + direction, beyond);
}

/** The first iteration that had the run's best design. */
export const bestIteration = computed(() => {
  const best = rows.value.at(-1)?.upper_bound ?? null;
  if (best === null) return null;
  return rows.value.find(({ upper_bound }) => upper_bound === best)?.iteration ?? null;
});

export function goToBest() {
  if (bestIteration.value === null) return;
  goTo(bestIteration.value);
  layer.value = "best";
}

// Whenever a run begins, ends or gives way to another, the timeline rests on its last iteration.
const stage = computed(() => `${shownRun.value?.id} ${shownRun.value?.running}`);
effect(() => {
  stage.value;
  position.value = null;
  playing.value = false;
  layer.value = "relaxation";
});
