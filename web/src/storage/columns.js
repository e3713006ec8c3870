// An instance with one array for each field, which deflates far better than one object for each arc.
import * as v from "valibot";
import { isModular, versioned } from "../model/network.js";
import { count, finite, ordinal } from "./fields.js";
import { Refusal } from "./refusal.js";

/** @typedef {import("../model/types").Instance} Instance */
/** @typedef {v.InferOutput<typeof columns>} Columns */

const optionalNumbers = v.array(v.nullable(finite));
const ids = v.array(v.nullable(v.string()));
/** A node's index, an amount and any penalty of its own, for each source or sink of each commodity. */
const terminals = v.array(
  v.nullable(v.array(v.tupleWithRest([count, v.nullable(finite)], finite))),
);
const statuses = v.array(v.nullable(v.picklist(["candidate", "required", "forbidden"])));
const modules = v.array(
  v.nullable(v.array(v.object({ capacity: v.nullable(finite), cost: finite }))),
);
const flags = v.array(v.nullable(v.boolean()));

/** Limits and failures are few, so they are written as in an instance file. */
const failure = v.object({
  name: v.optional(v.string()),
  arcs: v.optional(v.array(ordinal)),
  nodes: v.optional(v.array(v.string())),
});
const limit = v.object({
  ...failure.entries,
  min_open: v.optional(finite),
  max_open: v.nullish(finite),
  max_cost: v.nullish(finite),
});

/** Columns that an instance may lack, as the list and the key that each stands for. In them, `null`
 * is an item without that key. */
const OPTIONAL = /** @type {const} */ ({
  node_id: ["nodes", "id"],
  node_fixed_cost: ["nodes", "fixed_cost"],
  node_capacity: ["nodes", "capacity"],
  arc_id: ["arcs", "id"],
  direction: ["arcs", "direction"],
  existing_capacity: ["arcs", "existing_capacity"],
  status: ["arcs", "status"],
  modules: ["arcs", "modules"],
  max_modules: ["arcs", "max_modules"],
  commodity_id: ["commodities", "id"],
  penalty: ["commodities", "penalty"],
  node_status: ["nodes", "status"],
  node_modules: ["nodes", "modules"],
  node_max_modules: ["nodes", "max_modules"],
  single_source: ["nodes", "single_source"],
  single_path: ["commodities", "single_path"],
  distance: ["arcs", "distance"],
  open_today: ["nodes", "open_today"],
  node_cost: ["arcs", "node_cost"],
});

/** Existing capacity, and that of a site with sizes, have both an absence, which is 0, and "no limit". */
const UNLIMITED = "inf";
const capacities = v.array(v.nullable(v.union([finite, v.literal(UNLIMITED)])));

export const columns = v.object({
  nodes: v.union([count, v.array(v.string())]),
  x: v.optional(optionalNumbers),
  y: v.optional(optionalNumbers),
  from: v.array(count),
  to: v.array(count),
  unit_cost: v.array(finite),
  capacity: optionalNumbers,
  fixed_cost: v.array(finite),
  by_commodity: v.optional(
    v.array(v.array(v.tuple([ordinal, v.nullable(finite), v.nullable(finite)]))),
  ),
  origin: v.array(v.nullable(count)),
  destination: v.array(v.nullable(count)),
  demand: optionalNumbers,
  sources: v.optional(terminals),
  sinks: v.optional(terminals),
  coordinates: v.optional(v.literal("geographic")),
  node_id: v.optional(ids),
  node_fixed_cost: v.optional(optionalNumbers),
  node_capacity: v.optional(capacities),
  arc_id: v.optional(ids),
  direction: v.optional(v.array(v.nullable(v.picklist(["one-way", "shared", "each-way"])))),
  existing_capacity: v.optional(capacities),
  status: v.optional(statuses),
  modules: v.optional(modules),
  max_modules: v.optional(optionalNumbers),
  commodity_id: v.optional(ids),
  penalty: v.optional(optionalNumbers),
  node_status: v.optional(statuses),
  node_modules: v.optional(modules),
  node_max_modules: v.optional(optionalNumbers),
  single_source: v.optional(flags),
  single_path: v.optional(flags),
  distance: v.optional(optionalNumbers),
  open_today: v.optional(flags),
  node_cost: v.optional(v.array(v.nullable(v.union([finite, v.array(finite)])))),
  units: v.optional(v.object({ money: v.optional(v.string()), quantity: v.optional(v.string()) })),
  limits: v.optional(v.array(limit)),
  failures: v.optional(v.union([v.literal("each-arc"), v.array(failure)])),
});

