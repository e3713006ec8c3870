// A lesson's network: bare, with a run's design, or with the relaxation of one iteration.
import { useState } from "preact/hooks";
import { costLabel, flowLabel } from "../../../figures/network/arc-labels.js";
import { Network } from "../../../figures/network/network.jsx";
import { demandOf } from "../../../model/network.js";
import { t } from "../../../text/messages.js";
import { commodityName, explainInfeasibility } from "../../../text/names.js";
import { written } from "../solving/blanks.js";
import { evaluate } from "../solving/expression.js";

/** @import { InstanceArc } from "capscale" */
/** @import { ArcStyle, Instance } from "../../../model/types" */
/** @import { Scope } from "../solving/expression.js" */
/** @typedef {Extract<import("../../../storage/lesson.js").Figure, { kind: "network" }>} NetworkSpec */
/** @typedef {{ openness: number, load: number, capacity?: number, slope?: number }} ArcState */

/** @type {Record<NonNullable<NetworkSpec["label"]>, (arc: InstanceArc, state: ArcState) => string | undefined>} */
const LABELS = {
  costs: costLabel,
  capacity: (arc, { capacity }) => `≤${written(capacity ?? arc.capacity ?? "∞")}`,
  flow: (arc, { load, openness }) => (openness > 0 ? flowLabel(arc, load) : undefined),
  openness: (_, { openness }) => written(openness),
  slope: (_, { slope }) => written(slope ?? null),
};

/** LP values this close to 0 are noise. */
const NOISE = 1e-6;

/** @param {Scope | null} run @param {Scope | undefined} row @param {number} index @returns {ArcState} */
function stateOf(run, row, index) {
  if (!run) return { openness: 1, load: 0 };
  if (!row) return { openness: Number(run.open_arcs.includes(index + 1)), load: run.loads[index] };
  const load = row.loads?.[index] ?? 0;
  const openness = row.openness?.[index] ?? Number(load > NOISE);
  return {
    openness: openness > NOISE ? openness : 0,
    load,
    capacity: row.capacities?.[index],
    slope: row.slopes?.[index],
  };
}

/** @param {{ figure: NetworkSpec, scope: Scope, name: string }} props */
export function NetworkFigure({ figure, scope, name }) {
  const [iteration, setIteration] = useState(figure.iteration);
  const run = figure.run ? evaluate(figure.run, scope) : null;
  const row = iteration && evaluate(`${figure.run}.iterations[${iteration}]`, scope);
  /** @type {Instance} */
  const instance =
    run?.instance ??
    (figure.instance ? evaluate(`instances.${figure.instance}`, scope) : scope.instance);
  const reason = row ? null : run?.infeasibility;
  // Before any scaling, bands for the capacities would only clutter the figure.
  const banded = Boolean(row?.capacities) && (figure.slider || figure.iteration !== 1);

  /** @param {number} index @returns {ArcStyle} */
  function arcStyle(index) {
    const state = stateOf(run, row, index);
    const label = figure.label && LABELS[figure.label](instance.arcs[index], state);
    return {
      ...state,
      label,
      capacity: banded ? state.capacity : undefined,
      tone: run ? "flow" : "plain",
    };
  }

  const demands = instance.commodities.map(
    (each, k) => `${commodityName(instance, k).replace(" → ", "→")} ${written(demandOf(each))}`,
  );
  return (
    <>
      <div class="lesson-plot">
        <Network
          instance={instance}
          label={name}
          arcStyle={arcStyle}
          bottleneck={reason?.arcs.map((/** @type {number} */ arc) => arc - 1)}
          ends={reason?.commodities.map((/** @type {number} */ k) => instance.commodities[k - 1])}
        />
      </div>
      {figure.slider && row && (
        <label class="lesson-slider">
          <span>{t("lesson.iteration", { iteration, count: run.iterations.length })}</span>
          <input
            type="range"
            min={1}
            max={run.iterations.length}
            value={iteration}
            onInput={(event) => setIteration(Number(event.currentTarget.value))}
          />
        </label>
      )}
      <p class="hint">
        {reason && `${explainInfeasibility(instance, reason)} `}
        {figure.label && `${t(`key.${figure.label}`)} `}
        {banded && `${t("key.band")} `}
        {t("lesson.demands", { demands: demands.join(t("list.separator")) })}
      </p>
    </>
  );
}
