// What one variant came to: its cost and how sure that is, or why it has none.
/** @import { ComparisonRow, Overview } from "capscale" */
/** @import { Entry } from "../../state/study/study.js" */

import { useAnswer } from "../../solver/use-answer.js";
import { comparison, entries, rowAgainst, solveAgain } from "../../state/study/study.js";
import { t } from "../../text/messages.js";
import { Abridged } from "../../ui/abridged.jsx";
import { Said } from "../../ui/said.jsx";
import { referenceOf, toneOf } from "./reference.js";
import {
  assumptionsOf,
  COST_KINDS,
  costName,
  formatAmount,
  formatShare,
  isBusy,
  signed,
  stateOf,
  unbroken,
  whyInfeasible,
  withUnit,
} from "./wording.js";

/** Says nothing of a variant that ended with a design. @param {{entry: Entry}} props */
export function Trouble({ entry }) {
  const { result, instance } = entry;
  const state = stateOf(entry);
  if (state === "optimal" || state === "feasible") return null;
  const reason = state === "infeasible" && result?.infeasibility;
  const error = state === "failed" && result?.error;
  const key = state === "stopped" && result?.overview ? "stopped-with-design" : state;
  return (
    <div class="plan-trouble" data-state={state} data-testid="trouble">
      <strong>{t(`planner.state.${state}`)}</strong>
      <p>
        {reason ? (
          <Abridged words={() => whyInfeasible(instance, reason)} />
        ) : (
          t(`planner.trouble.${key}`)
        )}{" "}
        {error && <Said coded={error.coded ?? error.message} />}
        {reason &&
          entry.variant.design_from &&
          entry.variant.close &&
          t("planner.see-failures", { name: entry.variant.design_from })}
      </p>
    </div>
  );
}

/** @param {{row: ComparisonRow, name: string, tone?: string | null}} props */
function Against({ row: { difference, relative_difference: relative, ranking }, name, tone }) {
  if (difference == null || !ranking) return null;
  if (ranking === "equal") return <p class="plan-against">{t("planner.same-as", { name })}</p>;
  return (
    <p class="plan-against">
      <strong data-ranking={tone}>
        {signed(difference, formatAmount)}{" "}
        {relative != null && `(${signed(relative, formatShare)})`}
      </strong>{" "}
      {t("planner.against", { name })} {ranking === "overlapping" && t("planner.overlap")}
    </p>
  );
}

/** @param {{entry: Entry, reference: Entry}} props */
function AgainstReference({ entry, reference: { name, result } }) {
  const { value, pending } = useAnswer(() => rowAgainst(name, entry.name), entry.result, result);
  return value && !pending ? <Against row={value} name={name} tone={value.ranking} /> : null;
}

/** @param {{entry: Entry, costs: Overview["costs"]}} props */
function CostsByKind({ entry, costs }) {
  const kinds = COST_KINDS.filter((kind) => costs[kind] > 0);
  return (
    <dl class="plan-costs">
      {kinds.map((kind) => (
        <div key={kind} class="with-bar" style={{ "--share": costs[kind] / costs.total }}>
          <dt>{costName(entry.instance, kind)}</dt>
          <dd data-testid={`cost-${kind}`} data-value={costs[kind]}>
            {formatAmount(costs[kind])}
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** @param {{entry: Entry}} props */
export function Outcome({ entry }) {
  const { name, variant, result } = entry;
  const { overview, upper_bound: cost } = result ?? {};
  const row = entry.outdated ? undefined : comparison.value.get(name);
  const reference = referenceOf(entry);
  const { units = {} } = entry.instance;
  const closesSite = overview?.sites.some((site) => variant.close?.includes(site.name));
  const assumptions = () => assumptionsOf(variant).join(" · ");
  const canGoOn = !isBusy(entry) && !["optimal", "infeasible"].includes(stateOf(entry));
  return (
    <div class="stack">
      <div>
        <h2>{unbroken(name)}</h2>
        {assumptions() !== name && (
          <p class="hint">
            <Abridged words={assumptions} />
          </p>
        )}
      </div>
      {overview && cost != null && (
        <div>
          <h3 class="plan-caption">{withUnit(t("planner.total"), units.money)}</h3>
          <p class="plan-total" data-testid="total-cost" data-value={cost}>
            {formatAmount(cost)}
          </p>
          <p class="hint" data-testid="certainty">
            {row && <Said coded={row.certainty.coded} />}
          </p>
        </div>
      )}
      <Trouble entry={entry} />
      {canGoOn && (
        <button type="button" class="link hint-size" onClick={() => solveAgain(name)}>
          {t(overview && !entry.outdated ? "planner.search-on" : "planner.solve-again")}
        </button>
      )}
      {row && reference && <AgainstReference {...{ entry, reference }} />}
      {row && <Against row={row} name={entries.value[0].name} tone={toneOf(entry, row.ranking)} />}
      {closesSite && <p class="hint">{t("planner.closed-note")}</p>}
      {overview && variant.installed_from && (
        <p class="plan-against">
          {t("planner.upgrade-spending", {
            amount: formatAmount(
              overview.costs.sites + overview.costs.links + overview.costs.modules,
            ),
            name: variant.installed_from,
          })}
        </p>
      )}
      {(variant.installed || variant.installed_from) && (
        <p class="hint">{t("planner.upgrade-note")}</p>
      )}
      {overview && <CostsByKind entry={entry} costs={overview.costs} />}
      {overview && (
        <p class={overview.unserved > 0 ? "plan-warning" : "hint"}>
          {t(overview.unserved > 0 ? "planner.unserved" : "planner.served", {
            unserved: formatAmount(overview.unserved),
            demand: withUnit(formatAmount(overview.demand), units.quantity),
          })}
        </p>
      )}
    </div>
  );
}
