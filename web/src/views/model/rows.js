// The model's rows at one point: an LP's solution, or a design. Each is TeX with blanks for numbers.
/** @import { Design, InstanceLimit } from "capscale" */
/** @import { Instance, PackedFlows } from "../../model/types" */

import { capacityOf, modulesBySite, numbersOf } from "../../model/design.js";
import { coversAll, usageOf } from "../../model/design-rules.js";
import {
  asBuyer,
  demandOf,
  existingOf,
  isModular,
  isSite,
  sinksOf,
  sourcesOf,
  totalDemand,
} from "../../model/network.js";
import { formatNumber } from "../../text/numbers.js";

/**
 * @typedef {object} Point
 * @property {PackedFlows} flows
 * @property {ArrayLike<number> | null} open y, where the method has one
 * @property {ArrayLike<number> | null} [scaled] C(t), in capacity scaling
 * @property {boolean} [limited] whether y ≤ C / C(t) is a row
 * @property {Pick<Design, "modules" | "open_nodes" | "site_modules" | "unserved">} [design]
 *
 * @typedef {object} Row
 * @property {"capacity" | "forward" | "backward" | "forcing" | "limit" | "flow" | "site" | "single-source" | "single-path" | "min_open" | "max_open" | "max_cost"} kind
 * @property {number} [limit] from 0
 * @property {number} [commodity] from 0
 * @property {string} general
 * @property {string} tex
 * @property {Record<string, number>} numbers for its blanks
 * @property {"tight" | "slack" | "broken"} state
 * @property {number} slack
 */

/** Points are kept in single precision. */
const TOLERANCE = 1e-5;
/** A longer sum is given only as its total. */
const MOST_TERMS = 4;

/** @param {number} value */
const rounded = (value) => Number(value.toPrecision(6));

/** @param {number[]} terms */
const sum = (terms) => terms.reduce((total, term) => total + term, 0);

/**
 * @param {Pick<Row, "kind" | "commodity" | "limit" | "general">} names
 * @param {(n: (value: number) => string, added: (terms: number[]) => string) => string} write
 * @param {number} left @param {number} right
 * @param {{equal?: boolean, size?: number}} [options] `size` is that of the terms, where they cancel
 * @returns {Row}
 */
function row(names, write, left, right, { equal = false, size = 0 } = {}) {
  /** @type {Row["numbers"]} */
  const numbers = {};
  /** @param {number} value */
  const blank = (value) => {
    const name = `n${Object.keys(numbers).length}`;
    numbers[name] = rounded(value);
    return `@${name}@`;
  };
  /** @param {number[]} terms */
  const added = (terms) =>
    terms.length === 0 || terms.length > MOST_TERMS
      ? blank(sum(terms))
      : terms.map(blank).join(" + ");
  const slack = right - left;
  const isTight = Math.abs(slack) <= TOLERANCE * Math.max(size, Math.abs(left), Math.abs(right));
  // Scaling nears its limit without reaching it, and "6 ≤ 6" must not be called slack.
  const loose = formatNumber(rounded(left)) === formatNumber(rounded(right)) ? "tight" : "slack";
  const state = isTight ? "tight" : equal || slack < 0 ? "broken" : loose;
  return { ...names, tex: write(blank, added), numbers, state, slack: Math.abs(slack) };
}

/** @param {PackedFlows} flows A negative amount goes against its arc. */
const listed = ({ arcs, commodities, amounts }) =>
  Array.from(amounts, (amount, i) => ({ arc: arcs[i], commodity: commodities[i], amount }));

/** @param {Instance} instance @param {number} arc @param {number} k */
const exceptionOf = (instance, arc, k) =>
  instance.arcs[arc].by_commodity?.find(({ commodity }) => commodity === k + 1);

/** @param {Omit<Parameters<typeof row>[0], "general">} names @param {number} left @param {number} right */
const atMost = (names, left, right) =>
  row({ ...names, general: "" }, (n) => `${n(left)} \\le ${n(right)}`, left, right);

/** The rows of the limits that cover an arc or a site.
 * @param {Instance} instance @param {Point} point @param {(limit: InstanceLimit) => unknown} lists */
function rowsOfLimits(instance, { open, design }, lists) {
  const built = { ...design, open_arcs: numbersOf(Array.from(open ?? []), Boolean) };
  return (instance.limits ?? []).flatMap((each, limit) => {
    if (!coversAll(each) && !lists(each)) return [];
    const { open: count, cost } = usageOf(instance, each, built);
    const { min_open: least, max_open: most, max_cost: budget } = each;
    return [
      least ? atMost({ kind: "min_open", limit }, least, count) : [],
      most == null ? [] : atMost({ kind: "max_open", limit }, count, most),
      budget == null ? [] : atMost({ kind: "max_cost", limit }, cost, budget),
    ].flat();
  });
}

