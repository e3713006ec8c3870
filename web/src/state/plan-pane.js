// The pane of the Plan view. It is apart from the study, which loads later, because the browser's
// history holds it.
import { owned } from "../model/owned.js";

/** @typedef {(typeof PANES)[number]} Pane */

const PANES = /** @type {const} */ (["design", "compare", "sweeps", "failures", "tables"]);

const [pane, setPane] = owned(/** @type {Pane} */ ("design"));

export { pane };

/** @param {string} [name] One that this release does not have shows the first. */
export const showPane = (name) => setPane(PANES.find((known) => known === name) ?? PANES[0]);
