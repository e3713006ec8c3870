/** @import { View } from "../model/types" */
import { owned } from "../model/owned.js";
import { readAddress } from "../storage/addresses.js";

/** @type {View[]} In the order of the tabs. */
export const VIEWS = ["watch", "lessons", "model", "compare", "try", "edit", "plan"];

export const [view, showView] = owned(/** @type {View} */ ("watch"));
export const [title, setTitle] = owned("");
export const [note, setNote] = owned("");
/** The layout for a projector. */
export const [presenting, setPresenting] = owned(false);
/** The compact layout, for an iframe. */
export const embedded = readAddress(location.href).embedded;

/** True until the first screen, a link or a saved page is fully in place. */
const [opening, setOpening] = owned(true);

export { opening };

/** @param {() => Promise<void>} open */
export function whileOpening(open) {
  setOpening(true);
  return open().finally(() => setOpening(false));
}
