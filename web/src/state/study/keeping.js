// Keeps the study on show with its network, follows other tabs, and verifies what comes back.
/** @import { VariantResult } from "capscale" */
/** @import { Instance } from "../../model/types" */
/** @import { StoredOutcome } from "./kept-studies.js" */
/** @import { Outcome } from "./outcomes.js" */
/** @import { Draft } from "./variants.js" */
/** @import { Workspace } from "./workspace.js" */
import { computed } from "@preact/signals";
import { designIn } from "../../model/design.js";
import { enqueue } from "../../solver/queue.js";
import { load, store } from "../../storage/browser.js";
import { t } from "../../text/messages.js";
import { showNotice } from "../alerts.js";
import { instance, lineage, source } from "../instance.js";
import { keptWork, refusedKinds } from "../kept-work.js";
import { homeOf, ownId } from "../own-networks.js";
import { visitor } from "../remembering.js";
import { keptStudies } from "./kept-studies.js";
import { changesOf, fingerprintOf, holdsFor } from "./outcomes.js";
import { isSame } from "./variants.js";
import { entries, fault, whenChecked, workspace } from "./workspace.js";

/**
 * @typedef {object} Keeping
 * @property {string} home where the workspace is kept
 * @property {Map<string, Draft>} bases what it last had in common with storage, at each of its homes
 * @property {WeakSet<Outcome>} stored
 * @property {Set<string>} keys those that its variants ask for
 * @property {boolean} [wasRefused]
 */

const kept = keptStudies({ keptWork, refusedKinds });

/** @type {WeakMap<Workspace, Keeping>} */
const keepings = new WeakMap();
/** Results that storage had no room for still come back with their network. @type {Map<string, Workspace>} */
const lastAt = new Map();
/** @type {WeakSet<StoredOutcome>} */
const refuted = new WeakSet();

/** Null for a visitor, whose study is stored nowhere. */
function currentHome() {
  if (visitor.peek()) return null;
  const origin = source.peek();
  if (origin.kind === "example") return `example-${origin.id}`;
  const id = homeOf(lineage.peek());
  return id === undefined ? null : `own-${id}`;
}

/** @param {Workspace} own @param {string} home */
function keepingAt(own, home) {
  const earlier = keepings.get(own);
  if (earlier?.home === home) return earlier;
  // An edit moves an example's study to the new network, and an undo moves it back.
  const bases = earlier?.bases ?? new Map();
  /** @type {Keeping} */
  const keeping = { home, bases, stored: new WeakSet(), keys: new Set() };
  keepings.set(own, keeping);
  for (const [key, outcome] of lastAt.get(home)?.outcomes.all.peek() ?? []) {
    const isWanted = !own.outcomes.all.peek().has(key) && holdsFor(outcome, instance.peek());
    if (isWanted) own.outcomes.put(key, outcome);
  }
  lastAt.set(home, own);
  const choice = load(`study-choice.${home}`, (name) => typeof name === "string", "sessionStorage");
  if (choice && !own.chosen.peek()) own.choose(choice);
  return keeping;
}

/** @param {Workspace} own @param {Keeping} keeping */
function shareDraft(own, { home, bases }) {
  const [mine, theirs, base] = [own.written.peek(), kept.drafts.get(home), bases.get(home) ?? null];
  const isChanged = mine && (!theirs || !isSame(mine, base));
  const next = isChanged ? kept.keepDraft(home, mine, base) : theirs;
  if (!next) return;
  bases.set(home, next);
  if (!isSame(next, mine)) own.write(next);
}

/** @param {[string, Outcome]} held @returns {StoredOutcome} */
function asStored([key, outcome]) {
  const { overview: _overview, ...result } = outcome.result;
  const network = fingerprintOf(outcome.instance, result.variant);
  return { key, network, basis: outcome.basis, result };
}

