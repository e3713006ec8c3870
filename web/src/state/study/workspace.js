// One network's study, its results and its jobs, and the entries that follow from them.
/** @import { Building, Study, StudyVariant, VariantResult } from "capscale" */
/** @import { Instance } from "../../model/types" */
/** @import { Lineage } from "../instance.js" */
/** @import { Outcome } from "./outcomes.js" */
/** @import { Draft } from "./variants.js" */
import { batch, computed, effect } from "@preact/signals";
import { owned } from "../../model/owned.js";
import { enqueue } from "../../solver/queue.js";
import { digestOf } from "../../storage/digest.js";
import { t } from "../../text/messages.js";
import "../../text/plan.js";
import { instance, lineage } from "../instance.js";
import { basisOf, holdsFor } from "./outcomes.js";
import { isSame, keysOf, referencesOf } from "./variants.js";

/**
 * @typedef {object} Job
 * @property {"waiting" | "running"} phase
 * @property {{upper_bound: number | null, lower_bound: number | null, seconds: number} | null} progress
 * @property {Instance} instance
 * @property {AbortController} stopper
 * @property {Promise<void>} ended
 */

/**
 * @typedef {object} Entry
 * @property {string} name
 * @property {number} index in the study's variants
 * @property {StudyVariant} variant
 * @property {string} key see `keysOf`
 * @property {"idle" | "waiting" | "running" | "done"} phase
 * @property {Job["progress"]} progress
 * @property {VariantResult | null} result while it runs, the best so far
 * @property {Instance} instance that the result is of
 * @property {boolean} outdated the network has been edited since
 */

/** Seconds for each variant. */
const FIRST_TIME_LIMIT = 10;

/** A map that is a signal. @template T */
function ownedMap() {
  const [all, setAll] = owned(/** @type {ReadonlyMap<string, T>} */ (new Map()));
  /** @param {string} key @param {T | null} value */
  const put = (key, value) => {
    const next = new Map(all.peek());
    if (value === null) next.delete(key);
    else next.set(key, value);
    setAll(next);
  };
  return { all, put };
}

function newWorkspace() {
  /** Null until the user changes the study that every network starts with. */
  const [written, write] = owned(/** @type {Draft | null} */ (null));
  const [chosen, choose] = owned("");
  return {
    written,
    write,
    chosen,
    choose,
    outcomes: /** @type {ReturnType<typeof ownedMap<Outcome>>} */ (ownedMap()),
    jobs: /** @type {ReturnType<typeof ownedMap<Job>>} */ (ownedMap()),
    /** The designs that came in a link or a saved page, by the arcs that they number and by name.
     * @type {WeakMap<Instance["arcs"], Map<string, Building | null>>} */
    starts: new WeakMap(),
    /** @type {{index: number, variant: StudyVariant}[][]} */
    removed: [],
  };
}

/** @typedef {ReturnType<typeof newWorkspace>} Workspace */

/** @type {WeakMap<Lineage, Workspace>} */
const workspaces = new WeakMap();

/** That of the network on show. */
export const workspace = computed(() => {
  const found = workspaces.get(lineage.value) ?? newWorkspace();
  workspaces.set(lineage.value, found);
  return found;
});

const hasToday = computed(() => instance.value.nodes.some((node) => node.open_today));

/** @returns {Draft} */
function firstDraft() {
  const today = hasToday.value ? [{ name: t("study.today"), today: true }] : [];
  const variants = [...today, { name: t("study.best") }];
  return { study: { format: "capscale-study", version: 1, variants }, timeLimit: FIRST_TIME_LIMIT };
}

export const draft = computed(() => workspace.value.written.value ?? firstDraft());
export const study = computed(() => draft.value.study);

/** The core's variants for each sweep, by the sweep's digest. */
const sweeps = /** @type {ReturnType<typeof ownedMap<StudyVariant[]>>} */ (ownedMap());
const [verdict, setVerdict] = owned(
  /** @type {{study: Study, fault: Error | null} | null} */ (null),
);