/**
 * @param {Instance} instance
 * @returns {Columns}
 */
export function toColumns(instance) {
  const { nodes, arcs, commodities, coordinates, units } = instance;
  const indices = new Map(nodes.map((node, index) => [node.name, index]));
  const indexOf = (/** @type {string} */ name) => indices.get(name) ?? -1;
  const numbered = nodes.every((node, index) => node.name === String(index + 1));
  const plain = commodities.map((commodity) => ("sources" in commodity ? null : commodity));
  /** @param {{node: string, amount: number | null, penalty?: number}} end @returns {[number, number | null, ...number[]]} */
  const cellsOf = ({ node, amount, penalty }) => [
    indexOf(node),
    amount,
    ...(penalty === undefined ? [] : [penalty]),
  ];
  /** @param {"sources" | "sinks"} key @returns {Columns["sources"]} */
  const ends = (key) =>
    commodities.map((commodity) => ("sources" in commodity ? commodity[key].map(cellsOf) : null));
  return {
    nodes: numbered ? nodes.length : nodes.map((node) => node.name),
    ...(nodes.some((node) => node.x !== undefined) && {
      x: nodes.map((node) => node.x ?? null),
      y: nodes.map((node) => node.y ?? null),
    }),
    from: arcs.map((arc) => indexOf(arc.from)),
    to: arcs.map((arc) => indexOf(arc.to)),
    unit_cost: arcs.map((arc) => arc.unit_cost),
    capacity: arcs.map((arc) => arc.capacity),
    fixed_cost: arcs.map((arc) => arc.fixed_cost),
    ...(arcs.some((arc) => arc.by_commodity?.length) && {
      by_commodity: arcs.map((arc) =>
        (arc.by_commodity ?? []).map(
          (own) =>
            /** @type {[number, number | null, number | null]} */ ([
              own.commodity,
              own.unit_cost ?? null,
              own.limit ?? null,
            ]),
        ),
      ),
    }),
    origin: plain.map((commodity) => commodity && indexOf(commodity.origin)),
    destination: plain.map((commodity) => commodity && indexOf(commodity.destination)),
    demand: plain.map((commodity) => commodity?.demand ?? null),
    ...(plain.includes(null) && { sources: ends("sources"), sinks: ends("sinks") }),
    ...(coordinates && { coordinates }),
    ...(units && { units }),
    ...optionalColumns(instance),
    ...rulesIn(instance),
  };
}

/** @param {Pick<Instance, "limits" | "failures">} holder */
const rulesIn = ({ limits, failures }) => ({
  ...(limits?.length && { limits }),
  ...(failures?.length && { failures }),
});

/** @param {Instance} instance */
function optionalColumns(instance) {
  const all = Object.entries(OPTIONAL).map(([column, [list, key]]) => {
    const cells = instance[list].map((item) => {
      const cell = Reflect.get(item, key);
      const isZeroIfAbsent =
        column === "existing_capacity" || (column === "node_capacity" && isModular(Object(item)));
      return cell === null && isZeroIfAbsent ? UNLIMITED : (cell ?? null);
    });
    return /** @type {const} */ ([column, cells]);
  });
  return Object.fromEntries(all.filter(([, cells]) => cells.some((cell) => cell !== null)));
}

