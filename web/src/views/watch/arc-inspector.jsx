// One arc: its data, its history, and this iteration's arithmetic with the numbers filled in.
/** @import { Detail } from "../../model/types" */
/** @import { Run } from "../../model/run" */
import { useEffect, useMemo, useRef } from "preact/hooks";
import { thinned } from "../../figures/chart/plot.jsx";
import { entryOf, programOf } from "../../solver/methods.js";
import { selectArc } from "../../state/instance.js";
import { embedded, presenting, showView } from "../../state/page.js";
import { runInstance, shownRun } from "../../state/runs.js";
import { iteration } from "../../state/timeline.js";
import { t } from "../../text/messages.js";
import { arcFacts, arcName } from "../../text/names.js";
import { Message } from "../../text/rich.jsx";
import { IconButton } from "../../ui/icon.jsx";
import { drawnDetail, drawnIteration, scene } from "./moment.js";
import "./arc-inspector.css";

const HISTORIES = /** @type {const} */ (["openness", "capacities", "loads", "slopes"]);
const HISTORY_POINTS = 150;

/** One quantity over the run, from 0 to its largest value, in a box of 100 × 20.
 * @param {Run} run @param {number} arc @param {typeof HISTORIES[number]} quantity */
function sparkline({ rows, trace }, arc, quantity) {
  const points = thinned(rows, HISTORY_POINTS).flatMap((row) => {
    const value = trace.at(trace.nearest(row.iteration))?.[quantity]?.[arc];
    return value === undefined ? [] : [[along(rows, row.iteration), value]];
  });
  const top = Math.max(quantity === "openness" ? 1 : 0, ...points.map(([, value]) => value)) || 1;
  return points.map(([x, value]) => `${x},${19 - (18 * value) / top}`).join(" ");
}

/** @param {Run["rows"]} rows @param {number} at */
const along = (rows, at) => (100 * (at - rows[0].iteration)) / Math.max(1, rows.length - 1);

/** @param {{run: Run, arc: number, detail: Detail}} props */
function History({ run, arc, detail }) {
  const lines = useMemo(() => HISTORIES.map((name) => sparkline(run, arc, name)), [run, arc]);
  return (
    <dl class="history">
      {HISTORIES.map(
        (name, i) =>
          detail[name] && (
            <div key={name}>
              <dt>{t(`arc.${name}`)}</dt>
              <dd>
                <svg viewBox="0 0 100 20" preserveAspectRatio="none" aria-hidden="true">
                  <polyline points={lines[i]} />
                  <path class="cursor" d={`M${along(run.rows, iteration.value)} 0v20`} />
                </svg>
                <span>{t("arc.value", { value: detail[name][arc] })}</span>
              </dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** @param {{run: Run, arc: number, detail: Detail}} props */
function Arithmetic({ run, arc, detail }) {
  const { openness, capacities, nextCapacities, loads, nextSlopes } = detail;
  const { method } = run.settings;
  const program = programOf(method).name;
  const lambda = run.settings.lambda ?? entryOf(method)?.defaults.lambda;
  if (openness && capacities && nextCapacities && lambda && program === "scaling") {
    const [open, before, after] = [openness[arc], capacities[arc], nextCapacities[arc]];
    if (run.settings.rule !== undefined)
      return <Message id="arc.own-rule" params={{ before, after }} />;
    const exact = before * (lambda * open + 1 - lambda);
    const id = after > exact * 1.001 ? "arc.step-3-floor" : "arc.step-3";
    const next = drawnIteration.value + 1;
    return <Message id={id} params={{ lambda, rest: 1 - lambda, open, before, after, next }} />;
  }
  if (!loads?.[arc] || !nextSlopes || program !== "slope") return null;
  const fixed = runInstance.value.arcs[arc].fixed_cost;
  return <Message id="arc.slope" params={{ fixed, load: loads[arc], after: nextSlopes[arc] }} />;
}

/** @param {{arc: number}} props */
export function ArcInspector({ arc }) {
  const { fixed_cost: fixed, unit_cost: unit, capacity } = runInstance.value.arcs[arc];
  const [run, detail] = [shownRun.value, drawnDetail.value];
  const facts = arcFacts(runInstance.value.arcs[arc]);
  const { badge, load } = scene.value.arcStyle?.(arc) ?? {};
  const holder = useRef(/** @type {HTMLDivElement | null} */ (null));
  useEffect(() => {
    holder.current?.scrollIntoView({ block: "nearest" });
  }, []);
  return (
    <div class="remarks arc-inspector" ref={holder} data-testid="arc-inspector">
      <div class="pane-head">
        <h3>{arcName(runInstance.value, arc)}</h3>
        <IconButton icon="close" label={t("close")} onClick={() => selectArc(null)} />
      </div>
      <p class="hint">{t("arc.facts", { fixed, unit, capacity: capacity ?? Infinity })}</p>
      {facts.length > 0 && <p class="hint">{facts.join(" ")}</p>}
      {badge && <p>{t("arc.bought", { modules: badge, load })}</p>}
      {run && detail && (
        <>
          <History {...{ run, arc, detail }} />
          <p>
            <Arithmetic {...{ run, arc, detail }} />
          </p>
        </>
      )}
      {run && !embedded && !presenting.value && (
        <p>
          <button type="button" class="link" onClick={() => showView("model")}>
            {t("arc.see-rows")}
          </button>
        </p>
      )}
    </div>
  );
}
