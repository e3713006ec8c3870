// The fields that hold a list, and so open a dialog: the modules of an arc or a site, and a commodity's ends.
/** @import { Instance } from "../../model/types" */
/** @import { Reader } from "../../text/entries.js" */
import { short } from "../../figures/network/arc-labels.js";
import { editInstance } from "../../state/instance.js";
import { knownName, orBlank, readAmount, readCapacity } from "../../text/entries.js";
import { t } from "../../text/messages.js";
import { arcName, commodityName } from "../../text/names.js";
import { DataTable } from "../../ui/data-table.jsx";
import { DialogButton } from "../../ui/dialog-button.jsx";
import { Entry } from "../../ui/entry.jsx";
import {
  changeArc,
  changed,
  changeNode,
  changeTerminals,
  spareNode,
  terminalsOf,
} from "./edits.js";

/** @typedef {{instance: Instance, index: number, label: string}} Props */

export const NODE_NAMES = "editor-node-names";

const FIRST_MODULE = { capacity: 10, cost: 20 };

/**
 * @template {object} Item
 * @param {{name: string, items: Item[], readers: Record<string, Reader<unknown>>, least: number,
 *   next: Item | null, onChange: (items: Item[]) => void}} props `next` is what adding adds
 */
function List({ name, items, readers, least, next, onChange }) {
  /** @param {number} row */
  const itemOf = (row) => t(`edit.item.${name}`, { number: String(row + 1) });
  const columns = Object.entries(readers).map(([key, read]) => ({
    heading: t(`edit.${key}`),
    numeric: key !== "node",
    /** @param {number} row */
    cell: (row) => (
      <Entry
        label={t("edit.field", { field: t(`edit.${key}`), item: itemOf(row) })}
        text={String(Reflect.get(items[row], key) ?? (key in items[row] ? "∞" : ""))}
        numeric={key !== "node"}
        list={key === "node" ? NODE_NAMES : undefined}
        read={read}
        onEnter={(value) => onChange(changed(items, row, Object({ [key]: value })))}
      />
    ),
  }));
  /** @param {number} row */
  const remove = (row) => (
    <button
      type="button"
      class="quiet"
      disabled={items.length <= least}
      aria-label={t("edit.remove.item", { item: itemOf(row) })}
      onClick={() => onChange(items.toSpliced(row, 1))}
    >
      ×
    </button>
  );
  return (
    <>
      <DataTable
        caption={t(`edit.${name}`)}
        count={items.length}
        columns={[...columns, { heading: t("edit.remove"), cell: remove }]}
      />
      <div class="row">
        <button type="button" disabled={!next} onClick={() => next && onChange([...items, next])}>
          {t(`edit.add.${name}`)}
        </button>
      </div>
    </>
  );
}

/** @param {Props & {kind: "arcs" | "nodes"}} props */
export function ModulesButton({ instance, kind, index, label }) {
  const { modules = [] } = instance[kind][index];
  const [change, owner] =
    kind === "arcs"
      ? [changeArc, arcName(instance, index)]
      : [changeNode, instance.nodes[index].name];
  return (
    <DialogButton
      class="list-button"
      name={label}
      label={modules.map(({ capacity }) => short(capacity)).join(" | ") || t("edit.modules.none")}
      title={t("edit.modules.title", { arc: owner })}
    >
      <p class="hint">{t(kind === "arcs" ? "edit.modules.hint" : "edit.sizes.hint")}</p>
      <List
        name="modules"
        items={modules}
        readers={{ capacity: readCapacity, cost: readAmount }}
        least={0}
        next={modules.at(-1) ?? FIRST_MODULE}
        onChange={(list) =>
          editInstance(change(instance, index, { modules: list.length > 0 ? list : undefined }))
        }
      />
    </DialogButton>
  );
}

/** @param {Props} props */
export function TerminalsButton({ instance, index, label }) {
  const { sources, sinks } = terminalsOf(instance.commodities[index]);
  const node = knownName(instance.nodes.map(({ name }) => name));
  const spare = spareNode(instance, index);
  return (
    <DialogButton
      class="list-button"
      name={label}
      label={t("edit.terminals.count", { sources: sources.length, sinks: sinks.length })}
      title={commodityName(instance, index)}
    >
      <p class="hint">
        {t("edit.terminals.hint")} {t("edit.terminals.penalty")}{" "}
        {"single_path" in instance.commodities[index] && t("edit.terminals.single-path")}
      </p>
      <h3>{t("edit.sources")}</h3>
      <List
        name="sources"
        items={sources}
        readers={{ node, amount: readCapacity }}
        least={1}
        next={spare === undefined ? null : { node: spare, amount: null }}
        onChange={(list) => editInstance(changeTerminals(instance, index, { sources: list }))}
      />
      <h3>{t("edit.sinks")}</h3>
      <List
        name="sinks"
        items={sinks}
        readers={{ node, amount: readAmount, penalty: orBlank(readAmount) }}
        least={1}
        next={spare === undefined ? null : { node: spare, amount: sinks[0].amount }}
        onChange={(list) => editInstance(changeTerminals(instance, index, { sinks: list }))}
      />
    </DialogButton>
  );
}
