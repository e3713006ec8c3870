// Studies and their results in browser storage, each under its network's home. Results can be found
// again, so they give way to any work that does not fit.
/** @import { VariantResult } from "capscale" */
/** @import { Draft } from "./variants.js" */
import { mergedDraft } from "./variants.js";

/**
 * @typedef {{key: string, network: string, basis: string, result: VariantResult}} StoredOutcome
 * `network` is a fingerprint. The result has no overview, which the core makes again.
 */

const RESULTS = "study-results";
/** Of all results together: under half of what browsers allow, which leaves room for networks. */
const MOST_CHARACTERS = 2_000_000;

/** Enough to list it. The core checks the rest. @param {Draft} draft */
const isDraft = ({ study: { title = "", variants }, timeLimit }) =>
  timeLimit > 0 &&
  variants.length > 0 &&
  [title, ...variants.map(({ name }) => name)].every((text) => typeof text === "string");

/** @param {StoredOutcome[]} outcomes */
const areOutcomes = (outcomes) =>
  outcomes.every(({ key, result }) => typeof key === "string" && result.variant && result.state);

/** @param {Pick<typeof import("../kept-work.js"), "keptWork" | "refusedKinds">} tab */
export function keptStudies({ keptWork, refusedKinds }) {
  const drafts = /** @type {ReturnType<typeof keptWork<Draft>>} */ (keptWork("study", isDraft));
  const results = /** @type {ReturnType<typeof keptWork<StoredOutcome[]>>} */ (
    keptWork(RESULTS, areOutcomes)
  );

  /** @param {() => boolean} isShort @param {string} [spared] the last to go */
  function makeRoom(isShort, spared) {
    const homes = [...results.all.peek().keys()];
    homes.sort((a, b) => Number(a === spared) - Number(b === spared));
    for (const home of homes) if (isShort()) results.remove(home);
  }
  const isRefused = () => refusedKinds.peek().length > 0;
  const isTooMuch = () => JSON.stringify([...results.all.peek()]).length > MOST_CHARACTERS;

  return {
    drafts,
    results,
    /** While work waits for room, a result would only be stored to be removed again. */
    hasRoom: () => !isRefused(),
    yieldRoom: () => makeRoom(isRefused),

    /** Merges it with what another tab has stored since `base`. @returns {Draft} what is now kept
     * @param {string} home @param {Draft} draft @param {Draft | null} base */
    keepDraft(home, draft, base) {
      let merged = draft;
      drafts.update(home, (latest) => {
        merged = latest ? mergedDraft(base, draft, latest) : draft;
        return merged;
      });
      makeRoom(isRefused, home);
      return merged;
    },

    /**
     * Another tab's results stay, as long as a variant asks for them.
     * @param {string} home @param {StoredOutcome[]} own @param {(key: string) => boolean} isAskedFor
     * @returns {boolean} whether they were stored
     */
    keepOutcomes(home, own, isAskedFor) {
      results.update(home, (latest = []) => {
        const byKey = new Map([...latest, ...own].map((outcome) => [outcome.key, outcome]));
        return [...byKey.values()].filter(({ key }) => isAskedFor(key));
      });
      const isHopeless = JSON.stringify(own).length > MOST_CHARACTERS;
      if (isHopeless) results.remove(home);
      makeRoom(() => isRefused() || isTooMuch(), home);
      return results.all.peek().has(home);
    },
  };
}
