// The benchmark instances, with their published values.
import { existsSync, readFileSync } from "node:fs";
import { join, parse, resolve } from "node:path";
import { root } from "./program.js";

/**
 * @typedef {object} Reference
 * @property {string} set "C", "CPlus" or "R".
 * @property {string} name
 * @property {string} file
 * @property {number} nodes
 * @property {number} arcs
 * @property {number} commodities
 * @property {number | null} bestKnown Null, like the two LP values, for an infeasible instance.
 * @property {number | null} weakLp
 * @property {number | null} strongLp
 */

export const instanceFolder = resolve(
  process.env.CAPSCALE_INSTANCES ?? join(root, "../shared/instances"),
);

/** @param {string} cell */
const valueOrNull = (cell) => (cell === "" || cell === "infeasible" ? null : Number(cell));

/** @param {string} name A table in the instances' folder. @returns {Record<string, string>[]} */
function rowsOf(name) {
  const table = join(instanceFolder, name);
  if (!existsSync(table)) {
    throw new Error(`${table} is missing: set CAPSCALE_INSTANCES to the benchmark's folder`);
  }
  const lines = readFileSync(table, "utf8").trim().split(/\r?\n/);
  const [header, ...rows] = lines.map((line) => line.split(","));
  return rows.map((cells) => Object.fromEntries(header.map((column, i) => [column, cells[i]])));
}

/** @returns {import("./types.js").Instance[]} Every row of sndlib/reference.csv. */
export const readSndlibReference = () =>
  rowsOf("sndlib/reference.csv").map(({ network, model, best_known }) => ({
    set: "sndlib",
    name: `${network}.${model.replaceAll("-", "").slice(0, 4)}`,
    file: join(instanceFolder, "sndlib", `${network}.txt`),
    commodities: 0,
    bestKnown: Number(best_known),
    reading: { sndlibModel: model },
  }));

/** @returns {import("./types.js").Instance[]} The rows of classics/reference.csv whose demand may split. */
export const readClassicsReference = () =>
  rowsOf("classics/reference.csv")
    .filter(({ family }) => family !== "single-source")
    .map(({ file, family, best_known }) => ({
      set: family,
      name: parse(file).name,
      file: join(instanceFolder, "classics", file),
      commodities: 0,
      bestKnown: valueOrNull(best_known),
      reading: {},
    }));

/** @returns {Reference[]} Every row of reference.csv. */
export function readReference() {
  return rowsOf("reference.csv").map((row) => {
    return {
      set: row.set,
      name: row.instance,
      file: join(instanceFolder, "canad", row.set, `${row.instance}.dow`),
      nodes: Number(row.nodes),
      arcs: Number(row.arcs),
      commodities: Number(row.commodities),
      bestKnown: valueOrNull(row.best_known),
      weakLp: valueOrNull(row.weak_lp),
      strongLp: valueOrNull(row.strong_lp),
    };
  });
}

/** @param {number} cost @param {number} reference */
export const percentAbove = (cost, reference) => (100 * (cost - reference)) / reference;
