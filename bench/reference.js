// The benchmark instances, with their published values.
import { existsSync, readFileSync, statSync } from "node:fs";
import { join, parse, resolve } from "node:path";
import { root } from "./program.js";

/** @import { Instance } from "./types.js" */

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

/** @param {string[]} path In the instances' folder. */
function published(...path) {
  const file = join(instanceFolder, ...path);
  return { file, bytes: statSync(file, { throwIfNoEntry: false })?.size };
}

/** @type {Instance[]} */
export const ROADS = ["SiouxFalls", "EMA", "berlin-tiergarten", "Anaheim"].map((name) => ({
  set: "roads",
  name,
  ...published("roads", `${name}.dow`),
  commodities: 0,
  bestKnown: null,
}));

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

/** @param {Record<string, string>} row @param {number} letters Of the model, for the name.
 * @returns {Instance} */
const sndlibInstance = ({ network, model, best_known, source }, letters) => ({
  set: "sndlib",
  name: `${network}.${model.replaceAll("-", "").slice(0, letters)}`,
  ...published("sndlib", `${network}.txt`),
  commodities: 0,
  bestKnown: Number(best_known),
  knownFrom: source,
  reading: { sndlibModel: model },
});

/** @param {string} folder @param {string} set @param {string} file @param {string} cost
 * @returns {Instance} */
const listedInstance = (folder, set, file, cost) => ({
  set,
  name: parse(file).name,
  ...published(folder, file),
  commodities: 0,
  bestKnown: valueOrNull(cost),
  feasibility: cost === "infeasible" ? cost : undefined,
  reading: {},
});

const allClassics = () =>
  rowsOf("classics/reference.csv").map(({ file, family, best_known }) =>
    listedInstance("classics", family, file, best_known),
  );

/** Every row of sndlib/reference.csv. */
export const readSndlibReference = () =>
  rowsOf("sndlib/reference.csv").map((row) => sndlibInstance(row, 4));

/** The rows of classics/reference.csv whose demand may split. */
export const readClassicsReference = () =>
  allClassics().filter(({ set }) => set !== "single-source");

/** @returns {Instance[]} Its other rows, and those of ../rules/expected.csv and sndlib/rules.csv. */
export const readRulesReference = () => [
  ...rowsOf("../rules/expected.csv").map(({ file, optimum }) =>
    listedInstance("../rules", "rules", file, optimum),
  ),
  ...allClassics()
    .filter(({ set }) => set === "single-source")
    .map((instance) => ({ ...instance, knownFrom: "published" })),
  ...rowsOf("sndlib/rules.csv").map((row) => sndlibInstance(row, 8)),
];

/** @returns {Reference[]} Every row of reference.csv. */
export function readReference() {
  return rowsOf("reference.csv").map((row) => {
    return {
      set: row.set,
      name: row.instance,
      ...published("canad", row.set, `${row.instance}.dow`),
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
