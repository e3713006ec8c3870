// Browser storage, which may be blocked, full or damaged without stopping the page.
import { signal } from "@preact/signals";

/** A later format takes another prefix, and leaves what is stored under this one readable. */
const PREFIX = "capscale.v1.";

/** True while somebody else's link or saved page is open. Nothing is stored then. */
export const visitor = signal(false);

export function enterVisitorMode() {
  visitor.value = true;
}

/** @template T @param {string} key @param {(value: any) => boolean} isValid @returns {T | null} */
export function load(key, isValid) {
  try {
    const value = JSON.parse(localStorage.getItem(PREFIX + key) ?? "null");
    return value !== null && isValid(value) ? value : null;
  } catch {
    return null;
  }
}

/** @param {string} key @param {unknown} value @returns {boolean} whether it was stored */
export function store(key, value) {
  if (visitor.peek()) return false;
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/**
 * A signal that is stored whenever it changes.
 * @template T @param {string} key @param {T} fallback @param {(value: any) => boolean} isValid
 */
export function storedSignal(key, fallback, isValid) {
  const stored = signal(/** @type {T} */ (load(key, isValid) ?? fallback));
  let last = stored.peek();
  stored.subscribe((value) => {
    if (value !== last) store(key, value);
    last = value;
  });
  return stored;
}
