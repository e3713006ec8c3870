// The visitor's design against the heuristic's and the optimum.
import { useEffect, useState } from "preact/hooks";
import { Bars } from "../../figures/bars.jsx";
import { lacking } from "../../model/design.js";
import { solver } from "../../solver/client.js";
import { useAnswer } from "../../solver/use-answer.js";
import { t } from "../../text/messages.js";
import { arcList, explainInfeasibility } from "../../text/names.js";
import { formatPercent } from "../../text/numbers.js";

/** @import { Instance, Result } from "capscale" */
/** @typedef {{ instance: Instance, open: number[], cost: number | null, onAdopt: (open: number[]) => void }} Props */

const SECONDS_EACH = 10;
const SAME_COST = 1e-6;

/** @param {Props} props */
export function Rivals(props) {
  const [revealed, setRevealed] = useState(/** @type {Instance | null} */ (null));
  const shown = revealed === props.instance;
  return (
    <section class="stack">
      <button
        type="button"
        class={shown ? "" : "primary"}
        aria-expanded={shown}
        onClick={() => setRevealed(shown ? null : props.instance)}
      >
        {shown ? t("try.hide") : t("try.reveal")}
      </button>
      {shown && <Standings {...props} />}
    </section>
  );
}

/** @param {Instance} instance @param {string} method */
function useResult(instance, method) {
  const [leaving] = useState(() => new AbortController());
  useEffect(() => () => leaving.abort(), []);
  const options = { method, timeLimit: SECONDS_EACH, signal: leaving.signal };
  return useAnswer(() => solver.solve(instance, options), instance);
}

/** @param {Props} props */
function Standings({ instance, open, cost, onAdopt }) {
  const heuristic = useResult(instance, "strong");
  const exact = useResult(instance, "exact");
  const proven = exact.value?.status === "optimal";
  const designs = [
    { label: t("try.heuristic"), result: heuristic.value, role: "upper" },
    {
      label: proven ? t("try.optimum") : t("try.unproven"),
      result: exact.value,
      role: proven ? "optimum" : "upper",
    },
  ].flatMap(({ label, result, role }) =>
    result?.upper_bound == null ? [] : [{ label, result, role, value: result.upper_bound }],
  );
  const bounds = [heuristic, exact].flatMap(({ value }) => value?.lower_bound ?? []);
  const bars = [
    ...(cost === null ? [] : [{ label: t("try.yours"), value: cost, role: "upper" }]),
    ...designs,
    ...(proven || exact.pending || bounds.length === 0
      ? []
      : [{ label: t("try.bound"), value: Math.max(...bounds), role: "lower" }]),
  ];
  const best = designs.toSorted((a, b) => a.value - b.value)[0];
  const reason = heuristic.value?.infeasibility;
  const error = heuristic.error ?? exact.error;
  const pending = heuristic.pending || exact.pending;
  return (
    <div class="stack" data-testid="standings" aria-busy={pending}>
      {bars.length > 0 && <Bars bars={bars} />}
      {pending && <p class="hint">{t("try.solving", { seconds: SECONDS_EACH })}</p>}
      {error && <p class="hint">{error.message}</p>}
      {reason && <p>{t("try.hopeless", { reason: explainInfeasibility(instance, reason) })}</p>}
      {!pending && best && (
        <Advice instance={instance} open={open} cost={cost} best={best.result} proven={proven} />
      )}
      <div class="row">
        {designs.map(({ label, result }) => (
          <button key={label} type="button" onClick={() => onAdopt(result.open_arcs)}>
            {t("try.adopt", { label })}
          </button>
        ))}
      </div>
    </div>
  );
}

/** @param {Omit<Props, "onAdopt"> & { best: Result, proven: boolean }} props */
function Advice({ instance, open, cost, best, proven }) {
  const target = best.upper_bound ?? 0;
  if (cost !== null && cost <= target * (1 + SAME_COST)) {
    return <p>{proven ? t("try.optimal") : t("try.unbeaten")}</p>;
  }
  const toOpen = lacking(best.open_arcs, open);
  const toShut = lacking(open, best.open_arcs);
  return (
    <>
      {cost !== null && target > 0 && (
        <p>{t("try.above", { percent: formatPercent(cost / target - 1) })}</p>
      )}
      <details>
        <summary>{t("try.hint")}</summary>
        {toOpen.length > 0 && <p>{t("try.toOpen", { arcs: arcList(instance, toOpen) })}</p>}
        {toShut.length > 0 && <p>{t("try.toShut", { arcs: arcList(instance, toShut) })}</p>}
      </details>
    </>
  );
}
