/** @import { Catalogue, Result, Settings } from "../types" */
import { signal } from "@preact/signals";

const BOUND = "bound:";
const LIMITS = ["iterations", "timeLimit"];

/** The paper's method, where the command line starts with `auto`: this page is for teaching. */
export const FIRST_SETTINGS = { method: "strong" };

export const settings = signal(/** @type {Settings} */ (FIRST_SETTINGS));
export const catalogue = signal(/** @type {Catalogue | null} */ (null));

/** @param {string} relaxation */
export const boundMethod = (relaxation) => BOUND + relaxation;

/** @param {string} method */
export const relaxationOf = (method) =>
  method.startsWith(BOUND) ? method.slice(BOUND.length) : null;

/** The method's line in the solver's table. @param {string} method */
export function entryOf(method) {
  const relaxation = relaxationOf(method);
  const entries = relaxation ? catalogue.value?.relaxations : catalogue.value?.methods;
  return entries?.find(({ name }) => name === (relaxation ?? method));
}

/** The names of the settings that a method reads. @param {string} method */
export function parametersOf(method) {
  const own = entryOf(method)?.parameters ?? [];
  // Only `auto` searches differently on each worker.
  return [...new Set([...LIMITS, ...own, ...(method === "auto" ? ["threads"] : [])])];
}

/** Leaves out what was set for other methods. @param {Settings} chosen @returns {Settings} */
export function relevantSettings(chosen) {
  const read = parametersOf(chosen.method);
  const entries = Object.entries(chosen).filter(([key, v]) => read.includes(key) && v != null);
  return { method: chosen.method, ...Object.fromEntries(entries) };
}

/** The options for `solve` or `bound`. @param {Settings} chosen */
export function solverOptions({ method, ...options }) {
  const relaxation = relaxationOf(method);
  return relaxation ? { ...options, relaxation } : { ...options, method };
}

/** A setting's name in a result, as the name of an option. @param {string} key */
export const camelCase = (key) => key.replace(/_(.)/g, (_, letter) => letter.toUpperCase());

/** The settings that would run a result again. @param {Result} result @returns {Settings} */
export function settingsOf(result) {
  const entries = Object.entries(result.settings).map(([key, value]) => [camelCase(key), value]);
  const method = result.relaxation ? boundMethod(result.relaxation) : result.method;
  return relevantSettings({ ...Object.fromEntries(entries), method });
}
