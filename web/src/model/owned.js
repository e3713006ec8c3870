/** @import { ReadonlySignal } from "@preact/signals" */
// biome-ignore lint/style/noRestrictedImports: the one place where a writable signal exists
import { computed, signal } from "@preact/signals";

/**
 * A piece of state: a signal that cannot be written, and the one function that changes it. The
 * module that calls this is its owner, and exports the actions that make sense.
 * @template T @param {T} initial @returns {[ReadonlySignal<T>, (value: T) => void]}
 */
export function owned(initial) {
  const state = signal(initial);
  const set = (/** @type {T} */ value) => {
    state.value = value;
  };
  return [computed(() => state.value), set];
}
