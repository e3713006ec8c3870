// The core's comparison of the variants that have results.
/** @import { ComparisonRow, VariantResult } from "capscale" */
/** @import { Entry } from "./workspace.js" */
import { computed } from "@preact/signals";
import { owned } from "../../model/owned.js";
import { enqueue } from "../../solver/queue.js";
import { showError } from "../alerts.js";
import { neverBegun } from "./outcomes.js";
import { entries } from "./workspace.js";

/** @param {Entry} entry @returns {VariantResult | null} */
export const currentResult = ({ result, outdated }) => (outdated ? null : result);

/** No other variant takes the baseline's place. @param {(VariantResult | null)[]} results by entry */
export const ledByBaseline = ([baseline, ...others]) => [
  baseline ?? neverBegun(entries.peek()[0].variant),
  ...others.flatMap((result) => result ?? []),
];

/** Without the flows, which are large. @param {VariantResult[]} results @returns {Promise<ComparisonRow[]>} */
export function compare(results) {
  const figures = results.map(({ flows: _flows, reroutes: _reroutes, ...rest }) => rest);
  return enqueue("comparison", [figures]);
}

/** @type {(VariantResult | null)[]} */
let last = [];

/** The same list until a result changes. A running variant's figures are its progress. */
const ended = computed(() => {
  const next = entries.value.map((entry) =>
    entry.phase === "running" && entry.result?.state === "stopped" ? null : currentResult(entry),
  );
  if (next.length !== last.length || next.some((each, place) => each !== last[place])) last = next;
  return last;
});

const [answer, setAnswer] = owned({ of: last, rows: /** @type {ComparisonRow[]} */ ([]) });
let isComparing = false;

/** One call at a time, however fast the results come. */
async function catchUp() {
  if (isComparing) return;
  isComparing = true;
  while (answer.peek().of !== ended.peek()) {
    const of = ended.peek();
    const rows = of.some(Boolean) ? await compare(ledByBaseline(of)).catch(showError) : [];
    setAnswer({ of, rows: rows ?? [] });
  }
  isComparing = false;
}

ended.subscribe(() => queueMicrotask(catchUp));

/** By name. A row goes at once when its result or the baseline's has changed. */
export const comparison = computed(() => {
  const { of, rows } = answer.value;
  const held = of[0] === ended.value[0] ? ended.value.filter((each) => of.includes(each)) : [];
  const current = rows.filter(({ name }) => held.some((result) => result?.name === name));
  return new Map(current.map((row) => [row.name, row]));
});