/** @param {Instance} instance @param {Point} point @param {number} arc @returns {Row[]} */
export function rowsOfArc(instance, point, arc) {
  const { flows, open, scaled, limited, design } = point;
  if (!open) return [];
  const { capacity, modules = [], direction } = instance.arcs[arc];
  const existing = existingOf(instance.arcs[arc]);
  const [y, own] = [open[arc], listed(flows).filter((flow) => flow.arc === arc)];
  const whole = capacity ?? totalDemand(instance);
  const room = scaled?.[arc] ?? whole;
  const bought = (design?.modules ?? []).filter((each) => each.arc === arc + 1);
  const extra = [
    existing,
    ...bought.map(({ module, count }) => count * (modules[module - 1].capacity ?? Infinity)),
  ].filter(Boolean);
  const right = room * y + sum(extra);

  /** @param {Row["kind"]} kind @param {number[]} terms */
  const fits = (kind, terms) =>
    row(
      {
        kind,
        general: `\\sum_k x_{ak} \\le C_a${scaled ? "(t)" : ""}\\, y_a${extra.length > 0 ? " + \\dots" : ""}`,
      },
      (n, added) =>
        `${added(terms)} \\le ${[`${n(room)} \\cdot ${n(y)}`, ...extra.map(n)].join(" + ")} = ${n(right)}`,
      sum(terms),
      right,
    );
  /** @param {number} sign */
  const going = (sign) => own.map(({ amount }) => sign * amount).filter((amount) => amount > 0);
  const rows =
    direction === "each-way"
      ? [fits("forward", going(1)), fits("backward", going(-1))]
      : [
          fits(
            "capacity",
            own.map(({ amount }) => Math.abs(amount)),
          ),
        ];

  // Capacity that exists already needs no opening, so no such row holds for it.
  for (const { commodity, amount } of existing > 0 ? [] : own) {
    const limit = exceptionOf(instance, arc, commodity)?.limit ?? Infinity;
    const [x, d] = [Math.abs(amount), Math.min(limit, demandOf(instance.commodities[commodity]))];
    const names = /** @type {const} */ ({
      kind: "forcing",
      commodity,
      general: "x_{ak} \\le d_k\\, y_a",
    });
    rows.push(row(names, (n) => `${n(x)} \\le ${n(d)} \\cdot ${n(y)} = ${n(d * y)}`, x, d * y));
  }
  if (limited && room > 0) {
    const names = /** @type {const} */ ({ kind: "limit", general: "y_a \\le C_a / C_a(t)" });
    rows.push(
      row(
        names,
        (n) => `${n(y)} \\le ${n(whole)} / ${n(room)} = ${n(whole / room)}`,
        y,
        whole / room,
      ),
    );
  }
  return [...rows, ...rowsOfLimits(instance, point, ({ arcs }) => arcs?.includes(arc + 1))];
}

/** One row for each commodity that starts, passes or ends there.
 * @param {Instance} instance @param {Point} point @param {number} node @returns {Row[]} */
export function rowsOfNode(instance, point, node) {
  const { flows, design } = point;
  const site = instance.nodes[node];
  const { name } = site;
  const entering = new Set();
  /** @type {{out: number[], into: number[]}[]} */
  const through = instance.commodities.map(() => ({ out: [], into: [] }));
  for (const { arc, commodity, amount } of listed(flows)) {
    const { from, to } = instance.arcs[arc];
    const [tail, head] = amount < 0 ? [to, from] : [from, to];
    if (tail === name) through[commodity].out.push(Math.abs(amount));
    if (head !== name) continue;
    through[commodity].into.push(Math.abs(amount));
    entering.add(arc);
  }
  /** @type {number[]} */
  const handled = [];
  const rows = instance.commodities.flatMap((each, commodity) => {
    const { out, into } = through[commodity];
    const [sources, sinks] = [sourcesOf(each), sinksOf(each)];
    /** @param {{node: string, amount: number | null}[]} ends */
    const here = (ends) =>
      sum(ends.filter((end) => end.node === name).map(({ amount }) => amount ?? Infinity));
    const missed = design?.unserved?.filter(
      (one) => one.commodity === commodity + 1 && one.node === node + 1,
    );
    const delivered = here(sinks) - sum(missed?.map(({ amount }) => amount) ?? []);
    const supply = here(sources);
    if (out.length + into.length + supply + here(sinks) === 0) return [];
    handled.push(...[sum(out) + delivered].filter(Boolean));
    // A source among several, or of a demand that may go unserved, need not give all that it has.
    const equal = supply === 0 || !("sinks" in each || each.penalty != null);
    const relation = equal ? "=" : "\\le";
    const right = supply - delivered;
    return row(
      { kind: "flow", commodity, general: "" },
      (n, added) => `(${added(out)}) - (${added(into)}) ${relation} ${n(right)}`,
      sum(out) - sum(into),
      Math.min(right, Number.MAX_VALUE),
      { equal, size: sum(out) + sum(into) },
    );
  });
  if (site.capacity != null || isModular(site)) {
    const isClosed = isModular(site) && !design?.open_nodes?.includes(node + 1);
    const bought = modulesBySite(design?.site_modules).get(node);
    const capacity = capacityOf(asBuyer(site), !isClosed, bought);
    const names = /** @type {const} */ ({ kind: "site", general: "" });
    rows.push(
      row(
        names,
        (n, added) => `${added(handled)} \\le ${n(capacity)}`,
        sum(handled),
        Math.min(capacity, Number.MAX_VALUE),
      ),
    );
  }
  if (site.single_source) rows.push(atMost({ kind: "single-source" }, entering.size, 1));
  instance.commodities.forEach((each, commodity) => {
    const ways = through[commodity].out.length;
    if ("origin" in each && each.single_path && ways > 0)
      rows.push(atMost({ kind: "single-path", commodity }, ways, 1));
  });
  const limits = isSite(site)
    ? rowsOfLimits(instance, point, ({ nodes }) => nodes?.includes(name))
    : [];
  return [...rows, ...limits];
}

/** The two sums of the objective, for a network with none of the wider problem's features.
 * @param {Instance} instance @param {Point} point */
export function objectiveAt(instance, { flows, open }) {
  const building = sum(instance.arcs.map(({ fixed_cost }, arc) => fixed_cost * (open?.[arc] ?? 0)));
  const routing = sum(
    listed(flows).map(
      ({ arc, commodity, amount }) =>
        amount * (exceptionOf(instance, arc, commodity)?.unit_cost ?? instance.arcs[arc].unit_cost),
    ),
  );
  const [first, second, total] = [building, routing, building + routing].map((cost) =>
    Number(cost.toPrecision(6)),
  );
  return { building: first, routing: second, total };
}
