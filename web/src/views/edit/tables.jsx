import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { featuresOf } from "../../model/network.js";
import { editInstance } from "../../state/instance.js";
import { t } from "../../text/messages.js";
import { Choice } from "../../ui/choice.jsx";
import { DataTable } from "../../ui/data-table.jsx";
import { AmountTable } from "./amounts.jsx";
import { addArc, addCommodity } from "./edits.js";
import { fieldsOf, itemName, REMOVE } from "./fields.jsx";
import { NODE_NAMES } from "./lists.jsx";
import { placeNode } from "./placing.js";
import { RulesPanel } from "./rules-panel.jsx";

/** @import { Instance } from "../../model/types" */
/** @import { Side } from "./edits.js" */
/** @import { Kind, Selection } from "./fields.jsx" */

/** @type {Kind[]} */
const KINDS = ["arcs", "commodities", "nodes"];

/** Where commodities have sources and sinks they are products, and their amounts get tables.
 * @type {(Kind | Side)[]} */
const WITH_PRODUCTS = ["arcs", "sources", "sinks", "commodities", "nodes"];

/** More suggestions than this help nobody, and take long to draw. */
const MOST_SUGGESTED = 200;

/**
 * @param {{ instance: Instance, table: Kind | Side, selection: Selection | null,
 *   onTable: (table: Kind | Side) => void, onSelect: (selection: Selection | null) => void }} props
 */
export function Tables({ instance, table, selection, onTable, onSelect }) {
  const { nodes } = instance;
  const hasProducts = featuresOf(instance).sources;
  const isSide = table === "sources" || table === "sinks";
  const kind = isSide ? "commodities" : table;
  const side = isSide && hasProducts ? table : null;
  /** @param {Kind | Side} name */
  const titleOf = (name) =>
    t(hasProducts && name !== "arcs" && name !== "nodes" ? `edit.table.${name}` : `edit.${name}`);
  const [added, setAdded] = useState(/** @type {Selection | null} */ (null));
  const [allColumns, setAllColumns] = useState(false);
  const holder = useRef(/** @type {HTMLDivElement | null} */ (null));
  const current = selection ?? added;
  useLayoutEffect(() => {
    if (added) holder.current?.querySelector(".current")?.querySelector("input")?.focus();
  }, [added]);

  function add() {
    const link = kind === "arcs" ? addArc : addCommodity;
    editInstance(
      kind === "nodes"
        ? placeNode(instance)
        : link(instance, nodes[0].name, nodes[nodes.length - 1].name),
    );
    onSelect(null);
    setAdded({ kind, index: instance[kind].length });
  }

  /** @param {number} index */
  const remove = (index) => (
    <button
      type="button"
      class="quiet"
      aria-label={t("edit.remove.item", { item: itemName(kind, index) })}
      onClick={() => {
        onSelect(null);
        setAdded(null);
        editInstance(REMOVE[kind](instance, index));
      }}
    >
      ×
    </button>
  );

  return (
    <div class="editor-tables" ref={holder}>
      <RulesPanel instance={instance} />
      <div class="row">
        <Choice
          label={t("edit.table")}
          value={side ?? kind}
          options={(hasProducts ? WITH_PRODUCTS : KINDS).map((value) => ({
            value,
            label: titleOf(value),
          }))}
          onChange={onTable}
        />
        {!side && (
          <>
            <button type="button" disabled={kind !== "nodes" && nodes.length < 2} onClick={add}>
              {t(hasProducts && kind === "commodities" ? "edit.add.product" : `edit.add.${kind}`)}
            </button>
            <label class="editor-tick">
              <input
                type="checkbox"
                checked={allColumns}
                onChange={() => setAllColumns(!allColumns)}
              />
              {t("edit.all-columns")}
            </label>
          </>
        )}
      </div>
      {side ? (
        <AmountTable key={side} instance={instance} side={side} />
      ) : (
        <DataTable
          key={kind}
          caption={titleOf(kind)}
          count={instance[kind].length}
          current={current?.kind === kind ? current.index : undefined}
          columns={[
            { heading: "#", numeric: true, cell: (index) => index + 1 },
            ...fieldsOf(instance, kind).filter(({ wide, used }) => !wide || used || allColumns),
            { heading: t("edit.remove"), cell: remove },
          ]}
        />
      )}
      {kind === "arcs" && instance.arcs.some((arc) => arc.by_commodity) && (
        <p class="hint">{t("edit.exceptions.note")}</p>
      )}
      <datalist id={NODE_NAMES}>
        {nodes.slice(0, MOST_SUGGESTED).map(({ name }) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </div>
  );
}
