// Changes to a mapping's tables. Each gives a new mapping.
/** @import { MappedColumn, MappedTable, Mapping, PreviewSheet } from "capscale" */
import { unusedName } from "../unused-name.js";
import { closed, samplesOf, sheetOf } from "./columns.js";

/** @type {Mapping} */
export const EMPTY_MAPPING = { format: "capscale-mapping", version: 1, tables: [] };

/** @param {MappedTable} table @param {number} index */
export const tableName = ({ name }, index) => name ?? `table ${index + 1}`;

/** @param {Mapping} mapping @param {number} index @param {Partial<MappedTable>} change @returns {Mapping} */
export const withTable = (mapping, index, change) => ({
  ...mapping,
  tables: mapping.tables.with(index, { ...mapping.tables[index], ...change }),
});

/** @param {Mapping} mapping @param {MappedTable & {name: string}} table @returns {Mapping} */
export function withNewTable(mapping, table) {
  const name = unusedName(table.name, mapping.tables.map(tableName));
  return { ...mapping, tables: [...mapping.tables, { ...table, name }] };
}

/** An empty list is left out. @param {string[] | undefined} list @param {string} item @param {boolean} isIn */
export function toggled(list = [], item, isIn) {
  const next = [...list.filter((each) => each !== item), ...(isIn ? [item] : [])];
  return next.length > 0 ? next : undefined;
}

/** One name may stand for a list. @param {MappedColumn} column */
export const referencesOf = (column) => [column.refers_to ?? []].flat();

/**
 * Gives a table another name, or none, wherever the mapping refers to it.
 * @param {Mapping} mapping @param {string} old @param {string} [name] @returns {Mapping}
 */
export function renamed(mapping, old, name) {
  /** @param {string[]} [names] */
  function inList(names = []) {
    const next = names.flatMap((each) => (each === old ? (name ?? []) : each));
    return next.length > 0 ? next : undefined;
  }
  const tables = mapping.tables.map((table, index) => ({
    ...table,
    name: tableName(table, index) === old ? name : tableName(table, index),
    extends: table.extends === old ? name : table.extends,
    // A limit that covered nothing would cover everything.
    covers: inList(table.covers) ?? table.covers,
    columns: table.columns?.map((column) => ({
      ...column,
      refers_to: inList(referencesOf(column)),
      value: table.describes === "lanes" && column.value === old ? (name ?? old) : column.value,
    })),
  }));
  return { ...mapping, tables, sources: inList(mapping.sources) };
}

/** @param {Mapping} mapping @param {(table: MappedTable, index: number) => boolean} isRemoved @returns {Mapping} */
export function withoutTables(mapping, isRemoved) {
  const names = mapping.tables.map(tableName).filter((_, i) => isRemoved(mapping.tables[i], i));
  const rest = mapping.tables
    .map((table, index) => ({ ...table, name: tableName(table, index) }))
    .filter(({ name }) => !names.includes(name));
  return names.reduce(
    (next, name) => renamed(next, name),
    /** @type {Mapping} */ ({ ...mapping, tables: rest }),
  );
}

const SAME_ENDS = [
  ["from", "origin"],
  ["to", "destination"],
];
/** The keys that suit only one kind of table. */
const OF_ONE_KIND = ["separate", "lists_all", "built", "two_way", "covers", "reason"];

/**
 * Gives a table another kind, and likewise those that extend it.
 * @param {Mapping} mapping @param {number} index @param {MappedTable["describes"]} describes
 * @param {readonly string[]} [meanings] of that kind. A column with another loses it.
 * @returns {Mapping}
 */
export function withKind(mapping, index, describes, meanings) {
  const name = tableName(mapping.tables[index], index);
  /** @param {MappedColumn} column */
  function fitted(column) {
    if (!meanings) return column;
    const names = SAME_ENDS.find((pair) => pair.includes(column.meaning ?? "")) ?? [column.meaning];
    const meaning = meanings.find((each) => names.includes(each));
    return { ...column, meaning, reason: meaning && column.reason };
  }
  const cleared = Object.fromEntries(OF_ONE_KIND.map((key) => [key, undefined]));
  const tables = mapping.tables.map((table, i) =>
    i === index || table.extends === name
      ? { ...table, ...cleared, describes, columns: table.columns?.map(fitted) }
      : table,
  );
  const next = { ...mapping, tables };
  // A table that has no nodes can be neither a source nor what a key refers to.
  return nodeTables(next).includes(name) ? next : withoutReferences(next, name);
}

/** @param {Mapping} mapping @param {string} name @returns {Mapping} */
function withoutReferences(mapping, name) {
  const { sources, tables } = renamed(mapping, name);
  return {
    ...mapping,
    sources,
    tables: mapping.tables.map((table, i) => ({ ...table, columns: tables[i].columns })),
  };
}

/** @param {Mapping} mapping */
export const nodeTables = ({ tables }) =>
  tables.flatMap((table, index) =>
    ["nodes", "supplies"].includes(table.describes ?? "") && !table.extends
      ? tableName(table, index)
      : [],
  );

/** The names of the tables of nodes, and the cells under "role". @param {Mapping} mapping @param {PreviewSheet[]} sheets */
export function rolesIn(mapping, sheets) {
  const cells = mapping.tables.flatMap((table) =>
    (table.columns ?? [])
      .filter(({ meaning }) => meaning === "role")
      .flatMap((column) =>
        samplesOf(column, closed(table, mapping.tables, sheets), sheetOf(table, sheets)),
      ),
  );
  return [...new Set([...nodeTables(mapping), ...cells.map((cell) => cell.trim())])];
}

/** A column for each value that is given. @param {Record<string, string | number | undefined>} values by meaning
 * @returns {MappedColumn[]} */
export const constants = (values) =>
  Object.entries(values).flatMap(([meaning, value]) =>
    value === undefined ? [] : { value, meaning },
  );
