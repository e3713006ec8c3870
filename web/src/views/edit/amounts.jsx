// What each source can supply and each sink needs: in a table of their own, and on a node's card.
/** @import { Instance } from "../../model/types" */
import { useState } from "preact/hooks";
import { editInstance } from "../../state/instance.js";
import { readAmount, readCapacity } from "../../text/entries.js";
import { t } from "../../text/messages.js";
import { commodityName } from "../../text/names.js";
import { DataTable } from "../../ui/data-table.jsx";
import { Entry } from "../../ui/entry.jsx";
import { amountsOf, changeAmount } from "./edits.js";
import { SearchField } from "./search-field.jsx";

/** @import { Amount, Side } from "./edits.js" */

/** @type {Side[]} */
export const SIDES = ["sources", "sinks"];

/** A card with more than this would hide the drawing. */
const MOST_ON_CARD = 6;

/** @param {{instance: Instance, at: Amount}} props */
function AmountEntry({ instance, at }) {
  const product = commodityName(instance, at.commodity);
  return (
    <Entry
      numeric
      label={t("edit.amount.at", {
        amount: t(`edit.amount.${at.side}`, { product }),
        node: at.node,
      })}
      text={String(at.amount ?? "∞")}
      read={at.side === "sources" ? readCapacity : readAmount}
      onEnter={(amount) => editInstance(changeAmount(instance, at, amount))}
    />
  );
}

/** @param {{instance: Instance, side: Side}} props */
export function AmountTable({ instance, side }) {
  const [search, setSearch] = useState("");
  const products = instance.commodities.map((_, k) => commodityName(instance, k));
  const wanted = search.trim().toLowerCase();
  const rows = amountsOf(instance, side).filter(({ node, commodity }) =>
    [node, products[commodity]].some((name) => name.toLowerCase().includes(wanted)),
  );
  return (
    <>
      <SearchField value={search} onChange={setSearch} />
      <DataTable
        key={wanted}
        caption={t(`edit.table.${side}`)}
        count={rows.length}
        columns={[
          { heading: t("edit.node"), cell: (row) => rows[row].node },
          { heading: t("edit.product"), cell: (row) => products[rows[row].commodity] },
          {
            heading: t(side === "sources" ? "edit.supply" : "edit.demand"),
            numeric: true,
            cell: (row) => <AmountEntry instance={instance} at={rows[row]} />,
          },
        ]}
      />
      <p class="hint">{t(`edit.table.${side}.hint`)}</p>
    </>
  );
}

/** @param {{instance: Instance, node: string}} props */
export function NodeAmounts({ instance, node }) {
  const own = SIDES.flatMap((side) => amountsOf(instance, side)).filter((at) => at.node === node);
  if (own.length === 0) return null;
  if (own.length > MOST_ON_CARD) return <p class="hint">{t("edit.amount.many")}</p>;
  return (
    <div class="editor-card-more">
      {own.map((at) => (
        <div key={`${at.side} ${at.commodity} ${at.place}`}>
          <span class="hint">
            {t(`edit.amount.${at.side}`, { product: commodityName(instance, at.commodity) })}
          </span>
          <AmountEntry instance={instance} at={at} />
        </div>
      ))}
    </div>
  );
}
