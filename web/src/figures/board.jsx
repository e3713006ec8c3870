// A network whose arcs, modules and sites are chosen by hand, and the solver's verdict on the design.
import { useState } from "preact/hooks";
import { capacityOf, modulesByArc } from "../model/design.js";
import { toggleArc, toggleSite } from "../model/hand-design.js";
import { featuresOf, isModular, isSite } from "../model/network.js";
import { buildingCost, usesByArc } from "../model/overview.js";
import { explainInfeasibility } from "../text/infeasibility.js";
import { t } from "../text/messages.js";
import { arcList } from "../text/names.js";
import { formatNumber } from "../text/numbers.js";
import { Abridged } from "../ui/abridged.jsx";
import { Choice } from "../ui/choice.jsx";
import { Legend } from "./legend/legend.jsx";
import { ModulePicker } from "./module-picker.jsx";
import { costLabel, flowLabel, MOST_LABELLED_ARCS, modulesLabel } from "./network/arc-labels.js";
import { featureLegend } from "./network/legend-keys.js";
import { Network } from "./network/network.jsx";
import { marksOf } from "./network/scene.js";
import "./board.css";

/** @import { Built, Instance, Routing } from "../model/types" */
/** @typedef {{value?: Routing, error?: Error, pending: boolean}} Routed */

/** Where a commodity takes an arc both ways, the amounts add up unless each way has its own capacity.
 * @param {Instance} instance @param {Routing | undefined} routing @param {number} commodity */
function flowsOfOne({ arcs }, routing, commodity) {
  const amounts = arcs.map(() => 0);
  for (const { arc, amount } of routing?.flows.filter((flow) => flow.commodity === commodity + 1) ??
    []) {
    const before = amounts[arc - 1];
    amounts[arc - 1] =
      arcs[arc - 1].direction === "each-way" ? Math.max(before, amount) : before + amount;
  }
  return amounts;
}

/**
 * @param {{ instance: Instance, built: Built, routing?: Routing, commodity?: number | null,
 *   onChange: (built: Built) => void }} props `commodity` shows that one's flow alone.
 */
export function Board({ instance, built, routing, commodity = null, onChange }) {
  const { nodes, arcs } = instance;
  const [labels, setLabels] = useState("costs");
  const [chosen, setChosen] = useState(-1);
  const [chosenSite, setChosenSite] = useState(-1);
  const labelled = arcs.length <= MOST_LABELLED_ARCS;
  const isOpen = new Set(built.open_arcs);
  const bought = modulesByArc(built.modules);
  const loads =
    commodity === null
      ? usesByArc(instance, routing?.overview).map(({ peak }) => peak)
      : flowsOfOne(instance, routing, commodity);
  const design = { ...built, unserved: routing?.unserved };
  const keys = featureLegend(instance, design);
  const picked = arcs[chosen] && isModular(arcs[chosen]) ? chosen : arcs.findIndex(isModular);
  const site =
    nodes[chosenSite] && isModular(nodes[chosenSite]) ? chosenSite : nodes.findIndex(isModular);

  /** @param {number} index */
  function arcStyle(index) {
    const arc = arcs[index];
    const pressed = isOpen.has(index + 1);
    const capacity = capacityOf(arc, pressed, bought.get(index));
    const ofFlow = labelled && labels === "flow";
    const label = ofFlow ? flowLabel(arc, loads[index], capacity || undefined) : costLabel(arc);
    return {
      openness: pressed ? 1 : 0,
      load: capacity > 0 ? loads[index] : 0,
      label: labelled ? label : undefined,
      badge: ofFlow ? undefined : modulesLabel(arc, bought.get(index)),
      pressed,
    };
  }

  /** An arc with modules is chosen first, and opened or closed by a second click. @param {number} arc */
  function onArcClick(arc) {
    if (isModular(arcs[arc]) && arc !== picked) setChosen(arc);
    else onChange(toggleArc(instance, built, arc));
  }

  /** So is a site with sizes. @param {number} node */
  function onNodeClick(node) {
    if (isModular(nodes[node]) && node !== site) setChosenSite(node);
    else onChange(toggleSite(instance, built, node));
  }

  return (
    <div class="board">
      <div class="board-network">
        <Network
          instance={instance}
          label={t("try.network")}
          {...{ arcStyle, design, onArcClick, onNodeClick }}
          {...marksOf(instance, routing?.infeasibility, commodity)}
          selectedArc={picked < 0 ? null : picked}
          selectedNode={site < 0 ? null : site}
          nodePressed={(node) =>
            isSite(nodes[node]) ? built.open_nodes.includes(node + 1) : undefined
          }
        />
      </div>
      {keys.length > 0 && <Legend keys={keys} />}
      {picked >= 0 && (
        <ModulePicker {...{ instance, built, onChange }} index={picked} load={loads[picked]} />
      )}
      {site >= 0 && <ModulePicker {...{ instance, built, onChange }} index={site} isSite />}
      {labelled && (
        <div class="row">
          <Choice
            label={t("try.labels")}
            value={labels}
            options={[
              { value: "costs", label: t("try.labels.costs") },
              { value: "flow", label: t("try.labels.flow") },
            ]}
            onChange={setLabels}
          />
          <span class="hint">{t(`key.${labels}`)}</span>
        </div>
      )}
    </div>
  );
}

/** @param {{ instance: Instance, routed: Routed }} props */
export function Verdict({ instance, routed: { value, error, pending } }) {
  if (error) return <p role="alert">{error.message}</p>;
  // Under rules the answer may take seconds, and the last one is of another design.
  const isStale = pending && featuresOf(instance).rules;
  return (
    <div class="verdict" aria-live="polite" aria-busy={pending} data-testid="verdict">
      {value && !isStale ? (
        <Outcome instance={instance} routing={value} />
      ) : (
        <p>{t("try.routing")}</p>
      )}
    </div>
  );
}

/** @param {{ instance: Instance, routing: Routing }} props */
function Outcome({ instance, routing }) {
  if (!routing.overview) {
    const reason = routing.infeasibility;
    if (!reason) return <p>{t("try.undecided")}</p>;
    return (
      <>
        <p class="verdict-headline verdict-infeasible">
          {t(reason.kind === "rule" ? "try.breaks-rule" : "try.infeasible")}
        </p>
        <p>
          <Abridged words={() => explainInfeasibility(instance, reason)} />
        </p>
      </>
    );
  }
  const { costs, unserved } = routing.overview;
  const uses = usesByArc(instance, routing.overview);
  const idle = routing.open_arcs.filter(
    (arc) => uses[arc - 1].load === 0 && instance.arcs[arc - 1].fixed_cost > 0,
  );
  return (
    <>
      <p class="verdict-headline">
        {t("try.cost")}{" "}
        <span data-testid="design-cost" data-value={routing.cost}>
          {formatNumber(routing.cost)}
        </span>
      </p>
      <p>{t("try.split", { building: buildingCost(costs), routing: costs.flow })}</p>
      {unserved > 0 && <p>{t("try.unserved", { unserved, penalties: costs.penalties })}</p>}
      {routing.unproven && <p class="hint">{t("try.unproven-flows")}</p>}
      {idle.length > 0 && !featuresOf(instance).failures && (
        <p class="hint">
          <Abridged words={() => t("try.idle", { arcs: arcList(instance, idle) })} />
        </p>
      )}
    </>
  );
}
