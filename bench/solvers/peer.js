// What the general MIP solvers share: our strong model in, values of its variables out.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { runProgram } from "../program.js";

/** @import { Claim, Job } from "../types.js" */

/** Peers prove optimality to the same relative gap as we do. */
export const OPTIMAL_GAP = 1e-6;
/** Less than this is what a simplex method leaves on a closed arc. */
const NOISE = 1e-6;

/** @param {Job} job @param {string} scratch @returns {string} */
export function writeModel(job, scratch) {
  const file = join(scratch, "model.lp");
  writeFileSync(file, runProgram(["convert", job.instance.file, "--to", "lp"]).stdout);
  return file;
}

/**
 * @param {[name: string, value: number][]} values
 * @returns {Pick<Claim, "open_arcs" | "flows">}
 */
export function designFrom(values) {
  /** @type {Pick<Claim, "open_arcs" | "flows">} */
  const design = { open_arcs: [], flows: [] };
  for (const [name, value] of values) {
    const [arc, commodity] = (name.match(/\d+/g) ?? []).map(Number);
    if (name[0] === "y" && value > 0.5) design.open_arcs.push(arc);
    if (name[0] === "x" && value > NOISE) design.flows.push({ commodity, arc, amount: value });
  }
  design.open_arcs.sort((a, b) => a - b);
  return design;
}

/** @param {boolean} optimal @param {boolean} hasDesign @returns {Claim["status"]} */
export function statusOf(optimal, hasDesign) {
  if (!hasDesign) return "unknown";
  return optimal ? "optimal" : "feasible";
}

/** @param {string} name @param {string[]} words @param {RegExp} pattern */
export function versionOf(name, words, pattern) {
  const version = spawnSync(name, words, { encoding: "utf8" }).stdout?.match(pattern)?.[1];
  if (!version) throw new Error(`${name} is not on PATH: \`./dev bench\` installs it`);
  return version;
}
