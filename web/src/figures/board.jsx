// A network whose arcs are opened and shut by hand, and the solver's verdict on the design.
import { useState } from "preact/hooks";
import { loadsOf, splitCost, toggled } from "../model/design.js";
import { t } from "../text/messages.js";
import { arcList, explainInfeasibility } from "../text/names.js";
import { formatNumber } from "../text/numbers.js";
import { Choice } from "../ui/choice.jsx";
import { costLabel, flowLabel, MOST_LABELLED_ARCS } from "./network/arc-labels.js";
import { Network } from "./network/network.jsx";
import "./board.css";

/** @import { Instance, Routing } from "capscale" */
/** @typedef {{value?: Routing, error?: Error, pending: boolean}} Routed */

/**
 * @param {{ instance: Instance, open: number[], routing?: Routing, commodity?: number | null,
 *   onChange: (open: number[]) => void }} props `commodity` shows that one's flow alone.
 */
export function Board({ instance, open, routing, commodity = null, onChange }) {
  const [labels, setLabels] = useState("costs");
  const labelled = instance.arcs.length <= MOST_LABELLED_ARCS;
  const isOpen = new Set(open);
  const flows = routing?.flows ?? [];
  const loads = loadsOf(
    instance,
    commodity === null ? flows : flows.filter((flow) => flow.commodity === commodity + 1),
  );
  const reason = routing?.infeasibility;
  const ringed = commodity === null ? (reason?.commodities ?? []) : [commodity + 1];

  /** @param {number} index */
  function arcStyle(index) {
    const arc = instance.arcs[index];
    const pressed = isOpen.has(index + 1);
    const label = labels === "costs" ? costLabel(arc) : flowLabel(arc, loads[index]);
    return {
      openness: pressed ? 1 : 0,
      load: pressed ? loads[index] : 0,
      label: labelled ? label : undefined,
      pressed,
    };
  }

  return (
    <div class="board">
      <div class="board-network">
        <Network
          instance={instance}
          label={t("try.network")}
          arcStyle={arcStyle}
          bottleneck={reason?.arcs.map((arc) => arc - 1)}
          ends={ringed.map((number) => instance.commodities[number - 1])}
          onArcClick={(index) => onChange(toggled(open, index + 1))}
        />
      </div>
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
  return (
    <div class="verdict" aria-live="polite" aria-busy={pending} data-testid="verdict">
      {value ? <Outcome instance={instance} routing={value} /> : <p>{t("try.routing")}</p>}
    </div>
  );
}

/** @param {{ instance: Instance, routing: Routing }} props */
function Outcome({ instance, routing }) {
  if (routing.cost === null) {
    return (
      <>
        <p class="verdict-headline verdict-infeasible">{t("try.infeasible")}</p>
        {routing.infeasibility && <p>{explainInfeasibility(instance, routing.infeasibility)}</p>}
      </>
    );
  }
  const loads = loadsOf(instance, routing.flows);
  const idle = routing.open_arcs.filter(
    (arc) => loads[arc - 1] === 0 && instance.arcs[arc - 1].fixed_cost > 0,
  );
  const { building, routing: moving } = splitCost(instance, routing);
  return (
    <>
      <p class="verdict-headline">
        {t("try.cost")}{" "}
        <span data-testid="design-cost" data-value={routing.cost}>
          {formatNumber(routing.cost)}
        </span>
      </p>
      <p>{t("try.split", { building: building ?? 0, routing: moving ?? 0 })}</p>
      {idle.length > 0 && <p class="hint">{t("try.idle", { arcs: arcList(instance, idle) })}</p>}
    </>
  );
}
