// A three-way merge, which keeps the user's edits when an answer or a file changes the proposal.
/** @import { MappedColumn, MappedTable, Mapping } from "capscale" */
import { unusedName } from "../unused-name.js";
import { EMPTY_MAPPING } from "./tables.js";

/** @param {any} a @param {any} b @returns {boolean} */
const same = (a, b) =>
  a && b && typeof a === "object" && typeof b === "object"
    ? Object.keys({ ...a, ...b }).every((key) => same(a[key], b[key]))
    : a === b;

/** Key by key, an edit holds, and otherwise the new proposal.
 * @template {object} T @param {T} edited @param {T} before @param {T} after @returns {T} */
function mergedKeys(edited, before, after) {
  const keys = /** @type {(keyof T)[]} */ (Object.keys({ ...edited, ...after }));
  const entries = keys.map((key) => [key, (same(edited[key], before[key]) ? after : edited)[key]]);
  return Object.fromEntries(entries);
}

/**
 * Pairs the items of two lists: first those alike in the first sense, then in the next.
 * @template T @param {T[]} items @param {T[]} others @param {((item: T) => unknown)[]} senses
 */
function paired(items, others, senses) {
  /** @type {Map<T, T>} */
  const partners = new Map();
  const free = new Set(others);
  for (const sense of senses) {
    for (const item of items.filter((each) => !partners.has(each))) {
      const partner = [...free].find((other) => same(sense(item), sense(other)));
      if (partner === undefined) continue;
      partners.set(item, partner);
      free.delete(partner);
    }
  }
  return partners;
}

/**
 * What either side added is kept. What either removed is gone, unless the user has edited it.
 * @template T @param {T[][]} lists edited, before and after
 * @param {((item: T) => unknown)[]} senses @param {(edited: T, before: T, after: T) => T} merged
 */
function mergedList([edited, before, after], senses, merged) {
  const [origins, successors] = [paired(edited, before, senses), paired(before, after, senses)];
  const kept = edited.flatMap((item) => {
    const origin = origins.get(item);
    if (origin === undefined) return [item];
    const successor = successors.get(origin);
    if (successor !== undefined) return [merged(item, origin, successor)];
    return same(item, origin) ? [] : [item];
  });
  const proposed = after.filter((item) => ![...successors.values()].includes(item));
  const own = edited.filter((item) => !origins.has(item));
  const twice = paired(proposed, own, senses);
  return [...kept, ...proposed.filter((item) => !twice.has(item))];
}

/** @param {MappedColumn} column */
const source = ({ at, after, end, meaning }) => [at ?? after ?? meaning, end];
/** @param {MappedTable} table */
const place = ({ file, sheet, range, layout, name }) => [file, sheet, range ?? name, layout];
/** @type {((table: MappedTable) => unknown)[]} */
const TABLE_SENSES = [
  (table) => [table.name, place(table)],
  place,
  ({ name, file, sheet }) => [name, file, sheet],
];

/** @param {MappedTable[]} tables edited, before and after @returns {MappedTable} */
function mergedTable(...tables) {
  const [edited, before, after] = tables;
  // The columns of another place or kind do not mix with those proposed.
  if (!same(place(edited), place(before)) || edited.describes !== before.describes) return edited;
  const lists = tables.map(({ columns }) => columns ?? []);
  return { ...mergedKeys(edited, before, after), columns: mergedList(lists, [source], mergedKeys) };
}

/** The edits that were made to one proposal, on the next.
 * @param {Mapping} edited @param {Mapping | null} [before] @param {Mapping | null} [after] @returns {Mapping} */
export function carriedOver(edited, before, after) {
  if (!after) return edited;
  const all = [edited, before ?? EMPTY_MAPPING, after];
  /** @type {MappedTable[]} */
  const tables = [];
  for (const table of mergedList(
    all.map((each) => each.tables),
    TABLE_SENSES,
    mergedTable,
  )) {
    const taken = tables.map(({ name }) => name);
    tables.push({ ...table, name: table.name && unusedName(table.name, taken) });
  }
  const open = mergedList(
    all.map((each) => each.open ?? []),
    [String],
    (question) => question,
  );
  return { ...mergedKeys(edited, all[1], after), tables, open: open.length > 0 ? open : undefined };
}
