import { useEffect } from "preact/hooks";
import { byHand, goToBest, stepIteration, stepLine, togglePlaying } from "../../state/timeline.js";

export const TIMELINE_KEYS = [" ", "b", "ArrowLeft", "ArrowRight"];

/** @param {KeyboardEvent} event @param {Element} target */
function actionFor({ key, shiftKey }, target) {
  if (!TIMELINE_KEYS.includes(key)) return null;
  if (key === " ") return target.closest("button, summary, a") ? null : togglePlaying;
  if (key === "b") return () => byHand(goToBest);
  return () => byHand(() => (shiftKey ? stepLine : stepIteration)(key === "ArrowLeft" ? -1 : 1));
}

/** Whatever has its own use for these keys. */
const TAKES_KEYS = "input:not(#iteration), select, textarea, dialog, .data-table-scroller";

/** @param {KeyboardEvent} event */
function onKeyDown(event) {
  const { target } = event;
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  if (!(target instanceof Element) || target.closest(TAKES_KEYS)) return;
  const action = actionFor(event, target);
  if (!action) return;
  event.preventDefault();
  action();
}

export function useTimelineKeys() {
  useEffect(() => {
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);
}
