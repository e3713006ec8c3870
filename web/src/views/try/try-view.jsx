import { useLayoutEffect, useState } from "preact/hooks";
import { Board, Verdict } from "../../figures/board.jsx";
import { flowLabel } from "../../figures/network/arc-labels.js";
import { everyArc, loadsOf, toggled } from "../../model/design.js";
import { useRouting } from "../../solver/use-answer.js";
import { instance as current } from "../../state/instance.js";
import { t } from "../../text/messages.js";
import { arcName, commodityName } from "../../text/names.js";
import { formatNumber } from "../../text/numbers.js";
import { DataTable } from "../../ui/data-table.jsx";
import { openArcs, setOpenArcs } from "./own-design.js";
import { Rivals } from "./rivals.jsx";
import "./try-view.css";

/** @import { Instance, Routing } from "capscale" */

export function TryView() {
  const instance = current.value;
  const open = openArcs.value;
  const routed = useRouting(instance, open);
  const [followed, setFollowed] = useState(/** @type {number | null} */ (null));
  const [before, setBefore] = useState(/** @type {number[][]} */ ([]));
  useLayoutEffect(() => {
    setFollowed(null);
    setBefore([]);
  }, [instance]);
  const commodity = followed !== null && followed < instance.commodities.length ? followed : null;
  const loads = loadsOf(instance, routed.value?.flows ?? []);
  const used = open.filter((arc) => loads[arc - 1] > 0);
  const hasEmpty = !routed.pending && routed.value?.cost != null && used.length < open.length;

  /** @param {number[]} arcs */
  function change(arcs) {
    setBefore([...before, open]);
    setOpenArcs(arcs);
  }

  function undo() {
    setOpenArcs(before.at(-1) ?? open);
    setBefore(before.slice(0, -1));
  }

  return (
    <div class="view split try">
      <div class="figure-column">
        <div>
          <h2>{t("try.title")}</h2>
          <p class="hint">{t("try.intro")}</p>
        </div>
        <Board
          instance={instance}
          open={open}
          routing={routed.value}
          commodity={commodity}
          onChange={change}
        />
      </div>
      <div class="side-column">
        <Verdict instance={instance} routed={routed} />
        <div class="row">
          <button type="button" onClick={() => change(everyArc(instance))}>
            {t("try.all")}
          </button>
          <button type="button" onClick={() => change([])}>
            {t("try.none")}
          </button>
          <button type="button" disabled={!hasEmpty} onClick={() => change(used)}>
            {t("try.empty")}
          </button>
          <button type="button" disabled={before.length === 0} onClick={undo}>
            {t("edit.undo")}
          </button>
        </div>
        <Rivals
          instance={instance}
          open={open}
          cost={routed.value?.cost ?? null}
          onAdopt={change}
        />
        <Demands
          instance={instance}
          routing={routed.value}
          followed={commodity}
          onFollow={setFollowed}
        />
        <details>
          <summary>{t("try.arcs")}</summary>
          <Arcs instance={instance} open={open} routing={routed.value} onChange={change} />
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
          cell: (index) => formatNumber(instance.commodities[index].demand),
        },
      ]}
    />
  );
}

/** @param {{ instance: Instance, open: number[], routing?: Routing, onChange: (open: number[]) => void }} props */
function Arcs({ instance, open, routing, onChange }) {
  const { arcs } = instance;
  const loads = loadsOf(instance, routing?.flows ?? []);
  /** @param {number} index */
  const tick = (index) => (
    <label class="try-tick">
      <input
        type="checkbox"
        checked={open.includes(index + 1)}
        onChange={() => onChange(toggled(open, index + 1))}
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
        { heading: t("try.labels.flow"), numeric: true, cell: (i) => flowLabel(arcs[i], loads[i]) },
      ]}
    />
  );
}
