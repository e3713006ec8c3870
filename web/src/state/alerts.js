/** @import { Place } from "capscale" */
import { signal } from "@preact/signals";

/** @typedef {{message: string, place?: Place, language?: string}} Fault In the page's language, unless it names one. */

export const error = signal(/** @type {Fault | null} */ (null));
/** A function is called at each showing, so that its text follows the language. */
export const notice = signal(/** @type {string | (() => string) | null} */ (null));

/** @param {unknown} cause */
export function showError(cause) {
  const { message = String(cause), place, language } = /** @type {any} */ (cause) ?? {};
  error.value = { message, place, language };
}

/** @param {string | (() => string)} text */
export function showNotice(text) {
  notice.value = text;
}

export function clearAlerts() {
  error.value = null;
  notice.value = null;
}
