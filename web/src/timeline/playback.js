import { signal, useSignalEffect } from "@preact/signals";
import { shownRun } from "../state/runs.js";
import { atEnd, currentLine, goTo, iteration, playing, stepLine } from "../state/timeline.js";

/** Iterations a second. 0 goes line by line, at reading pace. */
export const SPEEDS = [0, 1, 3, 10, 100];
const LINE_MILLISECONDS = 3000;
const FASTEST_FRAME_MILLISECONDS = 50;

export const speed = signal(3);

export function togglePlaying() {
  if (iteration.value === 0) return;
  if (!playing.value && atEnd.value) goTo(1);
  playing.value = !playing.value;
}

/** @param {number} iterations 0 for one line */
function advance(iterations) {
  const before = `${iteration.value} ${currentLine.value}`;
  if (iterations === 0) stepLine(1);
  else goTo(iteration.value + iterations);
  const stuck = before === `${iteration.value} ${currentLine.value}`;
  if (stuck && !shownRun.value?.running) playing.value = false;
}

/** Moves the timeline on while it is playing, for as long as the caller is on screen. */
export function usePlayback() {
  useSignalEffect(() => {
    if (!playing.value) return;
    const perSecond = speed.value;
    const pause =
      perSecond === 0 ? LINE_MILLISECONDS : Math.max(FASTEST_FRAME_MILLISECONDS, 1000 / perSecond);
    const timer = setInterval(() => advance(Math.round((perSecond * pause) / 1000)), pause);
    return () => clearInterval(timer);
  });
}
