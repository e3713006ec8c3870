// The editable facts of nodes, arcs and commodities, for the tables and the card alike.
import { isOnMap } from "../../model/geography.js";
import { positionsOf } from "../../model/layout.js";
import {
  demandOf,
  featuresOf,
  isModular,
  isSite,
  sinksOf,
  sourcesOf,
} from "../../model/network.js";
import { editInstance, moveNode } from "../../state/instance.js";
import {
  knownName,
  newName,
  orBlank,
  readAmount,
  readCapacity,
  readCount,
  readLatitude,
  readLongitude,
  readNumber,
} from "../../text/entries.js";
import { t } from "../../text/messages.js";
import { endNames } from "../../text/names.js";
import { formatNumber } from "../../text/numbers.js";
import { Entry } from "../../ui/entry.jsx";
import * as edits from "./edits.js";
import { ModulesButton, NODE_NAMES, TerminalsButton } from "./lists.jsx";

/** @import { Instance } from "../../model/types" */
/** @typedef {"arcs" | "commodities" | "nodes"} Kind */
/** @typedef {{ kind: Kind, index: number }} Selection */
/**
 * @typedef {object} Field
 * @property {string} key
 * @property {string} heading
 * @property {boolean} [numeric]
 * @property {(index: number) => preact.ComponentChild} cell
 * @property {boolean} [wide] of the wider problem, and so kept out of the way unless it is `used`
 * @property {boolean} [used]
 */

/** The first of each is the default. */
const CHOICES = {
  direction: ["one-way", "shared", "each-way"],
  status: ["candidate", "required", "forbidden"],
};

export const REMOVE = {
  arcs: edits.removeArc,
  commodities: edits.removeCommodity,
  nodes: edits.removeNode,
};

/** "Arc 3". @param {Kind} kind @param {number} index */
export const itemName = (kind, index) => t(`edit.item.${kind}`, { number: String(index + 1) });

/** The kinds of field that one table can have. @param {Instance} instance @param {Kind} kind */
function fieldMakers(instance, kind) {
  const change = {
    arcs: edits.changeArc,
    commodities: edits.changeCommodity,
    nodes: edits.changeNode,
  }[kind];
  /** @param {number} index @param {string} key */
  const cellOf = (index, key) => Reflect.get(instance[kind][index], key);
  /** @param {number} index @param {string} key @param {unknown} value */
  const set = (index, key, value) => editInstance(change(instance, index, { [key]: value }));

  /** @param {string} key @param {(index: number, label: string) => preact.ComponentChild} cell @returns {Field} */
  const field = (key, cell, heading = t(`edit.${key}`)) => ({
    key,
    heading,
    cell: (index) => cell(index, t("edit.field", { field: heading, item: itemName(kind, index) })),
  });

  /** @typedef {Partial<Parameters<typeof Entry<any>>[0]> & { read: any }} EntryProps */
  /** @param {string} key @param {boolean} numeric @param {(index: number) => EntryProps} propsOf @param {string} [heading] */
  const entry = (key, numeric, propsOf, heading) => {
    /** @param {number} index @param {string} label */
    const cell = (index, label) => (
      <Entry
        {...{ label, numeric }}
        text={cellOf(index, key) === null ? "∞" : String(cellOf(index, key) ?? "")}
        onEnter={(value) => set(index, key, value)}
        {...propsOf(index)}
      />
    );
    return { ...field(key, cell, heading), numeric };
  };

  const names = instance.nodes.map((node) => node.name);
  return {
    field,
    entry,
    /** @param {string} key */
    node: (key) => entry(key, false, () => ({ read: knownName(names), list: NODE_NAMES })),
    /** @param {string} key */
    amount: (key) => entry(key, true, () => ({ read: readAmount })),
    /** @param {string} key @param {EntryProps["read"]} read @param {string} placeholder @param {string} [heading] */
    optional: (key, read, placeholder, heading) =>
      entry(key, true, () => ({ read: orBlank(read), placeholder }), heading),
    /** @param {string} key */
    tick: (key) =>
      field(key, (index, label) => (
        <input
          type="checkbox"
          aria-label={label}
          checked={cellOf(index, key) ?? false}
          onChange={({ currentTarget: { checked } }) => set(index, key, checked || undefined)}
        />
      )),
    /** @param {keyof typeof CHOICES} key */
    choice: (key) =>
      field(key, (index, label) => (
        <select
          aria-label={label}
          value={cellOf(index, key) ?? CHOICES[key][0]}
          onChange={({ currentTarget: { value, selectedIndex } }) =>
            set(index, key, selectedIndex === 0 ? undefined : value)
          }
        >
          {CHOICES[key].map((value) => (
            <option key={value} value={value}>
              {t(`edit.${key}.${value}`)}
            </option>
          ))}
        </select>
      )),
  };
}

