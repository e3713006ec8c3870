// The families of public instances, how a sample is drawn from each, and the model that a peer gets.
import { ROADS } from "../reference.js";
import { isC, isCPlus } from "./sets.js";

/** @import { Instance, JobOptions, Plan } from "../types.js" */

/** Past so many flow variables, a peer spends a short run on the strong model's first LP. */
const MOST_FLOWS = 50_000;

/** @param {string[]} sets @returns {(plan: Plan) => Instance[]} */
const classicsOf =
  (...sets) =>
  (plan) =>
    plan.classics().filter(({ set }) => sets.includes(set));

/** @type {{family: string, sample: number, of(plan: Plan): Instance[]}[]} */
export const FAMILIES = [
  {
    family: "Canad C, CPlus",
    sample: 4,
    of: ({ instances }) => instances.filter((one) => isC(one) || isCPlus(one)),
  },
  {
    family: "Canad R",
    sample: 2,
    of: ({ instances }) => instances.filter(({ set }) => set === "R"),
  },
  { family: "SNDlib", sample: 4, of: (plan) => plan.networks() },
  { family: "roads", sample: 2, of: () => ROADS },
  { family: "supply chains", sample: 3, of: classicsOf("warehouses", "chain") },
  { family: "fixed-charge flows", sample: 3, of: classicsOf("fixed-charge", "transportation") },
  // The set "rules" holds only small test cases.
  { family: "rules", sample: 4, of: (plan) => plan.rules().filter(({ set }) => set !== "rules") },
];

/**
 * Sorts by the size of the file, cuts the list into equal parts and takes the middle of each.
 * Files of one size keep their order.
 * @param {Instance[]} instances @param {number} count
 */
export function evenlySpaced(instances, count) {
  const sorted = instances.toSorted((a, b) => (a.bytes ?? 0) - (b.bytes ?? 0));
  const parts = Math.min(count, sorted.length);
  return Array.from(
    { length: parts },
    (_, i) => sorted[Math.floor(((i + 0.5) * sorted.length) / parts)],
  );
}

/** @param {Instance} instance @returns {JobOptions | undefined} Nothing for the exported model. */
export function modelFor({ set, arcs = 0, commodities, reading }) {
  if (set === "warehouses") return { bySink: true };
  // Flows on single paths cannot be grouped.
  const singlePaths = reading?.sndlibModel?.split("-")[4] === "S";
  const isLarge = set === "roads" || arcs * commodities > MOST_FLOWS;
  return isLarge || (set === "sndlib" && !singlePaths) ? { byOrigin: true } : undefined;
}
