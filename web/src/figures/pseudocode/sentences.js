// One sentence on what a line of pseudocode just did, from the run's own numbers.
/** @import { Detail, Instance, Params, Row } from "../../model/types" */
import { gapBetween, OPTIMAL_GAP } from "../../model/gap.js";
import { explainInfeasibility, stuckNames } from "../../text/infeasibility.js";
import { arcName } from "../../text/names.js";
import { formatFixed } from "../../text/numbers.js";
import { HAIR } from "../network/scene.js";

/** @typedef {{instance: Instance, row: Row, previous: Row | null, detail: Detail | null,
 *   converged?: boolean}} Moment `converged` if the method ended here, and not for a limit. */
/** @typedef {(moment: Moment) => [key: string, params?: Params]} Sentence */

/** @param {Float32Array | Uint8Array | null | undefined} values @param {(value: number) => boolean} test */
const countOf = (values, test) => (values ? [...values].filter(test).length : null);
const isPartly = (/** @type {number} */ openness) => openness > HAIR && openness < 1 - HAIR;

/** The arc with the highest score above 0. @param {Instance} instance @param {(arc: number) => number} score */
function tellingArc({ arcs }, score) {
  const arc = [...arcs.keys()].reduce((a, b) => (score(b) > score(a) ? b : a), 0);
  return score(arc) > 0 ? arc : null;
}

/** @param {Moment} moment */
const foundBetter = ({ row, previous }) =>
  row.upper_bound !== null && row.upper_bound !== previous?.upper_bound;
/** @param {Moment} moment */
const boundRose = ({ row, previous }) =>
  row.lower_bound !== null && row.lower_bound !== previous?.lower_bound;

/** @type {Sentence} */
function relaxScaled({ row, detail }) {
  if (row.relaxation === null) return ["say.no-value"];
  const count = countOf(detail?.openness, isPartly);
  if (row.iteration === 1) return ["say.relax.first"];
  return count === null ? ["say.relax.plain"] : ["say.relax.later", { count }];
}

/** @type {Sentence} */
function scale({ instance, detail }) {
  const { openness, capacities, nextCapacities } = detail ?? {};
  if (!openness || !capacities || !nextCapacities) return ["say.scale.plain"];
  const arc = tellingArc(instance, (a) => (isPartly(openness[a]) ? 1 - openness[a] : 0));
  if (arc === null) return ["say.scale.settled"];
  const [before, after] = [capacities[arc], nextCapacities[arc]];
  const open = formatFixed(openness[arc]);
  return ["say.scale.arc", { arc: arcName(instance, arc), open, before, after }];
}

/** @type {Sentence} */
function round({ detail }) {
  const count = countOf(detail?.tried, Boolean);
  return count === null ? ["say.round.plain"] : ["say.round.counted", { count }];
}

/** @type {Sentence} */
function route(moment) {
  const { instance, row, detail } = moment;
  if (row.candidate !== null) return [foundBetter(moment) ? "say.route.best" : "say.route.worse"];
  const reason = detail?.infeasibility ? explainInfeasibility(instance, detail.infeasibility) : "";
  return ["say.route.infeasible", { reason }];
}

/** @type {Sentence} */
function adjust(moment) {
  const { instance, row, detail } = moment;
  const moves = row.next_threshold !== row.threshold;
  if (row.outcome === "feasible") {
    if (!moves) return ["say.adjust.stays"];
    return [foundBetter(moment) ? "say.adjust.best" : "say.adjust.rises"];
  }
  const stuck = detail?.infeasibility && stuckNames(instance, detail.infeasibility);
  if (!moves) return ["say.adjust.stuck"];
  return stuck ? ["say.adjust.drops-for", { stuck }] : ["say.adjust.drops"];
}

