// The questions that planners usually ask, each as the variants that answer it.
/** @import { Overview, StudyVariant } from "capscale" */
/** @import { Instance } from "../../model/types" */
import { t } from "../../text/messages.js";
import { nameAfter } from "./asking.js";
import {
  changesOf,
  decided,
  freeChangesOf,
  hasFixedDesign,
  nameOfPart,
  traitsOf,
} from "./changes.js";
import { formatShare, partName, signed } from "./wording.js";

/**
 * @typedef {{label: string, value: number, min: number, max?: number, whole?: boolean}} NumberField
 * @typedef {object} Question
 * @property {string} id
 * @property {"design" | "events" | "curves"} group
 * @property {NumberField[]} [fields]
 * @property {string[]} [choices] to pick one from. Its index is the only value.
 * @property {(values: number[]) => StudyVariant[]} variants
 */

const CURVE_POINTS = 5;

/** @param {number} value */
const round = (value) => Number(value.toPrecision(2));
/** Without the noise of binary fractions. @param {number} value */
const clean = (value) => Number(value.toPrecision(12));

/** Evenly spaced, from the smaller end. @param {number[]} ends @param {number} count */
function spaced(ends, count) {
  const [least, most] = [Math.min(...ends), Math.max(...ends)];
  if (least === most) return [least];
  return Array.from({ length: count }, (_, i) => clean(least + ((most - least) * i) / (count - 1)));
}

/** Its open sites, or else its links, the busiest first. @param {Overview | undefined} overview */
function losable(overview) {
  const sites = overview?.sites.filter(({ open }) => open) ?? [];
  return [...(sites.length > 0 ? sites : (overview?.links ?? []))].sort((a, b) => b.load - a.load);
}

/** @param {StudyVariant} base @param {"each-arc" | "each-site"} kind @returns {StudyVariant} */
export const surviving = (base, kind) => ({
  ...freeChangesOf(base),
  name: nameAfter(base, t(`planner.asks.${kind}`)),
  survive: [...new Set([...(base.survive ?? []), kind])],
});

/**
 * Those that make sense for this network, asked of the variant `base`.
 * @param {Instance} instance @param {StudyVariant} base @param {Overview} [overview] of its design
 * @returns {Question[]}
 */
export function questionsFor(instance, base, overview) {
  const { sites, isChain, hasDistances, hasPairs, paysToBuild } = traitsOf(instance);
  const isFree = !hasFixedDesign(base);
  const countsSites = isFree && sites.length > 1;
  const lost = losable(overview);
  const { links = 0, modules = 0, sites: siteCosts = 0 } = overview?.costs ?? {};
  const spent = links + modules + siteCosts;

  /** @param {string} name @param {Omit<StudyVariant, "name">} changes */
  const variant = (name, changes) => [
    { ...changesOf(base), ...changes, name: nameAfter(base, name) },
  ];
  /** @param {number} percent */
  const grown = (percent) => clean((base.demand_factor ?? 1) * (1 + percent / 100));
  /** @param {number} percent */
  const growthName = (percent) => ({ change: signed(percent / 100, formatShare) });
  /** @param {string} label @param {number} value */
  const count = (label, value) => {
    const max = sites.length;
    return { label, value: Math.min(value, max), min: 0, max, whole: true };
  };
  /** @param {string} label @param {number} value */
  const percent = (label, value) => ({ label, value, min: -99 });
  /** @param {string} label @param {number} part */
  const money = (label, part) => ({ label, value: round(part * spent), min: 0 });
  /** @param {"single_source" | "single_path"} id @returns {Question | false} */
  const rule = (id) =>
    !base[id] && {
      id,
      group: "design",
      variants: () => variant(t(`planner.asks.${id}`), { [id]: true }),
    };
  /** @param {"each-arc" | "each-site"} id @returns {Question | false} */
  const survival = (id) =>
    !base.survive?.includes(id) && { id, group: "events", variants: () => [surviving(base, id)] };

  /** @type {(Question | false)[]} */
  const questions = [
    countsSites && {
      id: "sites",
      group: "design",
      fields: [count("sites", 3)],
      variants: ([n]) =>
        variant(t("planner.asks.sites", { count: n }), { min_sites: n, max_sites: n }),
    },
    isChain && rule("single_source"),
    !isChain && hasPairs && rule("single_path"),
    isChain &&
      hasDistances && {
        id: "distance",
        group: "design",
        fields: [{ label: "km", value: 500, min: 0 }],
        variants: ([km]) => variant(t("planner.asks.distance", { km }), { max_distance: km }),
      },
    isFree &&
      paysToBuild && {
        id: "budget",
        group: "design",
        fields: [money("budget", 0.9)],
        variants: ([budget]) => variant(t("planner.asks.budget", { budget }), { budget }),
      },
    {
      id: "growth",
      group: "events",
      fields: [percent("growth", 20)],
      variants: ([by]) =>
        variant(t("planner.asks.demand", growthName(by)), { demand_factor: grown(by) }),
    },
    lost.length > 0 && {
      id: "node" in lost[0] ? "lost-site" : "lost-link",
      group: "events",
      choices: lost.map((part) => partName(instance, part)),
      variants: ([index]) => {
        const name = partName(instance, lost[index]);
        const changes = decided(freeChangesOf(base), nameOfPart(instance, lost[index]), "close");
        // What is left of a design is not held to the number of sites, nor to a second loss.
        const { min_sites, survive, ...kept } = changes;
        return [
          {
            ...kept,
            design_from: base.name,
            name: nameAfter(base, t("planner.name.kept", { name })),
          },
          { ...changes, name: nameAfter(base, t("planner.name.redesigned", { name })) },
        ];
      },
    },
    sites.length > 1 && survival("each-site"),
    sites.length === 0 && survival("each-arc"),
    paysToBuild && {
      id: "upgrade",
      group: "events",
      fields: [percent("growth", 30)],
      variants: ([by]) => {
        const { installed, budget, ...changes } = freeChangesOf(base);
        const name = t("planner.name.upgrade", { base: base.name, ...growthName(by) });
        return [{ ...changes, name, installed_from: base.name, demand_factor: grown(by) }];
      },
    },
    countsSites && {
      id: "sites-curve",
      group: "curves",
      fields: [count("from", sites.length > 2 ? 2 : 1), count("to", 6)],
      variants: ([from, to]) =>
        variant(t("planner.sweep.sites"), {
          min_sites: undefined,
          max_sites: undefined,
          sweep: { sites: spaced([from, to], Math.abs(to - from) + 1) },
        }),
    },
    {
      id: "growth-curve",
      group: "curves",
      fields: [percent("from-percent", 0), percent("to-percent", 40)],
      variants: (ends) =>
        variant(t("planner.sweep.demand_factor"), {
          demand_factor: undefined,
          sweep: { demand_factor: spaced(ends, CURVE_POINTS).map(grown) },
        }),
    },
    isFree &&
      paysToBuild && {
        id: "budget-curve",
        group: "curves",
        fields: [money("from", 0.6), money("to", 1.05)],
        variants: (ends) =>
          variant(t("planner.sweep.budget"), {
            budget: undefined,
            sweep: { budget: spaced(ends, CURVE_POINTS) },
          }),
      },
  ];
  return questions.filter((question) => question !== false);
}
