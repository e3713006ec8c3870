// What the solver's table says of a method, and which settings go with it.
/** @import { Result, Settings } from "../model/types" */
import catalogue from "virtual:catalogue";
import { asOptions } from "../model/option-names.js";
import { programFor } from "../model/programs.js";

export { catalogue };

const BOUND = "bound:";
const LIMITS = ["iterations", "timeLimit"];

/** @param {string} relaxation */
export const boundMethod = (relaxation) => BOUND + relaxation;

/** @param {string} method */
export const relaxationOf = (method) =>
  method.startsWith(BOUND) ? method.slice(BOUND.length) : null;

/** The method's line in the solver's table. @param {string} method */
export function entryOf(method) {
  const relaxation = relaxationOf(method);
  const entries = relaxation ? catalogue.relaxations : catalogue.methods;
  return entries.find(({ name }) => name === (relaxation ?? method));
}

/** Its pseudocode, and what else the page explains of it. @param {string} method */
export const programOf = (method) => programFor(entryOf(method));

/** The names of the settings that a method reads. @param {string} method */
export const parametersOf = (method) => [...LIMITS, ...(entryOf(method)?.parameters ?? [])];

/** Whether a student's rule can take the place of its update. @param {string} method */
export const takesRule = (method) => entryOf(method)?.algorithm === "capacity-scaling";

/**
 * Whether a program's function took the place of the update. The page cannot repeat such a run.
 * @param {{custom_rule?: true, rule?: string}} [recorded] the settings of a result or a link
 */
export const hasUnknownRule = (recorded) =>
  Boolean(recorded?.custom_rule) && recorded?.rule === undefined;

/** Leaves out what was set for other methods. @param {Settings} chosen @returns {Settings} */
export function relevantSettings(chosen) {
  const read = [...parametersOf(chosen.method), ...(takesRule(chosen.method) ? ["rule"] : [])];
  const entries = Object.entries(chosen).filter(([key, v]) => read.includes(key) && v != null);
  return { method: chosen.method, ...Object.fromEntries(entries) };
}

/** The options for `solve` or `bound`. @param {Settings} chosen */
export function solverOptions({ method, ...options }) {
  const relaxation = relaxationOf(method);
  return relaxation ? { ...options, relaxation } : { ...options, method };
}

/** The settings that would run a result again. @param {Result} result @returns {Settings} */
export function settingsOf(result) {
  const method = result.relaxation ? boundMethod(result.relaxation) : result.method;
  return relevantSettings({ ...asOptions(result.settings), method });
}
