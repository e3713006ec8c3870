// Each algorithm's pseudocode as data. A line's text is the message `code.<program>.<line>`.
/** @import { Layer, Row } from "./types" */

/**
 * @typedef {object} Program
 * @property {string} name
 * @property {string[]} lines
 * @property {(row: Row, previous?: Row | null) => string[]} visited the lines that an iteration ran
 * @property {Record<string, string>} [worded] by line, its message where that is another
 * @property {boolean} [phased] whether a line is known by its phase, and not by its number
 * @property {boolean} [mixed] whether its iterations solve relaxations of several kinds
 * @property {boolean} [flatBound] whether only its first relaxation is a bound
 */

/** @type {Program} Numbered as the paper numbers its steps. */
const scaling = {
  name: "scaling",
  flatBound: true,
  lines: ["start", "relax", "scale", "round", "route", "adjust", "repeat"],
  visited: ({ outcome }) => ["relax", "scale", ...(outcome ? ["round", "route", "adjust"] : [])],
};

/** @type {Program} */
const slope = {
  name: "slope",
  flatBound: true,
  lines: ["start", "relax", "offer", "slopes", "repeat"],
  visited: () => ["relax", "offer", "slopes"],
};

const RESTARTS = ["perturbation", "intensification", "diversification"];

/** @type {Program} */
const perturbedSlope = {
  name: "perturbed",
  phased: true,
  worded: Object.fromEntries(
    ["start", "relax", "offer", "slopes"].map((line) => [line, `code.slope.${line}`]),
  ),
  lines: ["start", ...RESTARTS, "relax", "offer", "slopes", "repeat"],
  visited: (row, previous) => [
    ...RESTARTS.filter((phase) => phase === row.phase && phase !== previous?.phase),
    ...slope.visited(row),
  ],
};

/** @param {string} name @returns {Program} */
const ascent = (name) => ({
  name,
  lines: ["start", "price", "bound", "move", "repeat"],
  visited: () => ["price", "bound", "move"],
});

/** @type {Program} */
const oneLp = {
  name: "lp",
  lines: ["relax", "bound", "repeat"],
  visited: () => ["relax", "bound"],
};

/** @type {Program} */
const branchAndCut = {
  name: "exact",
  mixed: true,
  lines: ["start", "branch", "incumbent", "prune", "repeat"],
  visited: ({ candidate }) => ["branch", ...(candidate === null ? [] : ["incumbent"]), "prune"],
};

/** @type {Program} */
const tree = {
  name: "tree",
  mixed: true,
  lines: ["start", "node", "incumbent", "prune", "repeat"],
  visited: ({ candidate }) => ["node", ...(candidate === null ? [] : ["incumbent"]), "prune"],
};

/** @type {Program} */
const columnGeneration = {
  name: "columns",
  lines: ["start", "relax", "price", "repeat"],
  visited: () => ["relax", "price"],
};

const AUTO_PHASES = ["start", "bound", "scaling", "search", "proof"];

/** @type {Program} */
const auto = {
  name: "auto",
  phased: true,
  mixed: true,
  lines: AUTO_PHASES,
  visited: ({ phase }) => [AUTO_PHASES.includes(phase) ? phase : "search"],
};

/** @type {Program} For a method that is in the solver's table but not yet in this one. */
const unknown = { name: "unknown", lines: ["step"], visited: () => ["step"] };

/** @type {Record<string, Program>} By `algorithm` in the solver's table. */
const PROGRAMS = {
  "capacity-scaling": scaling,
  "slope-scaling": slope,
  "perturbed-slope-scaling": perturbedSlope,
  "branch-and-cut": branchAndCut,
  "branch-and-bound": tree,
  "column-generation": columnGeneration,
  automatic: auto,
  "linear-program": oneLp,
  "knapsack-ascent": ascent("knapsack"),
  "shortest-path-ascent": ascent("shortest-path"),
};

/** @type {Record<string, Program>} By name, the methods that differ from others of their algorithm. */
const VARIANTS = {
  "branch-and-cut": { ...tree, worded: { prune: "code.tree.prune-or-cut" } },
};

/** @param {{name: string, algorithm: string}} [entry] of the solver's table */
export const programFor = (entry) =>
  (entry && (VARIANTS[entry.name] ?? PROGRAMS[entry.algorithm])) ?? unknown;

/** @param {Program} program @param {string} line */
export const messageOfLine = ({ name, worded }, line) => worded?.[line] ?? `code.${name}.${line}`;

/** What the network shows while a line is current. @param {string} line @returns {Layer} */
export function layerOfLine(line) {
  return ["round", "route", "adjust", "offer", "incumbent"].includes(line) ? "tried" : "relaxation";
}
