// A lesson's network: bare, with a run's design, or with the relaxation of one iteration.
import { useState } from "preact/hooks";
import { Legend } from "../../../figures/legend/legend.jsx";
import { costLabel, flowLabel, modulesLabel } from "../../../figures/network/arc-labels.js";
import { featureLegend } from "../../../figures/network/legend-keys.js";
import { Network } from "../../../figures/network/network.jsx";
import { marksOf } from "../../../figures/network/scene.js";
import { capacityOf, modulesByArc, NOISE, sitesInUse } from "../../../model/design.js";
import { demandOf } from "../../../model/network.js";
import { usesByArc } from "../../../model/overview.js";
import { explainInfeasibility } from "../../../text/infeasibility.js";
import { t } from "../../../text/messages.js";
import { commodityName, listOf } from "../../../text/names.js";
import { Abridged } from "../../../ui/abridged.jsx";
import { Slider } from "../../../ui/slider.jsx";
import { written } from "../solving/blanks.js";
import { evaluate } from "../solving/expression.js";
import { iterationOf } from "../solving/findings.js";
import { instanceOf } from "../solving/shown.js";

/** @import { InstanceArc } from "capscale" */
/** @import { ArcStyle, Bought } from "../../../model/types" */
/** @import { Scope } from "../solving/expression.js" */
/** @typedef {Extract<import("../../../storage/lesson.js").Figure, { kind: "network" }>} NetworkSpec */
/** @typedef {{ openness: number, load: number, capacity?: number, slope?: number,
 *   peak?: number, back?: number, asBuilt?: number, bought?: Bought[] }} ArcState */

/** @type {Record<NonNullable<NetworkSpec["label"]>, (arc: InstanceArc, state: ArcState) => string | undefined>} */
const LABELS = {
  costs: costLabel,
  capacity: (arc, { capacity }) => `≤${written(capacity ?? arc.capacity ?? "∞")}`,
  flow: (arc, { load, peak = load, openness, asBuilt }) =>
    openness > 0 || load > 0
      ? flowLabel(arc, peak, asBuilt ?? capacityOf(arc, openness > 0))
      : undefined,
  modules: (arc, { load, back = 0, bought }) => {
    const ways = arc.direction === "each-way" ? [load - back, back] : [load];
    return bought && `${ways.map(written).join(" ⇄ ")} / ${modulesLabel(arc, bought)}`;
  },
  openness: (_, { openness }) => written(openness),
  slope: (_, { slope }) => written(slope ?? null),
};

const MOST_DEMANDS = 8;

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
  const [iteration, setIteration] = useState(() => iterationOf(figure, scope));
  const run = figure.run ? evaluate(figure.run, scope) : null;
  const row = iteration && evaluate(`${figure.run}.iterations[${iteration}]`, scope);
  const instance = instanceOf(figure, scope);
  const reason = row ? null : run?.infeasibility;
  // Before any scaling, bands for the capacities would only clutter the figure.
  const banded = Boolean(row?.capacities) && (figure.slider || figure.iteration !== 1);

  const design = row ? undefined : (run ?? undefined);
  const uses = design && usesByArc(instance, design.overview);
  const bought = modulesByArc(design?.modules);
  const inUse = row?.loads ? sitesInUse(instance, row.loads) : undefined;
  const keys = featureLegend(instance, design, inUse).filter((key) => key !== "modules");

  /** @param {number} index @returns {ArcStyle} */
  function arcStyle(index) {
    const state = {
      ...stateOf(run, row, index),
      peak: uses?.[index].peak,
      back: uses?.[index].back,
      asBuilt: uses?.[index].capacity,
      bought: bought.get(index),
    };
    // A link that costs nothing to open is in use only once it has a module.
    if (figure.label === "modules" && !state.bought && !state.load) state.openness = 0;
    const label = figure.label && LABELS[figure.label](instance.arcs[index], state);
    return {
      ...state,
      label,
      badge: figure.label === "modules" ? label : undefined,
      capacity: banded ? state.capacity : undefined,
      tone: run ? "flow" : "plain",
    };
  }

  const demands = () =>
    instance.commodities.map(
      (each, k) => `${commodityName(instance, k).replace(" → ", "→")} (${written(demandOf(each))})`,
    );
  return (
    <>
      <div class="lesson-plot">
        <Network
          instance={instance}
          label={name}
          arcStyle={arcStyle}
          design={design}
          sitesInUse={inUse}
          {...marksOf(instance, reason, null)}
        />
      </div>
      {figure.slider && row && (
        <Slider
          label={t("lesson.iteration", { iteration, count: run.iterations.length })}
          value={iteration ?? 1}
          count={run.iterations.length}
          onChange={setIteration}
        />
      )}
      {keys.length > 0 && <Legend keys={keys} />}
      <p class="hint">
        {reason && <Abridged words={() => explainInfeasibility(instance, reason)} />}{" "}
        {figure.label && `${t(`key.${figure.label}`)} `}
        {figure.label === "modules" && keys.includes("each-way") && `${t("key.each-way")} `}
        {banded && `${t("key.band")} `}
        <Abridged words={() => t("lesson.demands", { demands: listOf(demands(), MOST_DEMANDS) })} />
      </p>
    </>
  );
}
