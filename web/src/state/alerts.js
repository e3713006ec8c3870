/** @import { Place } from "capscale" */
import { owned } from "../model/owned.js";

/** @typedef {{message: string, place?: Place, language?: string}} Fault In the page's language, unless it names one. */

const [error, setError] = owned(/** @type {Fault | null} */ (null));
/** A function is called at each showing, so that its text follows the language. */
const [notice, showNotice] = owned(/** @type {string | (() => string) | null} */ (null));

export { error, notice, showNotice };

/** @param {unknown} cause */
export function showError(cause) {
  const { message = String(cause), place, language } = /** @type {any} */ (cause) ?? {};
  setError({ message, place, language });
}

export const dismissError = () => setError(null);
export const dismissNotice = () => showNotice(null);

export function clearAlerts() {
  dismissError();
  dismissNotice();
}
