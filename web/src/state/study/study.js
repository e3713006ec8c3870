// The study of the network on show, and all that the Plan view does with it.
/** @import { Overview, Plan, Study, StudyVariant } from "capscale" */
import { batch, computed } from "@preact/signals";
import { designIn } from "../../model/design.js";
import { unusedName } from "../../model/unused-name.js";
import { enqueue } from "../../solver/queue.js";
import { t } from "../../text/messages.js";
import { compare } from "./comparing.js";
import { changesOf, designOf } from "./outcomes.js";
import { solveFailures } from "./solving.js";
import { referencesOf, withReferences } from "./variants.js";
import { draft, entries, entryNamed, selected, study, workspace } from "./workspace.js";

export { pane, showPane } from "../plan-pane.js";
export { comparison } from "./comparing.js";
export { whenRestored } from "./keeping.js";
export { isSolving, solveAgain, solveAll, solveNew, stopAll } from "./solving.js";
export { entries, fault, selected, study } from "./workspace.js";

/** @typedef {import("./workspace.js").Entry} Entry */

/** @param {string} name */
export const select = (name) => workspace.value.choose(name);

/** In seconds, for each variant. */
export const timeLimit = computed(() => draft.value.timeLimit);

/** @param {number} seconds */
export function setTimeLimit(seconds) {
  if (seconds > 0 && seconds < Infinity) {
    workspace.value.write({ ...draft.value, timeLimit: seconds });
  }
}

/** As JSON, so that a key without a value is no key. @param {Partial<Study>} fields */
function change(fields) {
  const next = JSON.parse(JSON.stringify({ ...study.value, ...fields }));
  workspace.value.write({ ...draft.value, study: next });
}

/** @param {string} title */
export const setStudyTitle = (title) => change({ title: title || undefined });

/** @param {StudyVariant} variant @param {number} [index] its own place, if it has one */
function uniquelyNamed(variant, index) {
  const others = study.value.variants.filter((_, place) => place !== index);
  const taken = [...others, ...entries.value.filter((entry) => entry.index !== index)];
  const names = taken.map(({ name }) => name);
  return { ...variant, name: unusedName(variant.name, names) };
}

/** @param {StudyVariant} variant @returns {string} its name, with a number if that was taken */
export function addVariant(variant) {
  const added = uniquelyNamed(variant);
  change({ variants: [...study.value.variants, added] });
  return added.name;
}

/** References and the selection follow a new name. @param {number} index @param {StudyVariant} variant */
export function changeVariant(index, variant) {
  const { variants } = study.value;
  const next = uniquelyNamed(variant, index);
  // The name of a sweep's point holds the sweep's.
  const renamed = new Map(
    entries.value
      .filter((entry) => entry.index === index)
      .map(({ name }) => [name, name.replace(variants[index].name, () => next.name)]),
  );
  const followed = variants.map((each, place) =>
    place === index ? next : withReferences(each, renamed),
  );
  batch(() => {
    select(renamed.get(selected.value) ?? selected.value);
    change({ variants: followed });
  });
  return next.name;
}

/** Its place, and those of the variants that mean nothing without its design. @param {number} index */
export function goingWith(index) {
  const places = new Set([index]);
  for (const [place, variant] of study.value.variants.entries()) {
    const needed = referencesOf(variant).map((name) => entryNamed(name)?.index ?? -1);
    if (needed.some((other) => places.has(other))) places.add(place);
  }
  return [...places];
}

/** With those that build on it. A study is never left empty. @param {number} index */
export function removeVariant(index) {
  const { variants } = study.value;
  const going = goingWith(index);
  if (going.length === variants.length) return;
  workspace.value.removed.push(going.map((place) => ({ index: place, variant: variants[place] })));
  change({ variants: variants.filter((_, place) => !going.includes(place)) });
}

/** A variant that needs a design which this change would take away, such as a point of a sweep.
 * @param {number} index @param {StudyVariant} changed */
export function strandedBy(index, { sweep }) {
  /** @param {StudyVariant} variant */
  const stays = ({ point }) =>
    point && study.value.variants[index].sweep
      ? Object(sweep)[point.parameter]?.includes(point.value)
      : !sweep;
  const lost = entries.value.filter((entry) => entry.index === index && !stays(entry.variant));
  return study.value.variants.find((variant) =>
    lost.some(({ name }) => referencesOf(variant).includes(name)),
  );
}

export function undoRemoval() {
  const last = workspace.value.removed.pop();
  if (!last) return;
  const variants = [...study.value.variants];
  for (const { index, variant } of last) variants.splice(index, 0, uniquelyNamed(variant));
  change({ variants });
}

/** One that takes another's design must come after it. @param {number} index */
export const canBeBaseline = (index) => referencesOf(study.value.variants[index]).length === 0;

/** @param {number} index */
export function makeBaseline(index) {
  if (!canBeBaseline(index)) return;
  const { variants } = study.value;
  change({ variants: [variants[index], ...variants.filter((_, place) => place !== index)] });
}

/** Rejects with the core's error, and then changes nothing. @param {string | Study} json */
export async function replaceStudy(json) {
  const own = workspace.value;
  const text = typeof json === "string" ? json : JSON.stringify(json);
  await enqueue("variants", [text]);
  if (own !== workspace.value) return;
  own.removed.length = 0;
  own.write({ ...draft.value, study: JSON.parse(text.replace(/^\uFEFF/, "")) });
}

/** Fills `result.failure_table`, without solving again. @param {string} name */
export async function findFailures(name) {
  const entry = entryNamed(name);
  if (!entry) return;
  const written = study.value.variants[entry.index];
  if (!written.failures) changeVariant(entry.index, { ...written, failures: true });
  await solveFailures(name);
}

/** @param {string} name */
function designed(name) {
  const entry = entryNamed(name);
  const design = designOf(entry?.result);
  if (!entry?.result || !design) throw new Error(t("study.no-design", { name }));
  return { ...entry, result: entry.result, design, changes: changesOf(entry.result) };
}

/** @param {string} name @param {{arcs?: number[], nodes?: string[]}} failure @returns {Promise<Overview>} */
export async function reroutingOf(name, { arcs, nodes }) {
  const { instance, design, changes } = designed(name);
  const failure = { ...(arcs && { arcs }), ...(nodes && { nodes }) };
  return enqueue("rerouting", [instance, { ...changes, design, failure, freeArcs: true }]);
}

/** @param {string} name @returns {Promise<Plan>} */
export async function tablesOf(name) {
  const { instance, result, changes } = designed(name);
  const claimed = { ...designIn(Object(result)), upper_bound: result.upper_bound };
  return enqueue("plan", [instance, claimed, changes]);
}

/** The second's row with the first as the baseline. Null unless both have designs of the network on show.
 * @param {string} before @param {string} after */
export async function rowAgainst(before, after) {
  const results = [before, after].flatMap((name) => {
    const entry = entryNamed(name);
    return entry?.result?.overview && !entry.outdated ? [entry.result] : [];
  });
  return results.length < 2 ? null : (await compare(results))[1];
}

/** @param {string} before @param {string} after */
export const differenceBetween = async (before, after) =>
  (await rowAgainst(before, after))?.changes ?? null;