/** Stores the results that are new. @param {Workspace} own */
export function keepResults(own) {
  const keeping = keepings.get(own);
  if (!keeping) return;
  const fresh = [...own.outcomes.all.peek()].filter(
    ([key, outcome]) => keeping.keys.has(key) && !keeping.stored.has(outcome),
  );
  if (fresh.length === 0) return;
  for (const [, outcome] of fresh) keeping.stored.add(outcome);
  /** @param {string} key */
  const isAskedFor = (key) => keeping.keys.has(key);
  if (kept.hasRoom() && kept.keepOutcomes(keeping.home, fresh.map(asStored), isAskedFor)) return;
  if (!keeping.wasRefused) showNotice(() => t("study.results-not-kept"));
  keeping.wasRefused = true;
}

/** @param {Instance} network @param {VariantResult} result @returns {Promise<VariantResult | null>} */
async function verified(network, result) {
  if (result.upper_bound === null) return result;
  const { failure_table: _table, ...claimed } = result;
  const changes = changesOf(result);
  const { valid } = await enqueue("verify", [network, claimed, changes]);
  if (!valid) return null;
  const design = designIn(Object(result));
  return { ...result, overview: await enqueue("overview", [network, design, changes]) };
}

/** @param {Workspace} own @param {Keeping} keeping */
async function restoreResults(own, keeping) {
  const network = instance.peek();
  /** @param {StoredOutcome} stored */
  const isWanted = ({ key, basis, result }) => {
    const held = own.outcomes.all.peek().get(key);
    if (!keeping.keys.has(key) || own.jobs.all.peek().has(key)) return false;
    if (!held || !holdsFor(held, network)) return true;
    // Another tab has solved it again.
    const isOther = held.basis !== basis || held.result.seconds !== result.seconds;
    const hasMore = result.failure_table && !held.result.failure_table;
    return keeping.stored.has(held) && Boolean(isOther || hasMore);
  };
  for (const stored of kept.results.get(keeping.home) ?? []) {
    if (refuted.has(stored) || !isWanted(stored)) continue;
    if (stored.network !== fingerprintOf(network, stored.result.variant)) continue;
    const result = await verified(network, stored.result).catch(() => null);
    if (!result) refuted.add(stored);
    if (!result || !isWanted(stored)) continue;
    const outcome = { result, instance: network, basis: stored.basis };
    keeping.stored.add(outcome);
    own.outcomes.put(stored.key, outcome);
  }
}

/** @type {Promise<unknown>} */
let restoring = Promise.resolve();

function synchronise() {
  const [own, home] = [workspace.peek(), currentHome()];
  if (home === null) return;
  const keeping = keepingAt(own, home);
  shareDraft(own, keeping);
  if (own.chosen.peek()) store(`study-choice.${home}`, own.chosen.peek(), "sessionStorage");
  restoring = restoring.then(whenChecked).then(() => {
    if (own !== workspace.peek() || fault.peek()) return;
    keeping.keys = new Set(entries.peek().map(({ key }) => key));
    // Storage lets these go, and an undo may want them stored again.
    for (const [key, outcome] of own.outcomes.all.peek()) {
      if (!keeping.keys.has(key)) keeping.stored.delete(outcome);
    }
    if (own.jobs.all.peek().size === 0) keepResults(own);
    return restoreResults(own, keeping);
  });
}

/** Resolves once the study on show is checked, and has its stored results. */
export async function whenRestored() {
  synchronise();
  await restoring;
  await whenChecked();
}

const causes = computed(() => {
  const { written, chosen } = workspace.value;
  return [written, chosen, instance, ownId, visitor, kept.drafts.all, kept.results.all].map(
    ({ value }) => value,
  );
});
// A network gets its home in another effect, which must have run first.
causes.subscribe(() => queueMicrotask(synchronise));
refusedKinds.subscribe(() => queueMicrotask(kept.yieldRoom));
// A variant that is still running comes back as stopped, with its best design.
addEventListener("pagehide", () => keepResults(workspace.peek()));
synchronise();
