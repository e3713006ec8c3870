// Undo and redo over immutable states.

/** @template T @typedef {{ past: T[], present: T, future: T[] }} History */

/** States share what they have in common, so a long history is cheap. */
const DEPTH = 200;

/** @template T @param {T} present @returns {History<T>} */
export const begin = (present) => ({ past: [], present, future: [] });

/** @template T @param {History<T>} history @param {T} present @returns {History<T>} */
export const advance = (history, present) => ({
  past: [...history.past, history.present].slice(-DEPTH),
  present,
  future: [],
});

/** @template T @param {History<T>} history @returns {History<T>} */
export function undone(history) {
  const { past, present, future } = history;
  if (past.length === 0) return history;
  return { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] };
}

/** @template T @param {History<T>} history @returns {History<T>} */
export function redone(history) {
  const { past, present, future } = history;
  if (future.length === 0) return history;
  return { past: [...past, present], present: future[0], future: future.slice(1) };
}
