// One position in the run on show. Every view is a function of the run and this position.
/** @import { Layer } from "../model/types" */
import { batch, computed, effect } from "@preact/signals";
import { owned } from "../model/owned.js";
import { layerOfLine } from "../model/programs.js";
import { boundsAt } from "../model/trace.js";
import { programOf } from "../solver/methods.js";
import { shownRun } from "./runs.js";

/** Without a position of its own, a run shows its latest iteration. */
const [position, setPosition] = owned(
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
export const [layer, showLayer] = owned(/** @type {Layer} */ ("relaxation"));
const [playing, setPlaying] = owned(false);

export { playing };

export const shownBounds = computed(() => boundsAt(shownRun.value, iteration.value));

/** @param {number} at */
function linesAt(at) {
  const run = shownRun.value;
  if (!run?.rows[at]) return [];
  return programOf(run.settings.method).visited(run.rows[at], run.rows[at - 1]);
}

export const visitedLines = computed(() => linesAt(index.value));

export const currentLine = computed(() => {
  const visited = visitedLines.value;
  return visited.find((id) => id === line.value) ?? visited.at(-1) ?? null;
});

/** @param {number} target an iteration's number @param {string | null} [targetLine] */
export function goTo(target, targetLine = null) {
  const run = shownRun.value;
  if (!run || run.rows.length === 0) return;
  const at = Math.max(0, Math.min(target - run.rows[0].iteration, run.rows.length - 1));
  const followsTheRun = run.running && at === run.rows.length - 1 && !targetLine;
  batch(() => {
    if (targetLine) showLayer(layerOfLine(targetLine));
    else if (line.value) showLayer("relaxation");
    setPosition(followsTheRun ? null : { runId: run.id, index: at, line: targetLine });
  });
}

/** @param {1 | -1} direction */
export function stepLine(direction) {
  const visited = visitedLines.value;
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
  showLayer("best");
}

export const pause = () => setPlaying(false);

export function togglePlaying() {
  if (iteration.value === 0) return;
  if (!playing.value && atEnd.value) goTo(1);
  setPlaying(!playing.value);
}

/** A move by hand ends playing. @param {() => void} move */
export function byHand(move) {
  pause();
  move();
}

/** @param {1 | -1} direction */
export const stepIteration = (direction) => goTo(iteration.value + direction);

const shownId = computed(() => shownRun.value?.id);
const isUnderWay = computed(() => shownRun.value?.running);

// Whenever a run begins, ends or gives way to another, the timeline rests on its last iteration.
// Only a user who went back during the run stays where they are.
effect(() => {
  const [id, running] = [shownId.value, isUnderWay.value];
  if (id !== undefined && position.peek()?.runId === id) return;
  setPosition(null);
  pause();
  // Auto's last LP is that of some node or other. What was asked of it is the design.
  const run = shownRun.peek();
  const answered = run && !running && programOf(run.settings.method).name === "auto";
  showLayer(answered ? "best" : "relaxation");
});
