// Which instances are which.

/** @import { Instance } from "../types.js" */

/** The instances on which `auto`'s defaults were chosen. All others are held out. */
export const TUNING = new Set(/** @type {string[]} */ ([]));

/** @param {Instance} instance */
export const isC = (instance) => instance.set === "C";

/** @param {Instance} instance */
export const isCPlus = (instance) => instance.set === "CPlus";

/** @param {number} first @param {number} last @returns {(instance: Instance) => boolean} */
export const isR = (first, last) => (instance) => {
  const family = Number(instance.name.slice(1, 3));
  return instance.set === "R" && family >= first && family <= last;
};

/** @param {string[]} names @returns {(instance: Instance) => boolean} */
export const isOneOf =
  (...names) =>
  (instance) =>
    names.includes(instance.name);
