// What a planner can check at a glance: the network in a sentence, and supply against demand.
/** @import { Summary as Sentences, Totals } from "capscale" */
import { t } from "../../../text/messages.js";
import { formatNumber } from "../../../text/numbers.js";
import { Said } from "../../../ui/said.jsx";

/** @param {{summary: Sentences, totals: Totals}} props */
export function Summary({ summary: { coded, warning }, totals: { balances, supply, demand } }) {
  const total = { name: t("preview.balance.total"), supply, demand };
  // Demands between pairs of nodes have no supply to compare.
  const rows = balances.length > 1 ? [...balances, total] : balances.map(() => total);
  return (
    <section class="stack preview-summary" data-testid="summary">
      <p class="preview-sentence">
        <Said coded={coded} />
      </p>
      {rows.length > 0 && (
        <table>
          <thead>
            <tr>
              <td />
              <th scope="col" class="number">
                {t("meaning.supply")}
              </th>
              <th scope="col" class="number">
                {t("meaning.demand")}
              </th>
            </tr>
          </thead>
          <tbody>
            {rows.map((row, index) => (
              <tr key={index}>
                <th scope="row">{row.name}</th>
                <td
                  class={
                    (row.supply ?? Infinity) < row.demand ? "number preview-missing" : "number"
                  }
                >
                  {row.supply === null ? t("preview.balance.unlimited") : formatNumber(row.supply)}
                </td>
                <td class="number">{formatNumber(row.demand)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {warning && (
        <p class="preview-missing preview-reason">
          <Said coded={warning.coded} />
        </p>
      )}
    </section>
  );
}
