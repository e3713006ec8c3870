/** @import { View } from "../types" */
import { signal } from "@preact/signals";

export const view = signal(/** @type {View} */ ("watch"));
export const lesson = signal(/** @type {{id: string, step: number} | null} */ (null));
export const title = signal("");
export const note = signal("");
/** The compact layout, for an iframe. */
export const embedded = signal(false);
/** True until the first screen, a link or a saved page is fully in place. */
export const opening = signal(true);
