// A variant and its outcome in a planner's words.
/** @import { Infeasibility, StudyVariant } from "capscale" */
/** @import { Instance } from "../../model/types" */
/** @import { Entry } from "../../state/study/study.js" */
import { placesOf } from "../../model/plan/places.js";
import { said } from "../../text/core-messages.js";
import { t } from "../../text/messages.js";
import { arcName, commodityName, listOf } from "../../text/names.js";
import { formatNumber } from "../../text/numbers.js";
import { isNamedLoss } from "./changes.js";

const whole = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const share = new Intl.NumberFormat("en-US", { maximumFractionDigits: 1 });
const smallShare = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 2 });

/** Beside thousands, decimals are only noise. @param {number} amount */
export const formatAmount = (amount) =>
  Math.abs(amount) < 1000 ? formatNumber(amount) : whole.format(amount).replace("-", "−");

/** @param {number} ratio */
export function formatShare(ratio) {
  const value = (ratio < 0.01 ? smallShare : share).format(100 * ratio);
  return t("planner.percent", { value: ratio > 0 && ratio < 1e-4 ? "<0.01" : value });
}

/** A name, for lines that never break before a percent sign. @param {string} name */
export const unbroken = (name) => name.replaceAll(" %", "\u00a0%");

export const COST_KINDS = /** @type {const} */ ([
  "sites",
  "links",
  "modules",
  "production",
  "handling",
  "transport",
  "penalties",
]);

/** In the report's words. @param {Instance} instance @param {(typeof COST_KINDS)[number]} kind */
export function costName(instance, kind) {
  const words = placesOf(instance).isChain
    ? { links: "lanes", transport: "flow" }
    : { transport: "traffic" };
  return t(`planner.cost.${Object(words)[kind] ?? kind}`);
}

/** @param {string} text @param {string} [unit] from the user's files */
export const withUnit = (text, unit) => (unit ? `${text} (${unit})` : text);

/** @param {number} value @param {(size: number) => string} format */
export const signed = (value, format) =>
  `${["−", "", "+"][Math.sign(value) + 1]}${format(Math.abs(value))}`;

/** @param {Instance} instance @param {{node?: number, arc?: number}} part */
export const partName = (instance, { node, arc = 0 }) =>
  node ? instance.nodes[node - 1].name : arcName(instance, arc - 1);

/** @param {StudyVariant} variant */
function siteLimit({ min_sites: least, max_sites: most }) {
  if (least == null) return most != null && t("planner.asks.most-sites", { count: most });
  if (most == null) return t("planner.asks.least-sites", { count: least });
  if (least === most) return t("planner.asks.sites", { count: most });
  return t("planner.asks.site-range", { least, most });
}

/** One phrase for each thing that it asks. @param {StudyVariant} variant */
export function assumptionsOf(variant) {
  const { open, close, demand_factor: factor, budget, max_distance: km, survive = [] } = variant;
  return [
    variant.today && t("planner.asks.today"),
    variant.design && t("planner.asks.design"),
    variant.design_from && t("planner.asks.design-from", { name: variant.design_from }),
    variant.installed && t("planner.asks.installed"),
    variant.installed_from && t("planner.asks.installed-from", { name: variant.installed_from }),
    open?.length && t("planner.asks.open", { names: listOf(open) }),
    close?.length && t("planner.asks.close", { names: listOf(close) }),
    factor != null && t("planner.asks.demand", { change: signed(factor - 1, formatShare) }),
    siteLimit(variant),
    budget != null && t("planner.asks.budget", { budget }),
    km != null && t("planner.asks.distance", { km }),
    variant.single_source && t("planner.asks.single_source"),
    variant.single_path && t("planner.asks.single_path"),
    ...survive.map((name) =>
      isNamedLoss(name) ? t("planner.asks.survive", { name }) : t(`planner.asks.${name}`),
    ),
  ].filter((phrase) => typeof phrase === "string");
}

/** The one word that an entry's `data-state` has. @param {Entry} entry */
export function stateOf({ phase, outdated, result }) {
  if (phase === "waiting" || phase === "running") return phase;
  if (outdated) return "outdated";
  return result?.state ?? "idle";
}

/** @param {Entry} entry */
export const isBusy = ({ phase }) => phase === "waiting" || phase === "running";

/** Why no design exists. The figures are the core's. @param {Instance} instance @param {Infeasibility} reason */
export function whyInfeasible(instance, reason) {
  const { kind, arcs, sites = [], sources = [], short_sinks: short = [] } = reason;
  if (kind === "rule") return t("planner.why.rule", { rule: said(reason.coded ?? reason.message) });
  const who = listOf(
    short.length > 0
      ? [...new Set(short.map((sink) => partName(instance, sink)))]
      : reason.commodities.map((k) => commodityName(instance, k - 1)),
  );
  if (kind === "no_path") return t("planner.why.no-path", { who });
  const where = listOf([
    ...[...sites, ...sources].map((node) => partName(instance, { node })),
    ...arcs.map((arc) => partName(instance, { arc })),
  ]);
  const { demand, capacity } = reason;
  const cause = t(`planner.why.${kind}`, { where, demand, capacity });
  return `${cause} ${t("planner.why.who", { who })}`;
}
