// One arc's costs and limits, commodity by commodity.
import { editInstance } from "../../state/instance.js";
import { orBlank, readAmount } from "../../text/entries.js";
import { t } from "../../text/messages.js";
import { arcName, commodityName } from "../../text/names.js";
import { DataTable } from "../../ui/data-table.jsx";
import { Dialog } from "../../ui/dialog.jsx";
import { Entry } from "../../ui/entry.jsx";
import { changeException } from "./edits.js";
import { itemName } from "./fields.jsx";

/** @param {{ instance: import("../../model/types").Instance, index: number, onClose: () => void }} props */
export function Exceptions({ instance, index, onClose }) {
  const arc = instance.arcs[index];
  const own = new Map(arc.by_commodity?.map((each) => [each.commodity - 1, each]));

  /** @param {"unit_cost" | "limit"} key @param {string} placeholder */
  const column = (key, placeholder) => ({
    heading: t(`edit.${key}`),
    numeric: true,
    /** @param {number} commodity */
    cell: (commodity) => (
      <Entry
        label={t("edit.field", {
          field: t(`edit.${key}`),
          item: itemName("commodities", commodity),
        })}
        text={String(own.get(commodity)?.[key] ?? "")}
        placeholder={placeholder}
        numeric
        read={orBlank(readAmount)}
        onEnter={(value) =>
          editInstance(changeException(instance, index, commodity, { [key]: value }))
        }
      />
    ),
  });

  return (
    <Dialog title={t("edit.exceptions.title", { arc: arcName(instance, index) })} onClose={onClose}>
      <p class="hint">{t("edit.exceptions.hint")}</p>
      <DataTable
        caption={t("edit.commodities")}
        count={instance.commodities.length}
        columns={[
          { heading: t("edit.commodity"), cell: (each) => commodityName(instance, each) },
          column("unit_cost", String(arc.unit_cost)),
          column("limit", "∞"),
        ]}
      />
    </Dialog>
  );
}