/** What the core finds wrong with the study. */
export const fault = computed(() =>
  verdict.value?.study === study.value ? verdict.value.fault : null,
);
export const isChecked = computed(() => verdict.value?.study === study.value);

/** @type {WeakMap<Study, Promise<void>>} */
const checks = new WeakMap();

/** @param {Study} asked */
async function check(asked) {
  /** @type {StudyVariant[] | Error} */
  const answer = await enqueue("variants", [asked]).catch((error) => error);
  const isValid = Array.isArray(answer);
  // A worker that failed says nothing of the study, so the next Solve asks again.
  if (!isValid && Object(answer).kind !== "input") checks.delete(asked);
  batch(() => {
    for (const variant of isValid ? asked.variants.filter(({ sweep }) => sweep) : []) {
      const points = Object(answer).filter(
        (/** @type {StudyVariant} */ { point }) => point?.sweep === variant.name,
      );
      sweeps.put(digestOf(variant), points);
    }
    if (asked === study.peek()) setVerdict({ study: asked, fault: isValid ? null : answer });
  });
}

/** Resolves once the core has checked the study on show, and expanded its sweeps. */
export async function whenChecked() {
  for (let asked; asked !== study.peek(); await checks.get(asked)) {
    asked = study.peek();
    if (!checks.has(asked)) checks.set(asked, check(asked));
  }
}

effect(() => {
  checks.delete(study.value);
  whenChecked();
});

const expanded = computed(() => {
  const all = study.value.variants.flatMap((written, index) => {
    const variants = written.sweep ? (sweeps.all.value.get(digestOf(written)) ?? []) : [written];
    return variants.map((variant) => ({ name: variant.name, index, variant }));
  });
  const keys = keysOf(all.map(({ variant }) => variant));
  return all.map((each, place) => ({ ...each, key: keys[place] }));
});

/** @type {WeakMap<VariantResult, VariantResult[]>} */
const relabellings = new WeakMap();

/** The same object each time, so that nothing is drawn or compared again in vain.
 * @param {VariantResult} result @param {StudyVariant} variant */
function labelled(result, variant) {
  const known = relabellings.get(result) ?? [];
  const found = known.find((each) => isSame(each.variant, variant));
  if (found) return found;
  const { failure_table, ...rest } = result;
  const table = variant.failures && failure_table && { failure_table };
  const made = { ...rest, ...table, name: variant.name, variant };
  relabellings.set(result, [...known, made]);
  return made;
}

/** The entries without their jobs, which change far more often. */
const solved = computed(() => {
  /** @type {Map<string, VariantResult | null>} */
  const results = new Map();
  return expanded.value.map((each) => {
    const outcome = workspace.value.outcomes.all.value.get(each.key);
    const basis = basisOf(referencesOf(each.variant).map((name) => results.get(name)));
    const result = outcome?.basis === basis ? labelled(outcome.result, each.variant) : null;
    results.set(each.name, result);
    const outdated = Boolean(outcome && result && !holdsFor(outcome, instance.value));
    return {
      ...each,
      result,
      outdated,
      instance: (outdated && outcome?.instance) || instance.value,
    };
  });
});

export const entries = computed(() =>
  solved.value.map((each) => {
    const job = workspace.value.jobs.all.value.get(each.key);
    const phase = job?.phase ?? (each.result ? "done" : "idle");
    return /** @type {Entry} */ ({ ...each, phase, progress: job?.progress ?? null });
  }),
);

/** @param {string} name */
export const entryNamed = (name) => entries.value.find((entry) => entry.name === name);

/** The name of the variant on show. At first it is one that the solver designs. */
export const selected = computed(() => {
  const all = solved.value;
  const wanted = workspace.value.chosen.value;
  // A sweep's name stands for its first point that is possible.
  const named = all.filter(
    ({ name, variant }) => name === wanted || variant.point?.sweep === wanted,
  );
  const chosen = named.find(({ result }) => result?.state !== "infeasible") ?? named[0];
  return (chosen ?? all.find(({ variant }) => !variant.today) ?? all[0])?.name ?? "";
});
