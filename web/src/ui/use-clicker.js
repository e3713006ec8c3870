import { useLayoutEffect } from "preact/hooks";

/** @type {Record<string, 1 | -1>} What presenters' remote controls send. */
const DIRECTIONS = {
  PageDown: 1,
  ArrowRight: 1,
  ArrowDown: 1,
  " ": 1,
  PageUp: -1,
  ArrowLeft: -1,
  ArrowUp: -1,
};

/** @param {KeyboardEvent} event whether what has the focus has its own use for the key */
function isTaken({ key, target }) {
  if (!(target instanceof Element)) return false;
  if (target.closest("dialog")) return true;
  if (key.startsWith("Page")) return false;
  return target.closest(key === " " ? "input, select, button, summary" : "input, select") !== null;
}

/**
 * @param {boolean} active @param {(direction: 1 | -1) => void} move
 * @param {string[]} [reserved] the keys that the view handles itself
 */
export function useClicker(active, move, reserved) {
  useLayoutEffect(() => {
    if (!active) return;
    /** @param {KeyboardEvent} event */
    const onKeyDown = (event) => {
      if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
      if (!Object.hasOwn(DIRECTIONS, event.key) || isTaken(event)) return;
      if (reserved?.includes(event.key)) return;
      event.preventDefault();
      move(DIRECTIONS[event.key]);
    };
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, [active, move, reserved]);
}
