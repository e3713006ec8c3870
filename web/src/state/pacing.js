// Redraws during a run, no more often than the device can spare from the solver.

const LEAST_PAUSE_MILLISECONDS = 100;
const MOST_PAUSE_MILLISECONDS = 1000;
/** A pause is this many times as long as the drawing before it took to reach the screen. */
const PAUSE_PER_DRAWING = 4;

/** Calls back once the next frame is on screen. @param {() => void} callback
 * @returns {() => void} cancels */
export function afterFrame(callback) {
  let timer = 0;
  const frame = requestAnimationFrame(() => {
    timer = window.setTimeout(callback);
  });
  return () => {
    cancelAnimationFrame(frame);
    clearTimeout(timer);
  };
}

/**
 * Many requests make one drawing. A hidden tab has no frames, and so waits until it is shown.
 * @param {() => void} draw
 */
export function paced(draw) {
  let pause = LEAST_PAUSE_MILLISECONDS;
  let busy = false;
  let wanted = false;
  let cancelled = false;

  /** @param {number} start */
  const rest = (start) => {
    const earned = PAUSE_PER_DRAWING * (performance.now() - start);
    pause = Math.max(LEAST_PAUSE_MILLISECONDS, Math.min(earned, MOST_PAUSE_MILLISECONDS));
    busy = false;
    if (wanted) request();
  };
  const drawNow = () => {
    if (cancelled) return;
    const start = performance.now();
    wanted = false;
    draw();
    // The network takes the second frame.
    afterFrame(() => afterFrame(() => rest(start)));
  };
  const request = () => {
    wanted = true;
    if (!busy) setTimeout(drawNow, pause);
    busy = true;
  };
  const cancel = () => {
    cancelled = true;
  };
  return { request, cancel };
}
