/** @import { Place } from "capscale" */
import { computed } from "@preact/signals";
import { owned } from "../model/owned.js";

/** @typedef {{message: string, place?: Place, language?: string, code?: string}} Fault In the page's language, unless it names one. */

const [error, setError] = owned(/** @type {Fault | null} */ (null));
/** A function is called at each showing, so that its text follows the language. */
const [notice, showNotice] = owned(/** @type {string | (() => string) | null} */ (null));

export { error, notice, showNotice };

/** The error is that the method does not take this network. */
export const isMethodRefused = computed(() => error.value?.code === "method.lacks_feature");

/** @param {unknown} cause */
export function showError(cause) {
  // Kept as it is, since the message of the solver's errors follows the language.
  setError(typeof Object(cause).message === "string" ? Object(cause) : { message: String(cause) });
}

export const dismissError = () => setError(null);
export const dismissNotice = () => showNotice(null);

export function clearAlerts() {
  dismissError();
  dismissNotice();
}
