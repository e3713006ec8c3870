// State that survives a reload, unless it is a visitor's.
import { owned } from "../model/owned.js";
import { load, store } from "../storage/browser.js";

/** True while somebody else's link or saved page is open. Nothing is stored then. */
const [visitor, setVisitor] = owned(false);

export { visitor };

export const enterVisitorMode = () => setVisitor(true);
export const leaveVisitorMode = () => setVisitor(false);

/**
 * Restores a piece of state, and stores it whenever it changes.
 * @template T
 * @param {string} key @param {ReturnType<typeof owned<T>>} state @param {(value: any) => boolean} isValid
 */
export function remembered(key, state, isValid) {
  const [current, set] = state;
  let last = load(key, isValid) ?? current.peek();
  set(last);
  current.subscribe((value) => {
    if (value !== last && !visitor.peek()) store(key, value);
    last = value;
  });
  return state;
}
