// The editable facts of nodes, arcs and commodities, for the tables and the card alike.
import { positionsOf } from "../../model/layout.js";
import { editInstance, moveNode } from "../../state/instance.js";
import { knownName, newName, readAmount, readCapacity, readNumber } from "../../text/entries.js";
import { t } from "../../text/messages.js";
import * as edits from "./edits.js";
import { Entry } from "./entry.jsx";

/** @import { Instance } from "capscale" */
/** @typedef {"arcs" | "commodities" | "nodes"} Kind */
/** @typedef {{ kind: Kind, index: number }} Selection */
/** @typedef {{ key: string, heading: string, numeric: boolean, cell: (index: number) => preact.ComponentChild }} Field */

export const NODE_NAMES = "editor-node-names";

export const REMOVE = {
  arcs: edits.removeArc,
  commodities: edits.removeCommodity,
  nodes: edits.removeNode,
};

/** "Arc 3". @param {Kind} kind @param {number} index */
export const itemName = (kind, index) => t(`edit.item.${kind}`, { number: String(index + 1) });

/** @param {Instance} instance @param {Kind} kind @returns {Field[]} */
export function fieldsOf(instance, kind) {
  const names = instance.nodes.map((node) => node.name);
  const change = {
    arcs: edits.changeArc,
    commodities: edits.changeCommodity,
    nodes: edits.changeNode,
  }[kind];

  /**
   * @param {string} key @param {boolean} numeric
   * @param {(index: number) => Partial<Parameters<typeof Entry<any>>[0]> & { read: any }} propsOf
   * @returns {Field}
   */
  const field = (key, numeric, propsOf) => ({
    key,
    numeric,
    heading: t(`edit.${key}`),
    cell: (index) => (
      <Entry
        label={t("edit.field", { field: t(`edit.${key}`), item: itemName(kind, index) })}
        text={String(Reflect.get(instance[kind][index], key) ?? "∞")}
        numeric={numeric}
        onEnter={(value) => editInstance(change(instance, index, { [key]: value }))}
        {...propsOf(index)}
      />
    ),
  });
  /** @param {string} key */
  const node = (key) => field(key, false, () => ({ read: knownName(names), list: NODE_NAMES }));
  /** @param {string} key */
  const amount = (key) => field(key, true, () => ({ read: readAmount }));

  if (kind === "commodities") return [node("origin"), node("destination"), amount("demand")];
  if (kind === "arcs") {
    const capacity = field("capacity", true, () => ({ read: readCapacity }));
    return [node("from"), node("to"), amount("fixed_cost"), amount("unit_cost"), capacity];
  }
  const positions = positionsOf(instance);
  /** @param {"x" | "y"} axis */
  const coordinate = (axis) =>
    field(axis, true, (index) => ({
      read: readNumber,
      text: String(+positions[index][axis].toPrecision(7)),
      onEnter: (value) => {
        const moved = { ...positions[index], [axis]: value };
        moveNode(index, moved.x, moved.y);
      },
    }));
  const name = field("name", false, (index) => ({ read: newName(names, names[index]) }));
  return [name, coordinate("x"), coordinate("y")];
}
