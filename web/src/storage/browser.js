// Browser storage, which may be blocked, full or damaged without stopping the page.

/** A later format takes another prefix, and leaves what is stored under this one readable. */
const PREFIX = "capscale.v1.";

/** @typedef {"localStorage" | "sessionStorage"} Area The second belongs to one tab. */

/** @template T @param {() => T} use @returns {T | null} null if it throws */
function attempt(use) {
  try {
    return use();
  } catch {
    return null;
  }
}

/** @template T @param {string | null} text @param {(value: any) => boolean} isValid @returns {T | null} */
export const parsed = (text, isValid) =>
  attempt(() => {
    const value = JSON.parse(text ?? "null");
    return value !== null && isValid(value) ? value : null;
  });

/** @param {string} key @param {Area} [area] */
export const storedText = (key, area = "localStorage") =>
  attempt(() => globalThis[area].getItem(PREFIX + key));

/** @template T @param {string} key @param {(value: any) => boolean} isValid @param {Area} [area] @returns {T | null} */
export const load = (key, isValid, area) => parsed(storedText(key, area), isValid);

/** @param {string} key @param {unknown} value @param {Area} [area] @returns {boolean} whether it was stored */
export const store = (key, value, area = "localStorage") =>
  attempt(() => globalThis[area].setItem(PREFIX + key, JSON.stringify(value))) !== null;

/** @param {string} key @param {Area} [area] */
export function erase(key, area = "localStorage") {
  attempt(() => globalThis[area].removeItem(PREFIX + key));
}

export const storedKeys = () =>
  (attempt(() => Object.keys(localStorage)) ?? [])
    .filter((key) => key.startsWith(PREFIX))
    .map((key) => key.slice(PREFIX.length));
