// The user's work in browser storage, which all tabs share. Each item has a key of its own, so
// storing one never displaces another, and nothing is removed to make room.
import { batch } from "@preact/signals";
import { newId } from "../model/ids.js";
import { owned } from "../model/owned.js";
import { erase, parsed, store, storedKeys, storedText } from "../storage/browser.js";

/** The kinds of work whose latest change the browser refused to store. */
const [refusedKinds, setRefusedKinds] = owned(/** @type {string[]} */ ([]));
/** True once two tabs have changed one item, until the user has read that both versions are kept. */
const [keptBoth, setKeptBoth] = owned(false);

export { keptBoth, refusedKinds };

export const dismissKeptBoth = () => setKeptBoth(false);

/** @type {{refresh: () => void, retry: () => void, unstored: Set<string>}[]} */
const collections = [];

/** Takes in what other tabs have stored. */
function refreshKeptWork() {
  batch(() => {
    for (const { refresh } of collections) refresh();
  });
}

/** Follows the other tabs, and has the browser ask before work that is in memory only is closed. */
export function watchKeptWork() {
  addEventListener("storage", refreshKeptWork);
  // A page in the back-forward cache hears of no changes.
  addEventListener("pageshow", refreshKeptWork);
  addEventListener("beforeunload", (event) => {
    if (collections.some(({ unstored }) => unstored.size > 0)) event.preventDefault();
  });
}

/** @param {unknown} a @param {unknown} b */
const isSame = (a, b) => a === b || JSON.stringify(a) === JSON.stringify(b);

/**
 * All items of one kind, by id. The key of an item is KIND.ID, or KIND alone for the id "".
 * @template T @param {string} kind @param {(value: any) => boolean} isValid
 */
export function keptWork(kind, isValid) {
  const [all, setAll] = owned(/** @type {ReadonlyMap<string, T>} */ (new Map()));
  /** What storage held when this tab last read or wrote it. @type {Map<string, string | null>} */
  const seen = new Map();
  /** The ids whose latest value is in memory only. @type {Set<string>} */
  const unstored = new Set();

  /** @param {string} id */
  const keyOf = (id) => (id ? `${kind}.${id}` : kind);

  /** @param {string} id @param {T | null} value */
  function hold(id, value) {
    const items = [...all.peek()].filter(([other]) => other !== id);
    if (value !== null) items.push([id, value]);
    setAll(new Map(items.sort(([a], [b]) => (a < b ? -1 : 1))));
  }

  /** @param {boolean} isRefused */
  function report(isRefused) {
    const kinds = refusedKinds.peek();
    if (kinds.includes(kind) === isRefused) return;
    setRefusedKinds(isRefused ? [...kinds, kind] : kinds.filter((other) => other !== kind));
  }

  /** @param {string} id @param {T} value */
  function write(id, value) {
    const isStored = store(keyOf(id), value);
    if (isStored) {
      seen.set(id, JSON.stringify(value));
      unstored.delete(id);
    } else unstored.add(id);
    batch(() => {
      hold(id, value);
      report(!isStored);
    });
    return id;
  }

  /** @param {T} value */
  function keepBeside(value) {
    setKeptBoth(true);
    return write(newId(), value);
  }

  /** @param {string} id @returns {T | undefined} the latest value, whichever tab stored it */
  function reread(id) {
    const text = storedText(keyOf(id));
    if (text !== (seen.get(id) ?? null)) {
      seen.set(id, text);
      const own = all.peek().get(id);
      if (unstored.delete(id) && own !== undefined) keepBeside(own);
      hold(id, parsed(text, isValid));
    }
    return all.peek().get(id);
  }

  function refresh() {
    const ids = storedKeys()
      .filter((key) => key === kind || key.startsWith(`${kind}.`))
      .map((key) => key.slice(kind.length + 1));
    for (const id of new Set([...ids, ...seen.keys()])) reread(id);
  }

  function retry() {
    for (const [id, value] of all.peek()) if (unstored.has(id)) write(id, value);
    report(unstored.size > 0);
  }

  /** @param {T} value @returns {string | undefined} the id of an equal item */
  function find(value) {
    const text = JSON.stringify(value);
    return [...all.peek()].find(([, other]) => JSON.stringify(other) === text)?.[0];
  }

  refresh();
  collections.push({ refresh, retry, unstored });
  return {
    /** Oldest first. It follows what other tabs store. */
    all,
    /** @param {string} id */
    get: (id) => all.value.get(id),

    /** Keeps other work beside what there is. @param {T} value @returns its id, or that of an equal item */
    add: (value) =>
      batch(() => {
        refresh();
        return write(find(value) ?? newId(), value);
      }),

    /** Changes the latest value, whichever tab stored it. @param {string} id @param {(latest: T | undefined) => T} change */
    update(id, change) {
      batch(() => write(id, change(reread(id))));
    },

    /**
     * Stores a value that was made from `base`. If another tab has changed the item since, both stay.
     * @param {string} id @param {T} value @param {T} [base] @returns the id that the value now has
     */
    save: (id, value, base = all.peek().get(id)) =>
      batch(() => {
        const latest = reread(id);
        const isSafe = latest === undefined || isSame(latest, base) || isSame(latest, value);
        return isSafe ? write(id, value) : keepBeside(value);
      }),

    /** The room that this frees goes to work that did not fit. @param {string} id */
    remove(id) {
      erase(keyOf(id));
      seen.delete(id);
      unstored.delete(id);
      batch(() => {
        hold(id, null);
        refreshKeptWork();
        for (const collection of collections) collection.retry();
      });
    },
  };
}
