// Which instances are which.

/** @import { Instance } from "../types.js" */

/** The Canad instances on which `auto`'s defaults were chosen. */
export const TUNING = new Set(
  `c35 c36 c38 c40 c42 c43 c45 c50 c54 c58 c64 c100_400_10_F_T_10 c100_400_10_V_L_10
    c100_400_30_F_L_10 c25_100_10_F_T_5 c25_100_30_F_T_5
    r10.5 r10.6 r10.9 r11.9 r13.3 r13.6 r13.8 r13.9 r15.3 r15.5 r15.6 r16.6 r16.8 r16.9
    r17.3 r17.5 r17.6 r17.8 r17.9`.split(/\s+/),
);

/** Every other family was in view when the defaults were chosen. @param {Instance} instance */
export const isHeldOut = ({ set, name }) => ["C", "CPlus", "R"].includes(set) && !TUNING.has(name);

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
