/** @import { Entry } from "../../state/study/study.js" */
import { entries } from "../../state/study/study.js";
import { changesOf } from "./changes.js";

/**
 * The variant that tells what this one's changes cost, if that is not the baseline: the one whose
 * design it keeps, or else the one that changes nothing. Against today, even a loss may seem a saving.
 * @param {Entry} entry
 */
export function referenceOf(entry) {
  const [baseline, ...others] = entries.value;
  const { design_from: kept } = entry.variant;
  const found = others.find(({ name, variant }) =>
    kept ? name === kept : Object.keys(changesOf(variant)).length === 0,
  );
  return entry.name === baseline.name || entry.name === found?.name ? undefined : found;
}

/** What colours its difference from the baseline. @param {Entry} entry @param {string | null} [ranking] */
export const toneOf = (entry, ranking) => (referenceOf(entry) ? undefined : ranking);