/** @param {Field} field @param {boolean} used @returns {Field} */
const wide = (field, used) => ({ ...field, wide: true, used });

/** @param {Instance} instance */
function arcFields(instance) {
  const { field, entry, node, amount, optional, choice } = fieldMakers(instance, "arcs");
  const has = featuresOf(instance);
  const modules = field("modules", (index, label) => (
    <ModulesButton kind="arcs" {...{ instance, index, label }} />
  ));
  return [
    node("from"),
    node("to"),
    amount("fixed_cost"),
    amount("unit_cost"),
    entry("capacity", true, () => ({ read: readCapacity })),
    wide(choice("direction"), has.shared || has["each-way"]),
    wide(choice("status"), has.required || has.forbidden),
    wide(modules, has.modules),
    wide(
      optional("max_modules", readCount, "∞"),
      instance.arcs.some((arc) => arc.max_modules != null),
    ),
    wide(optional("existing_capacity", readCapacity, "0"), has.existing),
  ];
}

/** @param {Instance} instance */
function commodityFields(instance) {
  const { field, node, amount, optional, tick } = fieldMakers(instance, "commodities");
  const has = featuresOf(instance);
  /** Several sources or sinks are summed up in the cell.
   * @param {Field} plain @param {(commodity: Instance["commodities"][number]) => string} summary @returns {Field} */
  const orSummary = (plain, summary) => ({
    ...plain,
    cell: (index) => {
      const commodity = instance.commodities[index];
      return "sources" in commodity ? <div>{summary(commodity)}</div> : plain.cell(index);
    },
  });
  const terminals = field("terminals", (index, label) => (
    <TerminalsButton {...{ instance, index, label }} />
  ));
  return [
    orSummary(node("origin"), (commodity) => endNames(sourcesOf(commodity))),
    orSummary(node("destination"), (commodity) => endNames(sinksOf(commodity))),
    orSummary(amount("demand"), (commodity) => formatNumber(demandOf(commodity))),
    wide(terminals, has.sources),
    wide(optional("penalty", readAmount, "–"), has.penalty),
    wide(
      orSummary(tick("single_path"), () => "–"),
      has["single-path"],
    ),
  ];
}

/** @param {Instance} instance */
function nodeFields(instance) {
  const { field, entry, optional, choice, tick } = fieldMakers(instance, "nodes");
  const has = featuresOf(instance);
  const names = instance.nodes.map((node) => node.name);
  const positions = positionsOf(instance);
  const onMap = isOnMap(instance);
  /** @param {"x" | "y"} axis @param {string} onGlobe @param {typeof readNumber} readDegrees */
  const coordinate = (axis, onGlobe, readDegrees) =>
    entry(
      axis,
      true,
      (index) => ({
        read: onMap ? readDegrees : readNumber,
        text: String(+positions[index][axis].toPrecision(7)),
        onEnter: (value) => {
          const moved = { ...positions[index], [axis]: value };
          moveNode(index, moved.x, moved.y);
        },
      }),
      onMap ? onGlobe : undefined,
    );
  const sizes = field(
    "modules",
    (index, label) => <ModulesButton kind="nodes" {...{ instance, index, label }} />,
    t("edit.sizes"),
  );
  /** @param {number} index */
  const hasSizes = (index) => isModular(instance.nodes[index]);
  const most = optional("max_modules", readCount, "∞");
  const today = tick("open_today");
  const throughput = entry(
    "capacity",
    true,
    (index) => ({ read: orBlank(readCapacity), placeholder: hasSizes(index) ? "0" : "∞" }),
    t("edit.throughput"),
  );
  return [
    entry("name", false, (index) => ({ read: newName(names, names[index]) })),
    coordinate("x", t("edit.longitude"), readLongitude),
    coordinate("y", t("edit.latitude"), readLatitude),
    wide(optional("fixed_cost", readAmount, "–", t("edit.site_cost")), has.sites),
    wide(throughput, has.throughput),
    wide(
      {
        ...today,
        cell: (index) => (isSite(instance.nodes[index]) ? today.cell(index) : <div>–</div>),
      },
      has.sites,
    ),
    wide(choice("status"), has["site-status"]),
    wide(sizes, has["site-sizes"]),
    wide(
      { ...most, cell: (index) => (hasSizes(index) ? most.cell(index) : <div>–</div>) },
      has["site-sizes"],
    ),
    wide(tick("single_source"), has["single-source"]),
  ];
}

/** @param {Instance} instance @param {Kind} kind @returns {Field[]} */
export const fieldsOf = (instance, kind) =>
  ({ arcs: arcFields, commodities: commodityFields, nodes: nodeFields })[kind](instance);
