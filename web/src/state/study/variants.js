// Pure facts about a study's variants: what they refer to, and how two versions of them are merged.
/** @import { Study, StudyVariant } from "capscale" */
import { unusedName } from "../../model/unused-name.js";
import { digestOf } from "../../storage/digest.js";

/** @typedef {{study: Study, timeLimit: number}} Draft All that the user has written. */

const REFERENCES = /** @type {const} */ (["design_from", "installed_from"]);

/** The names of the variants whose designs it needs. @param {StudyVariant} variant */
export const referencesOf = (variant) => REFERENCES.flatMap((key) => variant[key] || []);

/** @param {StudyVariant} variant @param {ReadonlyMap<string, string>} names old to new @returns {StudyVariant} */
export function withReferences(variant, names) {
  const changed = REFERENCES.filter((key) => names.has(variant[key] ?? ""));
  if (changed.length === 0) return variant;
  const renamed = changed.map((key) => [key, names.get(variant[key] ?? "")]);
  return { ...variant, ...Object.fromEntries(renamed) };
}

/**
 * What each variant asks, whatever it and the others are called. Results are held under these keys,
 * so they outlive a renaming, a reordering and an undone removal.
 * @param {StudyVariant[]} variants with their sweeps expanded
 */
export function keysOf(variants) {
  /** @type {Map<string, string>} */
  const earlier = new Map();
  return variants.map((variant) => {
    const { name, point: _point, failures: _failures, ...asked } = withReferences(variant, earlier);
    const key = digestOf(asked);
    earlier.set(name, key);
    return key;
  });
}

/** @param {unknown} a @param {unknown} b */
export const isSame = (a, b) => a === b || digestOf([a]) === digestOf([b]);

/** @param {StudyVariant[]} base @param {StudyVariant[]} mine @param {StudyVariant[]} theirs */
function mergedVariants(base, mine, theirs) {
  /** @param {StudyVariant} variant @param {StudyVariant[]} list */
  const isIn = (variant, list) => list.some((other) => isSame(other, variant));
  const merged = mine.flatMap((own) =>
    isIn(own, base) ? theirs.filter(({ name }) => name === own.name) : [own],
  );
  /** @type {Map<string, string>} */
  const renamed = new Map();
  for (const written of theirs) {
    const variant = withReferences(written, renamed);
    if (isIn(written, base) || isIn(variant, merged)) continue;
    const taken = merged.map(({ name }) => name);
    const name = unusedName(variant.name, taken);
    renamed.set(variant.name, name);
    merged.push({ ...variant, name });
  }
  return merged.length > 0 ? merged : mine;
}

/**
 * A three-way merge. Where both have changed one variant, both versions stay.
 * @param {Draft | null} base @param {Draft} mine @param {Draft} theirs @returns {Draft}
 */
export function mergedDraft(base, mine, theirs) {
  if (isSame(theirs, base)) return mine;
  if (isSame(mine, base)) return theirs;
  const { title } = (mine.study.title === base?.study.title ? theirs : mine).study;
  const { timeLimit } = mine.timeLimit === base?.timeLimit ? theirs : mine;
  const before = base?.study.variants ?? [];
  const variants = mergedVariants(before, mine.study.variants, theirs.study.variants);
  return { study: { ...mine.study, title, variants }, timeLimit };
}
