/** @import { Settings } from "../model/types" */
import { owned } from "../model/owned.js";

/** The paper's method, where the command line starts with `auto`: this page is for teaching. */
export const FIRST_SETTINGS = { method: "strong" };

export const [settings, chooseSettings] = owned(/** @type {Settings} */ (FIRST_SETTINGS));

/** @param {string} name @param {unknown} value undefined for the solver's default */
export const changeSetting = (name, value) => chooseSettings({ ...settings.value, [name]: value });
