// What the general MIP solvers share: our model in, values of its variables out.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { flagsFor, root, runProgram } from "../program.js";
import { modelBySink } from "./by-sink.js";

/** @import { Claim, Design, Instance, Job } from "../types.js" */

/** Peers prove optimality to the same relative gap as we do. */
export const OPTIMAL_GAP = 1e-6;
/** What a peer's tolerances may take off the true cost of its design. */
const SLACK = 1e-5;

/** @param {Job} job @param {string} scratch @returns {string} */
export function writeModel({ instance, options }, scratch) {
  const file = join(scratch, "model.lp");
  const flags = flagsFor({ ...instance.reading, byOrigin: options?.byOrigin || undefined });
  const format = options?.bySink ? "json" : "lp";
  const text = runProgram(["convert", instance.file, "--to", format, ...flags]).stdout;
  writeFileSync(file, options?.bySink ? modelBySink(JSON.parse(text)) : text);
  return file;
}

/**
 * What was built, with no flows yet.
 * @param {[name: string, value: number][]} values
 * @returns {Design}
 */
export function designFrom(values) {
  /** @param {string} letter @returns {number[][]} The numbers in each name, then its value. */
  const bought = (letter) =>
    values
      .filter(([name, value]) => name.startsWith(`${letter}_`) && value > 0.5)
      .map(([name, value]) => [...name.split("_").slice(1).map(Number), Math.round(value)]);
  const modules = bought("z").map(([arc, module, count]) => ({ arc, module, count }));
  return {
    open_arcs: [...new Set([...bought("y"), ...bought("z")].map(([arc]) => arc))],
    modules,
    open_nodes: bought("v").map(([node]) => node),
    flows: [],
  };
}

/**
 * A model with flows grouped by origin has none by commodity, so each peer's design is given its
 * cheapest flows. That can only favour the peer. Throws if the design does not keep its promise.
 * @param {Instance} instance @param {Claim} claim @returns {Promise<Claim>}
 */
export async function routed({ file, reading }, claim) {
  if (claim.upper_bound === null) return claim;
  /** @type {typeof import("capscale")} */
  const { loadSolver } = await import(pathToFileURL(join(root, "dist/npm/index.js")).href);
  const { open_arcs: openArcs, modules, open_nodes: openNodes } = claim;
  const built = {
    openArcs,
    ...(modules?.length && { modules }),
    ...(openNodes?.length && { openNodes }),
  };
  const solver = await loadSolver();
  const {
    cost,
    infeasibility: _,
    ...design
  } = await solver.route(readFileSync(file), { ...reading, ...built });
  if (cost === null) throw new Error("the demands do not fit its design");
  if (cost > claim.upper_bound * (1 + SLACK)) {
    throw new Error(`its design costs ${cost}, not ${claim.upper_bound}`);
  }
  return { ...claim, modules: undefined, open_nodes: undefined, ...design, upper_bound: cost };
}

/** @param {boolean} optimal @param {boolean} hasDesign @returns {Claim["status"]} */
export function statusOf(optimal, hasDesign) {
  if (!hasDesign) return "unknown";
  return optimal ? "optimal" : "feasible";
}

/**
 * @param {string} name @param {string[]} words @param {RegExp} pattern
 * @returns {string | null} Null if it is not on PATH.
 */
export const versionOf = (name, words, pattern) =>
  spawnSync(name, words, { encoding: "utf8" }).stdout?.match(pattern)?.[1] ?? null;