/** @param {Columns} table @param {Instance} instance which gets the keys */
function addOptionalColumns(table, instance) {
  for (const [name, [list, key]] of Object.entries(OPTIONAL)) {
    const column = /** @type {keyof typeof OPTIONAL} */ (name);
    checkLengths(table, instance[list].length, [column]);
    table[column]?.forEach((cell, row) => {
      const unlimited = column.endsWith("_capacity") && cell === UNLIMITED;
      if (cell !== null) Reflect.set(instance[list][row], key, unlimited ? null : cell);
    });
  }
}

/**
 * The key under which `tables` has this very instance, if it does.
 * @param {Columns} table
 * @param {Record<string, unknown>} tables
 */
export function keyOf(table, tables) {
  const json = JSON.stringify(table);
  return Object.keys(tables).find((key) => JSON.stringify(tables[key]) === json);
}

/**
 * Checks only that the columns fit together. The core judges the instance itself.
 * @param {Columns} table
 * @returns {Instance}
 */
export function fromColumns(table) {
  const names =
    typeof table.nodes === "number"
      ? Array.from({ length: table.nodes }, (_, index) => String(index + 1))
      : table.nodes;
  checkLengths(table, names.length, ["x", "y"]);
  checkLengths(table, table.from.length, ["to", "unit_cost", "capacity", "fixed_cost"]);
  checkLengths(table, table.from.length, ["by_commodity"]);
  checkLengths(table, table.origin.length, ["destination", "demand", "sources", "sinks"]);

  /** @param {number | null} index @param {string} place */
  const nameOf = (index, place) => {
    const name = names[index ?? -1];
    if (name === undefined) throw new Refusal("damaged", place);
    return name;
  };
  /** @param {"from" | "to" | "origin" | "destination"} column @param {number} row */
  const nameIn = (column, row) => nameOf(table[column][row], `${column}.${row}`);
  /** @param {"sources" | "sinks"} column @param {number} row @returns {any[]} */
  const endsIn = (column, row) => {
    const ends = table[column]?.[row];
    if (!ends) throw new Refusal("damaged", `demand.${row}`);
    return ends.map(([node, amount, penalty]) => ({
      node: nameOf(node, `${column}.${row}`),
      amount,
      ...present({ penalty }),
    }));
  };
  /** @type {Instance} */
  const instance = {
    format: "capscale-instance",
    version: 1,
    ...(table.coordinates && { coordinates: table.coordinates }),
    ...(table.units && { units: table.units }),
    nodes: names.map((name, row) => ({
      name,
      ...present({ x: table.x?.[row], y: table.y?.[row] }),
    })),
    arcs: table.from.map((_, row) => ({
      from: nameIn("from", row),
      to: nameIn("to", row),
      unit_cost: table.unit_cost[row],
      capacity: table.capacity[row],
      fixed_cost: table.fixed_cost[row],
      ...(table.by_commodity?.[row].length && {
        by_commodity: table.by_commodity[row].map(([commodity, unit_cost, limit]) => ({
          commodity,
          ...present({ unit_cost, limit }),
        })),
      }),
    })),
    commodities: table.demand.map((demand, row) =>
      demand === null
        ? { sources: endsIn("sources", row), sinks: endsIn("sinks", row) }
        : { origin: nameIn("origin", row), destination: nameIn("destination", row), demand },
    ),
    ...rulesIn(table),
  };
  addOptionalColumns(table, instance);
  return versioned(instance);
}

/**
 * @param {Columns} table
 * @param {number} length
 * @param {Exclude<keyof Columns, "nodes" | "units">[]} names
 */
function checkLengths(table, length, names) {
  const uneven = names.find((name) => (table[name]?.length ?? length) !== length);
  if (uneven) throw new Refusal("damaged", uneven);
}

/** @param {Record<string, number | null | undefined>} fields */
function present(fields) {
  return Object.fromEntries(
    Object.entries(fields).filter(([, value]) => typeof value === "number"),
  );
}
