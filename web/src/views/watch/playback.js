import { useSignalEffect } from "@preact/signals";
import { owned } from "../../model/owned.js";
import { shownRun } from "../../state/runs.js";
import { currentLine, goTo, iteration, pause, playing, stepLine } from "../../state/timeline.js";

/** Iterations a second. 0 goes line by line, at reading pace. */
export const SPEEDS = [0, 1, 3, 10, 100];
const LINE_MILLISECONDS = 3000;
const FASTEST_FRAME_MILLISECONDS = 50;

export const [speed, setSpeed] = owned(3);

/** @param {number} iterations 0 for one line */
function advance(iterations) {
  const before = `${iteration.value} ${currentLine.value}`;
  if (iterations === 0) stepLine(1);
  else goTo(iteration.value + iterations);
  const stuck = before === `${iteration.value} ${currentLine.value}`;
  if (stuck && !shownRun.value?.running) pause();
}

/** Moves the timeline on while it is playing, for as long as the caller is on screen. */
export function usePlayback() {
  useSignalEffect(() => {
    if (!playing.value) return;
    const perSecond = speed.value;
    const interval =
      perSecond === 0 ? LINE_MILLISECONDS : Math.max(FASTEST_FRAME_MILLISECONDS, 1000 / perSecond);
    const timer = setInterval(() => advance(Math.round((perSecond * interval) / 1000)), interval);
    return () => clearInterval(timer);
  });
}
