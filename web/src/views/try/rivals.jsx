// The visitor's design against the heuristic's and the optimum.

import { useEffect, useState } from "preact/hooks";
import { Bars } from "../../figures/bars.jsx";
import { builtIn, lacking, modulesByArc, modulesBySite } from "../../model/design.js";
import { hasRules } from "../../model/network.js";
import { solver } from "../../solver/client.js";
import { useAnswer } from "../../solver/use-answer.js";
import { rivalDesign } from "../../state/own-design.js";
import { explainInfeasibility } from "../../text/infeasibility.js";
import { t } from "../../text/messages.js";
import { arcList, nodeList } from "../../text/names.js";
import { formatPercent } from "../../text/numbers.js";
import { Abridged } from "../../ui/abridged.jsx";

/** @import { Built, Instance, Result } from "../../model/types" */
/** @typedef {{ instance: Instance, built: Built, cost: number | null, onAdopt: (built: Built) => void }} Props */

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
function Standings({ instance, built, cost, onAdopt }) {
  // Capacity scaling takes no rules.
  const heuristic = useResult(instance, hasRules(instance) ? "auto" : "strong");
  const exact = useResult(instance, "exact");
  const proven = exact.value?.status === "optimal";
  const designs = [
    {
      label: t(hasRules(instance) ? "try.auto" : "try.heuristic"),
      result: heuristic.value,
      role: "upper",
    },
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
    ...(cost === null
      ? []
      : [{ label: t(rivalDesign.value ? "try.shown" : "try.yours"), value: cost, role: "upper" }]),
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
      {reason && (
        <p>
          <Abridged
            words={() =>
              t(reason.kind === "rule" ? "try.ruled-out" : "try.hopeless", {
                reason: explainInfeasibility(instance, reason),
              })
            }
          />
        </p>
      )}
      {!pending && best && (
        <Advice instance={instance} built={built} cost={cost} best={best.result} proven={proven} />
      )}
      <div class="row">
        {designs.map(({ label, result }) => (
          <button key={label} type="button" onClick={() => onAdopt(builtIn(result))}>
            {t("try.adopt", { label })}
          </button>
        ))}
      </div>
    </div>
  );
}

/** @param {Omit<Props, "onAdopt"> & { best: Result, proven: boolean }} props */
function Advice({ instance, built, cost, best, proven }) {
  const target = best.upper_bound ?? 0;
  if (cost !== null && cost <= target * (1 + SAME_COST)) {
    return <p>{proven ? t("try.optimal") : t("try.unbeaten")}</p>;
  }
  const theirs = builtIn(best);
  /** What the first has and the second lacks, in words. @param {Built} a @param {Built} b */
  const extra = (a, b) =>
    [
      nodeList(instance, lacking(a.open_nodes, b.open_nodes)),
      arcList(instance, lacking(a.open_arcs, b.open_arcs)),
    ]
      .filter(Boolean)
      .join(t("list.apart"));
  const [toOpen, toShut] = [() => extra(theirs, built), () => extra(built, theirs)];
  /** What both open, with other modules. @param {"open_arcs" | "open_nodes"} list @param {Map<number, unknown>[]} purchases */
  const resized = (list, [mine, its]) =>
    theirs[list].filter(
      (number) =>
        built[list].includes(number) &&
        JSON.stringify(mine.get(number - 1)) !== JSON.stringify(its.get(number - 1)),
    );
  const both = [built, theirs];
  const toResize = () =>
    [
      nodeList(
        instance,
        resized(
          "open_nodes",
          both.map((each) => modulesBySite(each.site_modules)),
        ),
      ),
      arcList(
        instance,
        resized(
          "open_arcs",
          both.map((each) => modulesByArc(each.modules)),
        ),
      ),
    ]
      .filter(Boolean)
      .join(t("list.apart"));
  return (
    <>
      {cost !== null && target > 0 && (
        <p>{t("try.above", { percent: formatPercent(cost / target - 1) })}</p>
      )}
      <details>
        <summary>{t("try.hint")}</summary>
        {toOpen() && (
          <p>
            <Abridged words={() => t("try.toOpen", { arcs: toOpen() })} />
          </p>
        )}
        {toShut() && (
          <p>
            <Abridged words={() => t("try.toShut", { arcs: toShut() })} />
          </p>
        )}
        {toResize() && (
          <p>
            <Abridged words={() => t("try.toResize", { arcs: toResize() })} />
          </p>
        )}
      </details>
    </>
  );
}
