// A student's rule against the paper's, on the same networks with the same settings.
import { examples } from "../../../model/examples.js";

/** @import { GenerateOptions } from "capscale" */
/** @import { Instance, Row, Settings, Source } from "../../../model/types" */
/** @import { LessonSolver } from "../solving/findings.js" */
/** @typedef {{rows: Row[], cost: number | null, unsettled: number, fault: Error | null, late: boolean}} Lap */
/** @typedef {{source: Source, instance: Instance, paper: Lap, own: Lap}} Heat */

export const ITERATIONS = 60;
/** Far more than the paper's rule needs on a phone. It ends a rule that makes the LPs crawl. */
const SECONDS_A_RUN = 10;
/** A ỹ this near to 0 or 1 has settled. */
const SETTLED = 0.05;

/** One network of each of the paper's four classes. @type {GenerateOptions[]} */
const RECIPES = /** @type {const} */ (["variable", "fixed"]).flatMap((costs) =>
  /** @type {const} */ (["loose", "tight"]).map((capacity) => {
    return { nodes: 12, arcs: 60, commodities: 20, costs, capacity, seed: 1, version: 1 };
  }),
);

/** @type {Source[]} */
export const TRACKS = [
  { kind: "example", id: "first" },
  { kind: "example", id: "city-grid" },
  ...RECIPES.map((recipe) => /** @type {Source} */ ({ kind: "generated", recipe })),
];

/** @param {Instance} instance @param {Settings} settings @param {LessonSolver} solver @returns {Promise<Lap>} */
async function lap(instance, settings, solver) {
  /** @type {import("../../../model/types").Step[]} */
  const steps = [];
  const options = { ...settings, iterations: ITERATIONS, timeLimit: SECONDS_A_RUN, detail: true };
  const { result, error } = await solver.run(instance, options, (more) => steps.push(...more));
  const openness = [...(steps.at(-1)?.detail?.openness ?? [])];
  return {
    rows: steps.map(({ row }) => row),
    cost: error ? null : (result?.upper_bound ?? null),
    unsettled: openness.filter((y) => y > SETTLED && Math.abs(y - 1) > SETTLED).length,
    fault: error,
    late: !error && Boolean(result?.interrupted),
  };
}

/** Yields each network's heat as it ends. @param {Settings} settings with a rule @param {LessonSolver} solver
 * @returns {AsyncGenerator<Heat>} */
export async function* race(settings, solver) {
  for (const source of TRACKS) {
    const instance =
      source.kind === "generated"
        ? (await solver.read(await solver.generate(source.recipe))).instance
        : examples[Object(source).id];
    const paper = await lap(instance, { ...settings, rule: undefined }, solver);
    yield { source, instance, paper, own: await lap(instance, settings, solver) };
  }
}

/** @param {Heat} heat */
export function outcomeOf({ paper, own }) {
  if (own.cost === null) return "lost";
  if (paper.cost === null) return "won";
  if (Math.abs(own.cost - paper.cost) <= 1e-6 * paper.cost) return "tied";
  return own.cost < paper.cost ? "won" : "lost";
}
