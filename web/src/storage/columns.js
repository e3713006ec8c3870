// An instance with one array for each field, which deflates far better than one object for each arc.
import * as v from "valibot";
import { count, finite, ordinal } from "./fields.js";
import { Refusal } from "./refusal.js";

/** @typedef {import("capscale").Instance} Instance */
/** @typedef {v.InferOutput<typeof columns>} Columns */

const optionalNumbers = v.array(v.nullable(finite));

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
  origin: v.array(count),
  destination: v.array(count),
  demand: v.array(finite),
});

/**
 * @param {Instance} instance
 * @returns {Columns}
 */
export function toColumns({ nodes, arcs, commodities }) {
  const indices = new Map(nodes.map((node, index) => [node.name, index]));
  const indexOf = (/** @type {string} */ name) => indices.get(name) ?? -1;
  const numbered = nodes.every((node, index) => node.name === String(index + 1));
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
    origin: commodities.map((commodity) => indexOf(commodity.origin)),
    destination: commodities.map((commodity) => indexOf(commodity.destination)),
    demand: commodities.map((commodity) => commodity.demand),
  };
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
  checkLengths(table, table.origin.length, ["destination", "demand"]);

  /** @param {"from" | "to" | "origin" | "destination"} column @param {number} row */
  const nameIn = (column, row) => {
    const name = names[table[column][row]];
    if (name === undefined) throw new Refusal("damaged", `${column}.${row}`);
    return name;
  };
  return {
    format: "capscale-instance",
    version: 1,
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
    commodities: table.demand.map((demand, row) => ({
      origin: nameIn("origin", row),
      destination: nameIn("destination", row),
      demand,
    })),
  };
}

/**
 * @param {Columns} table
 * @param {number} length
 * @param {Exclude<keyof Columns, "nodes">[]} names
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