/** @type {Sentence} */
function reprice({ instance, detail }) {
  const { loads, slopes, nextSlopes } = detail ?? {};
  if (!loads || !slopes || !nextSlopes) return ["say.slopes.plain"];
  const change = (/** @type {number} */ a) => Math.abs(nextSlopes[a] - slopes[a]) * loads[a];
  const arc = tellingArc(instance, change);
  if (arc === null) return ["say.slopes.settled"];
  const [before, after, load] = [slopes[arc], nextSlopes[arc], loads[arc]];
  return ["say.slopes.arc", { arc: arcName(instance, arc), before, after, load }];
}

/** @type {Sentence} */
function pricePaths({ row, detail, converged }) {
  if (converged) return [row.iteration === 1 ? "say.columns.at-once" : "say.columns.done"];
  const count = detail?.workings?.paths?.filter(({ fresh }) => fresh).length;
  return [count === 0 ? "say.columns.none" : "say.columns.price", { count }];
}

/** @type {(key: string) => Sentence} */
const always = (key) => () => [key];
/** @type {(test: (moment: Moment) => boolean, yes: string, no: string) => Sentence} */
const either = (test, yes, no) => (moment) => [test(moment) ? yes : no];
/** @type {(sentence: Sentence) => Sentence} */
const untilBoundsMeet = (sentence) => (moment) => {
  const gap = gapBetween(moment.row.lower_bound, moment.row.upper_bound);
  return gap !== null && gap <= OPTIMAL_GAP ? ["say.bounds-met"] : sentence(moment);
};

const slope = {
  relax: either(({ row }) => row.iteration === 1, "say.flow.first", "say.flow.later"),
  offer: either(foundBetter, "say.offer.best", "say.offer.worse"),
  slopes: reprice,
};

/** @param {string} relaxation */
const ascent = (relaxation) => ({
  price: always(`say.${relaxation}.price`),
  bound: either(boundRose, "say.ascent.rose", "say.ascent.held"),
  move: either(boundRose, `say.${relaxation}.move`, "say.ascent.shorter"),
});

/** @type {Record<string, Record<string, Sentence>>} By program, then by line. */
const SENTENCES = {
  scaling: { relax: relaxScaled, scale, round, route, adjust },
  slope,
  perturbed: {
    ...slope,
    perturbation: always("say.perturbation"),
    intensification: always("say.intensification"),
    diversification: always("say.diversification"),
  },
  knapsack: ascent("knapsack"),
  "shortest-path": ascent("shortest-path"),
  lp: { relax: always("say.lp.relax"), bound: always("say.lp.bound") },
  exact: {
    branch: always("say.exact.branch"),
    incumbent: always("say.exact.incumbent"),
    prune: untilBoundsMeet(
      either(({ row }) => row.upper_bound === null, "say.exact.no-design", "say.exact.prune"),
    ),
  },
  tree: {
    node: always("say.tree.node"),
    incumbent: always("say.exact.incumbent"),
    prune: ({ detail }) => [`say.tree.${detail?.workings?.node?.fate ?? "unfinished"}`],
  },
  columns: {
    relax: always("say.columns.relax"),
    price: pricePaths,
  },
  auto: {
    start: always("say.auto.start"),
    bound: always("say.auto.bound"),
    scaling: either(foundBetter, "say.auto.scaling-best", "say.auto.scaling"),
    search: either(foundBetter, "say.auto.search-best", "say.auto.search"),
    proof: untilBoundsMeet(always("say.auto.proof")),
  },
};

/** @param {string} program @param {string} line @param {Moment} moment */
export function sentenceFor(program, line, moment) {
  const { row } = moment;
  const [key, own] = SENTENCES[program]?.[line]?.(moment) ?? ["say.bounds"];
  const params = {
    value: row.relaxation,
    cost: row.candidate,
    upper: row.upper_bound,
    lower: row.lower_bound,
    threshold: formatFixed(row.threshold),
    next: formatFixed(row.next_threshold),
  };
  return { key, params: { ...params, ...own } };
}
