import { useLayoutEffect } from "preact/hooks";
import { Board, Verdict } from "../../figures/board.jsx";
import { flowLabel } from "../../figures/network/arc-labels.js";
import { RuleList } from "../../figures/rule-list.jsx";
import { builtIn, capacityOf, everything, modulesByArc, nothing } from "../../model/design.js";
import { toggleArc, trimmed } from "../../model/hand-design.js";
import { demandOf, featuresOf } from "../../model/network.js";
import { usesByArc } from "../../model/overview.js";
import { useRouting } from "../../solver/use-answer.js";
import { instance as current, selectCommodity, selectedCommodity } from "../../state/instance.js";
import {
  canUndo,
  changeDesign,
  rivalDesign,
  shownDesign,
  showRivalDesign,
  undoDesign,
} from "../../state/own-design.js";
import { t } from "../../text/messages.js";
import { arcName, commodityName } from "../../text/names.js";
import { formatNumber } from "../../text/numbers.js";
import { DataTable } from "../../ui/data-table.jsx";
import { Rivals } from "./rivals.jsx";
import "./try-view.css";

/** @import { Built, Instance, Routing } from "../../model/types" */

export function TryView() {
  const instance = current.value;
  const built = shownDesign.value;
  const routed = useRouting(instance, built);
  // The solver's design is only looked at, so the user's own is there on their return.
  useLayoutEffect(() => () => showRivalDesign(null), [instance]);
  const commodity = selectedCommodity.value;
  const has = featuresOf(instance);
  const fitting = !routed.pending && routed.value?.cost != null ? routed.value : null;
  // What carries nothing may still be needed in a failure, or to make up a number.
  const needsIdle = has.failures || instance.limits?.some(({ min_open }) => min_open);
  const needed = fitting && !needsIdle && trimmed(instance, fitting);
  const hasSpare = needed && JSON.stringify(needed) !== JSON.stringify(builtIn(fitting));

  return (
    <div class="view split try">
      <div class="figure-column">
        <div>
          <h2>{t("try.title")}</h2>
          <p class="hint">
            {t("try.intro")} {has.sites && t("try.intro.sites")}{" "}
            {has.modules && t("try.intro.modules")} {has["site-sizes"] && t("try.intro.sizes")}
          </p>
        </div>
        <Board
          instance={instance}
          built={built}
          routing={routed.value}
          commodity={commodity}
          onChange={changeDesign}
        />
      </div>
      <div class="side-column">
        {rivalDesign.value && (
          <div class="banner">
            <p role="status">{t("try.rival")}</p>
            <button type="button" class="quiet" onClick={undoDesign}>
              {t("try.back")}
            </button>
          </div>
        )}
        <Verdict instance={instance} routed={routed} />
        <RuleList instance={instance} design={built} verified={fitting !== null} />
        <div class="row">
          <button type="button" onClick={() => changeDesign(everything(instance))}>
            {t("try.all")}
          </button>
          <button type="button" onClick={() => changeDesign(nothing(instance))}>
            {t("try.none")}
          </button>
          <button type="button" disabled={!hasSpare} onClick={() => needed && changeDesign(needed)}>
            {t(has.modules ? "try.trim" : "try.empty")}
          </button>
          <button type="button" disabled={!canUndo.value} onClick={undoDesign}>
            {t("edit.undo")}
          </button>
        </div>
        <Rivals
          instance={instance}
          built={built}
          cost={(has.rules ? fitting : routed.value)?.cost ?? null}
          onAdopt={showRivalDesign}
        />
        <Demands
          instance={instance}
          routing={routed.value}
          followed={commodity}
          onFollow={selectCommodity}
        />
        <details>
          <summary>{t("try.arcs")}</summary>
          <Arcs instance={instance} built={built} routing={routed.value} onChange={changeDesign} />
        </details>
      </div>
    </div>
  );
}

/**
 * @param {{ instance: Instance, routing?: Routing, followed: number | null,
 *   onFollow: (index: number | null) => void }} props
 */
function Demands({ instance, routing, followed, onFollow }) {
  const stuck = new Set(routing?.infeasibility?.commodities);
  /** @param {number} index */
  const follow = (index) => (
    <>
      <button
        type="button"
        class="quiet"
        aria-pressed={followed === index}
        onClick={() => onFollow(followed === index ? null : index)}
      >
        {commodityName(instance, index)}
      </button>
      {stuck.has(index + 1) && <strong class="verdict-infeasible"> {t("try.stuck")}</strong>}
    </>
  );
  return (
    <DataTable
      caption={t("try.demands")}
      count={instance.commodities.length}
      columns={[
        { heading: t("try.follow"), cell: follow },
        {
          heading: t("edit.demand"),
          numeric: true,
          cell: (index) => formatNumber(demandOf(instance.commodities[index])),
        },
      ]}
    />
  );
}

/** @param {{ instance: Instance, built: Built, routing?: Routing, onChange: (built: Built) => void }} props */
function Arcs({ instance, built, routing, onChange }) {
  const { arcs } = instance;
  const uses = usesByArc(instance, routing?.overview);
  const bought = modulesByArc(built.modules);
  /** @param {number} arc */
  const flow = (arc) =>
    flowLabel(arcs[arc], uses[arc].peak, capacityOf(arcs[arc], true, bought.get(arc)));
  /** @param {number} index */
  const tick = (index) => (
    <label class="try-tick">
      <input
        type="checkbox"
        checked={built.open_arcs.includes(index + 1)}
        disabled={(arcs[index].status ?? "candidate") !== "candidate"}
        onChange={() => onChange(toggleArc(instance, built, index))}
      />
      {arcName(instance, index)}
    </label>
  );
  return (
    <DataTable
      caption={t("edit.arcs")}
      count={arcs.length}
      columns={[
        { heading: t("try.open"), cell: tick },
        {
          heading: t("edit.fixed_cost"),
          numeric: true,
          cell: (i) => formatNumber(arcs[i].fixed_cost),
        },
        {
          heading: t("edit.unit_cost"),
          numeric: true,
          cell: (i) => formatNumber(arcs[i].unit_cost),
        },
        { heading: t("try.labels.flow"), numeric: true, cell: flow },
      ]}
    />
  );
}
