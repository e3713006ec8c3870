/** @import { Place } from "capscale" */
import { signal } from "@preact/signals";

export const error = signal(/** @type {{message: string, place?: Place} | null} */ (null));
/** A function is called at each showing, so that its text follows the language. */
export const notice = signal(/** @type {string | (() => string) | null} */ (null));

/** @param {unknown} cause */
export function showError(cause) {
  const { message = String(cause), place } = /** @type {any} */ (cause) ?? {};
  error.value = { message, place };
}

/** @param {string | (() => string)} text */
export function showNotice(text) {
  notice.value = text;
}

export function clearAlerts() {
  error.value = null;
  notice.value = null;
}
