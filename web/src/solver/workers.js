// Which build of the solver a call needs. The site's first screen brings only the starter, which
// has capacity scaling and our own JSON; the whole solver follows when it is wanted.
import { t } from "../text/messages.js";
import { entryOf } from "./methods.js";

/** @typedef {new () => Worker} WorkerKind */

/** @type {WorkerKind | undefined} */
let whole;

export async function loadWholeSolver() {
  whole ??= (await import("./whole.js?worker&inline")).default;
  return whole;
}

/** @param {string} name @param {any[]} args */
function starterCanServe(name, [input, options]) {
  if (name === "stream") {
    const mayHaveRules = input.includes('"version":3');
    return !mayHaveRules && entryOf(options.method ?? "")?.algorithm === "capacity-scaling";
  }
  if (name === "costs") return true;
  const isOwnJson =
    typeof input === "string" ? input.startsWith('{"format":"capscale-instance"') : input?.arcs;
  return ["read", "route", "verify"].includes(name) && isOwnJson;
}

/** @param {string} name @param {unknown[]} args @returns {Promise<WorkerKind>} */
export async function workerKindFor(name, args) {
  try {
    if (whole || !starterCanServe(name, args)) return await loadWholeSolver();
    return (await import("./starter.js?worker&inline")).default;
  } catch {
    throw new Error(t("alert.not-loaded"));
  }
}
