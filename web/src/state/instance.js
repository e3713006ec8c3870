// The instance on show. Change it through workspace.js, which keeps the runs in step.
/** @import { Source } from "../types" */
import { signal } from "@preact/signals";
import { examples, FIRST_EXAMPLE } from "./examples.js";

export const instance = signal(examples[FIRST_EXAMPLE]);
export const source = signal(/** @type {Source} */ ({ kind: "example", id: FIRST_EXAMPLE }));
/** Rises when another instance is opened, but not when this one is edited. */
export const instanceSerial = signal(0);
/** While files are being read: a promise of whether they could be. */
export const reading = signal(/** @type {Promise<boolean> | null} */ (null));

export const selectedArc = signal(/** @type {number | null} */ (null));
export const selectedCommodity = signal(/** @type {number | null} */ (null));
