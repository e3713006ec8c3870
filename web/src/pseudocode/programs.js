// Each method's pseudocode as data. A line's text is the message `code.<program>.<line>`.
/** @import { Layer, Row } from "../types" */
import { relaxationOf } from "../state/settings.js";

/**
 * @typedef {object} Program
 * @property {string} name
 * @property {string[]} lines
 * @property {(row: Row, previous?: Row | null) => string[]} visited the lines that an iteration ran
 */

/** @type {Program} Numbered as the paper numbers its steps. */
const scaling = {
  name: "scaling",
  lines: ["start", "relax", "scale", "round", "route", "adjust", "repeat"],
  visited: ({ outcome }) => ["relax", "scale", ...(outcome ? ["round", "route", "adjust"] : [])],
};

/** @type {Program} */
const slope = {
  name: "slope",
  lines: ["start", "relax", "offer", "slopes", "repeat"],
  visited: () => ["relax", "offer", "slopes"],
};

const RESTARTS = ["perturbation", "intensification", "diversification"];

/** @type {Program} */
const perturbedSlope = {
  name: "perturbed",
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
  lines: ["start", "branch", "incumbent", "prune", "repeat"],
  visited: ({ candidate }) => ["branch", ...(candidate === null ? [] : ["incumbent"]), "prune"],
};

const AUTO_PHASES = ["start", "bound", "scaling", "search", "proof"];

/** @type {Program} */
const auto = {
  name: "auto",
  lines: AUTO_PHASES,
  visited: ({ phase }) => [AUTO_PHASES.includes(phase) ? phase : "search"],
};

/** @type {Program} For a method that is in the solver's table but not yet in this one. */
const unknown = { name: "unknown", lines: ["step"], visited: () => ["step"] };

/** @type {Record<string, Program>} */
const PROGRAMS = {
  strong: scaling,
  weak: scaling,
  slope,
  "slope-lagrangian": perturbedSlope,
  exact: branchAndCut,
  auto,
  "bound:knapsack": ascent("knapsack"),
  "bound:shortest-path": ascent("shortest-path"),
};

/** @param {string} method */
export function programOf(method) {
  if (Object.hasOwn(PROGRAMS, method)) return PROGRAMS[method];
  return relaxationOf(method) ? oneLp : unknown;
}

/** What the network shows while a line is current. @param {string} line @returns {Layer} */
export function layerOfLine(line) {
  return ["round", "route", "adjust", "offer", "incumbent"].includes(line) ? "tried" : "relaxation";
}
