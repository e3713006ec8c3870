/** @import { ComparisonRow } from "capscale" */
/** @import { Entry } from "../../state/study/study.js" */
import { comparison, entries, select } from "../../state/study/study.js";
import { t } from "../../text/messages.js";
import { listOf } from "../../text/names.js";
import { Said } from "../../ui/said.jsx";
import { toneOf } from "./reference.js";
import {
  COST_KINDS,
  costName,
  formatAmount,
  formatShare,
  signed,
  stateOf,
  unbroken,
  withUnit,
} from "./wording.js";

const MOST_NAMED = 8;

/** @param {Entry} entry */
const overviewOf = ({ outdated, result }) => (outdated ? undefined : result?.overview);

/** @param {{entry: Entry, row: ComparisonRow | undefined}} props */
function Difference({ entry, row }) {
  if (row?.comparable === false) return <span class="hint">{t("planner.not-comparable")}</span>;
  if (row?.difference == null) return null;
  const { difference, relative_difference: relative, ranking } = row;
  if (ranking === "equal") return <>{t("planner.ranking.equal")}</>;
  return (
    <span data-ranking={toneOf(entry, ranking)}>
      {signed(difference, formatAmount)} {relative != null && `(${signed(relative, formatShare)})`}
      {ranking === "overlapping" && (
        <span class="plan-note">{t("planner.ranking.overlapping")}</span>
      )}
    </span>
  );
}

/** Each pair once. @param {{among: Entry[]}} props */
function Overlaps({ among }) {
  const names = among.map(({ name }) => name);
  const pairs = names.flatMap((name, index) => {
    const later = comparison.value
      .get(name)
      ?.overlaps.filter((other) => names.indexOf(other) > index);
    return later?.length
      ? t("planner.overlaps.pair", { name, others: listOf(later, later.length) })
      : [];
  });
  if (pairs.length === 0) return null;
  return (
    <p class="hint" data-testid="overlaps">
      {t("planner.overlaps", { pairs: pairs.join(t("list.apart")) })}
    </p>
  );
}

/** @param {{among: Entry[], shown: Entry}} props */
export function ComparisonTable({ among, shown }) {
  const overviews = among.flatMap((entry) => overviewOf(entry) ?? []);
  const kinds = COST_KINDS.filter((kind) => overviews.some(({ costs }) => costs[kind] > 0));
  const hasSites = overviews.some(({ sites }) => sites.length > 0);
  const dearest = Math.max(...overviews.map(({ costs }) => costs.total)) || 1;
  const { units = {} } = shown.instance;
  const headings = [
    withUnit(t("planner.total"), units.money),
    t("planner.column.difference"),
    ...kinds.map((kind) => costName(shown.instance, kind)),
    t(hasSites ? "planner.column.sites" : "planner.column.links"),
    withUnit(t("planner.fact.unserved"), units.quantity),
  ];
  /** @param {Entry} entry */
  function cells(entry) {
    const [overview, state, row] = [
      overviewOf(entry),
      stateOf(entry),
      comparison.value.get(entry.name),
    ];
    if (!overview) {
      return (
        <td colSpan={headings.length + 1} class="plan-state" data-state={state}>
          {t(`planner.state.${state}`)}
        </td>
      );
    }
    const { costs, sites, links, unserved } = overview;
    const open = sites.filter((site) => site.open).map(({ name }) => name);
    /** @param {string} column @param {number} value @param {string} [note] */
    const amount = (column, value, note) => (
      <td key={column} class="number" data-column={column} data-value={value}>
        {formatAmount(value)}
        {note && <span class="plan-note plan-names">{note}</span>}
      </td>
    );
    const total = entry.result?.upper_bound ?? costs.total;
    return (
      <>
        <td class="number" data-column="total" data-value={total}>
          <strong class="with-bar" style={{ "--share": total / dearest }}>
            {formatAmount(total)}
          </strong>
        </td>
        <td class="number" data-column="difference" data-value={row?.difference}>
          {entry === entries.value[0] ? (
            <span class="hint">{t("planner.baseline")}</span>
          ) : (
            <Difference entry={entry} row={row} />
          )}
        </td>
        {kinds.map((kind) => amount(kind, costs[kind]))}
        {amount("open", hasSites ? open.length : links.length, listOf(open, MOST_NAMED))}
        {amount("unserved", unserved)}
        <td class="plan-certainty">
          {state === "running"
            ? t("planner.state.running")
            : row && <Said coded={row.certainty.coded} />}
        </td>
      </>
    );
  }
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section class="plan-table" aria-label={t("planner.comparison")} tabIndex={0}>
        <table data-testid="comparison">
          <thead>
            <tr>
              <th scope="col">{t("planner.name.variant")}</th>
              {headings.map((heading) => (
                <th key={heading} scope="col" class="number">
                  {heading}
                </th>
              ))}
              <th scope="col">{t("planner.column.certainty")}</th>
            </tr>
          </thead>
          <tbody>
            {among.map((entry) => (
              <tr
                key={entry.name}
                data-name={entry.name}
                class={entry === shown ? "shown" : undefined}
              >
                <th scope="row">
                  <button
                    type="button"
                    class="plan-part"
                    aria-current={entry === shown || undefined}
                    onClick={() => select(entry.name)}
                  >
                    {unbroken(entry.name)}
                  </button>
                </th>
                {cells(entry)}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      <p class="hint plan-narrow">{t("planner.more-columns")}</p>
      <Overlaps among={among} />
      {among.some(({ variant }) => variant.installed || variant.installed_from) && (
        <p class="hint">{t("planner.upgrade-note")}</p>
      )}
    </>
  );
}
