// Browser storage, which may be blocked, full or damaged without stopping the page.

/** A later format takes another prefix, and leaves what is stored under this one readable. */
const PREFIX = "capscale.v1.";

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
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
