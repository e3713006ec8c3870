// What each single loss would do to a design, worst first, with its rerouting on the map.
/** @import { FailureTable } from "capscale" */
/** @import { Entry } from "../../state/study/study.js" */
import { useMemo, useState } from "preact/hooks";
import { PlanMap } from "../../figures/plan/plan-map.jsx";
import { featuresOf } from "../../model/network.js";
import { useAnswer } from "../../solver/use-answer.js";
import { findFailures, reroutingOf } from "../../state/study/study.js";
import { t } from "../../text/messages.js";
import { arcName } from "../../text/names.js";
import { ShowAll } from "../../ui/abridged.jsx";
import { ask } from "./asking.js";
import { NoDesign } from "./no-design.jsx";
import { surviving } from "./questions.js";
import { useStudyPalette } from "./study-palette.js";
import { formatAmount, formatShare, isBusy, signed } from "./wording.js";

/** @typedef {FailureTable["failures"][number]} Failure */

const MOST_LISTED = 10;
/** Costs that differ by less than this share differ only by rounding. */
const NOISE = 1e-9;

/** A loss that the design cannot bear at any price comes before every other.
 * @param {Failure} a @param {Failure} b */
const worstFirst = (a, b) =>
  Number(b.cost === null) - Number(a.cost === null) ||
  (b.cost ?? 0) - (a.cost ?? 0) ||
  b.unserved - a.unserved;

/** @param {{entry: Entry, table: FailureTable}} props */
function Ranking({ entry, table: { failures, intact } }) {
  const { name, instance, variant, result } = entry;
  const ranked = useMemo(() => [...failures].sort(worstFirst), [failures]);
  const [picked, setPicked] = useState(/** @type {Failure | null} */ (null));
  const [all, setAll] = useState(false);
  const failure = picked && ranked.includes(picked) ? picked : ranked[0];
  const lost = useMemo(() => ({ arcs: failure.arcs, nodes: failure.nodes }), [failure]);
  const rerouting = useAnswer(() => reroutingOf(name, lost), failures, lost);
  const rerouted = rerouting.pending ? undefined : rerouting.value;
  const palette = useStudyPalette(instance);
  const overview = result?.overview ?? null;

  /** @param {Failure} row */
  const nameOf = ({ nodes, arcs = [] }) => nodes?.[0] ?? arcName(instance, arcs[0] - 1);
  /** @param {Failure} row */
  function extraCost({ cost }) {
    if (cost === null || intact.cost === null) return "–";
    return signed(
      Math.abs(cost - intact.cost) < NOISE * cost ? 0 : cost - intact.cost,
      formatAmount,
    );
  }
  const hasCosts = intact.cost !== null && failures.some(({ cost }) => cost !== null);
  const isLong = ranked.length > 1.5 * MOST_LISTED;
  const harmful = failures.filter(({ unserved }) => unserved > intact.unserved * (1 + NOISE));
  const kinds = /** @type {const} */ (["each-site", "each-arc"]).filter(
    (kind) =>
      !variant.survive?.includes(kind) &&
      failures.some((row) => (kind === "each-site" ? row.nodes : row.arcs)),
  );
  return (
    <div class="plan-split wide-side">
      <div class="plan-figure" aria-busy={rerouting.pending}>
        <PlanMap
          instance={instance}
          overview={rerouted ?? overview}
          before={(rerouted && overview) ?? undefined}
          palette={palette}
          failure={lost}
          label={t("planner.failures.map", { name: nameOf(failure) })}
        />
      </div>
      <div class="plan-side">
        <div>
          <h2>{t("planner.failures.title", { name })}</h2>
          <p class="hint">
            {t(harmful.length > 0 ? "planner.failures.harmful" : "planner.failures.harmless", {
              harmful: harmful.length,
              count: failures.length,
            })}
          </p>
        </div>
        {rerouting.error && <p role="alert">{rerouting.error.message}</p>}
        <table class="plan-use" data-testid="failures">
          <thead>
            <tr>
              <th scope="col">{t("planner.field.lost")}</th>
              <th scope="col" class="number">
                {t("planner.fact.unserved")}
              </th>
              {hasCosts && (
                <th scope="col" class="number">
                  {t("planner.failures.extra")}
                </th>
              )}
            </tr>
          </thead>
          <tbody>
            {ranked.slice(0, all || !isLong ? undefined : MOST_LISTED).map((row, index) => (
              <tr key={index} class={row === failure ? "shown" : undefined}>
                <td>
                  <button
                    type="button"
                    class="plan-part"
                    aria-current={row === failure || undefined}
                    onClick={() => setPicked(row)}
                  >
                    {nameOf(row)}
                  </button>
                </td>
                <td
                  class={harmful.includes(row) ? "number plan-warning" : "number"}
                  data-value={row.unserved}
                >
                  {formatAmount(row.unserved)}
                  {overview &&
                    row.unserved > 0 &&
                    ` (${formatShare(row.unserved / overview.demand)})`}
                </td>
                {hasCosts && <td class="number">{extraCost(row)}</td>}
              </tr>
            ))}
          </tbody>
        </table>
        {isLong && (
          <p class="hint">
            <ShowAll open={all} onToggle={setAll} />
          </p>
        )}
        {hasCosts && ranked[0].cost === null && <p class="hint">{t("planner.failures.no-cost")}</p>}
        {kinds.length > 0 && (
          <div class="stack plan-survive">
            <h3>{t("planner.failures.survive")}</h3>
            {featuresOf(instance).penalty && <p class="hint">{t("planner.failures.penalty")}</p>}
            <div class="row">
              {kinds.map((kind) => (
                <button key={kind} type="button" onClick={() => ask(surviving(variant, kind))}>
                  {t(`planner.failures.${kind}`)}
                </button>
              ))}
            </div>
          </div>
        )}
      </div>
    </div>
  );
}

/** @param {{entry: Entry}} props */
export function FailuresPane({ entry }) {
  const { name, result, outdated } = entry;
  const isReady = Boolean(result?.overview) && !outdated && !isBusy(entry);
  const table = result?.failure_table;
  const { error } = useAnswer(
    async () => isReady && !table && findFailures(name),
    name,
    isReady && !table,
  );
  if (!isReady) return <NoDesign entry={entry} />;
  if (table?.failures.length) return <Ranking entry={entry} table={table} />;
  return (
    <p class="plan-empty" role="status">
      {error?.message ?? t(table ? "planner.failures.none" : "planner.failures.working")}
    </p>
  );
}
