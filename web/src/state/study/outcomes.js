// A variant's result, with what it is a result of.
/** @import { Changes, StudyVariant, VariantResult } from "capscale" */
/** @import { Instance } from "../../model/types" */
import { builtIn } from "../../model/design.js";
import { OPTIMAL_GAP } from "../../model/gap.js";
import { asOptions } from "../../model/option-names.js";
import { digestOf } from "../../storage/digest.js";

/**
 * @typedef {object} Outcome
 * @property {VariantResult} result
 * @property {Instance} instance the network before the variant's changes
 * @property {string} basis the digest of the designs that it took from other variants
 */

/** @type {WeakMap<object, string>} */
const digests = new WeakMap();

/**
 * For lists of 100,000 lanes, on which `digestOf` takes seconds. The order of fields counts here,
 * which at worst has a variant solved again.
 * @param {object} data which never changes
 */
function cachedDigest(data) {
  if (digests.has(data)) return digests.get(data);
  const text = JSON.stringify(data);
  let [first, second] = [0x811c9dc5 | 0, text.length];
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    first = Math.imul(first ^ code, 0x01000193);
    second = Math.imul(second ^ (second >>> 15) ^ code, 0x45d9f3b);
  }
  digests.set(data, `${first} ${second}`);
  return digests.get(data);
}

/**
 * All of a network that a variant's result depends on. Positions count only under a distance limit.
 * @param {Instance} instance @param {StudyVariant} variant
 */
export function fingerprintOf(instance, variant) {
  const { nodes, arcs, commodities, coordinates, ...rules } = instance;
  const places =
    variant.max_distance === undefined
      ? nodes.map(({ x: _x, y: _y, ...node }) => node)
      : [nodes, coordinates];
  return digestOf([places, cachedDigest(arcs), cachedDigest(commodities), rules]);
}

/** @type {WeakMap<Outcome, {instance: Instance, holds: boolean}>} */
const verdicts = new WeakMap();

/** Whether it is a result of this network too. @param {Outcome} outcome @param {Instance} instance */
export function holdsFor(outcome, instance) {
  if (outcome.instance === instance) return true;
  const known = verdicts.get(outcome);
  if (known?.instance === instance) return known.holds;
  const { variant } = outcome.result;
  const holds = fingerprintOf(outcome.instance, variant) === fingerprintOf(instance, variant);
  verdicts.set(outcome, { instance, holds });
  return holds;
}

/** @param {VariantResult | null | undefined} result */
export const designOf = (result) => (result?.upper_bound == null ? null : builtIn(result));

/** An upgrade's design is only what it adds to the installed one. @param {VariantResult | null | undefined} result */
export function standingIn(result) {
  const [design, installed] = [designOf(result), result?.changes?.installed];
  return design && installed ? { ...design, changes: { installed } } : design;
}

/** @param {(VariantResult | null | undefined)[]} results those that a variant refers to */
export const basisOf = (results) => digestOf(results.map(standingIn));

/** @param {VariantResult} result */
export const isFinished = ({ state }) => state !== "stopped" && state !== "failed";

/** @param {StudyVariant} variant @returns {VariantResult} */
export const neverBegun = (variant) => ({
  name: variant.name,
  variant,
  state: "stopped",
  status: "unknown",
  upper_bound: null,
  lower_bound: null,
  gap: null,
});

/** Solving again never loses a design. @param {VariantResult | undefined} earlier @param {VariantResult} later */
export function better(earlier, later) {
  if (earlier?.upper_bound == null) return later;
  const saving = earlier.upper_bound - (later.upper_bound ?? Infinity);
  if (saving > 0) return later;
  if (isFinished(earlier) && !isFinished(later)) return earlier;
  return saving >= -OPTIMAL_GAP * earlier.upper_bound ? later : earlier;
}

/** The options that make the network which a result is of. @param {VariantResult} result @returns {Changes} */
export const changesOf = ({ changes = {} }) => asOptions(changes);
