// The model beside the network. Whatever is pointed at shows its rows, with the numbers of now.
import { useState } from "preact/hooks";
import { ShowAll } from "../../ui/abridged.jsx";
import "../../text/course.js";
import { GlossaryButton } from "../../figures/glossary/glossary-button.jsx";
import { Legend } from "../../figures/legend/legend.jsx";
import { networkLegend } from "../../figures/network/legend-keys.js";
import { Network } from "../../figures/network/network.jsx";
import { pictureOf, sceneOf } from "../../figures/network/scene.js";
import { programOf } from "../../solver/methods.js";
import { instanceSerial, selectArc, selectedArc } from "../../state/instance.js";
import { runInstance, shownRun } from "../../state/runs.js";
import { byHand, goTo, iteration, shownBounds } from "../../state/timeline.js";
import { t } from "../../text/messages.js";
import { arcName, commodityName } from "../../text/names.js";
import { Formula, Message } from "../../text/rich.jsx";
import { limitName } from "../../text/rule-names.js";
import { Choice } from "../../ui/choice.jsx";
import { Slider } from "../../ui/slider.jsx";
import { objectiveAt, rowsOfArc, rowsOfNode } from "./rows.js";
import { Sources, Statement } from "./statement.jsx";
import "./model.css";

/** @import { Run } from "../../model/run" */
/** @import { Point, Row } from "./rows.js" */
/** @typedef {{arc: number} | {node: number}} Part */

/** An arc of a large network can carry hundreds of commodities. */
const MOST_ROWS = 12;

/** The wider problem's LP has variables that the page is not given, so only its designs are shown.
 * @param {Run | null} run @param {number} at */
function pointsOf(run, at) {
  const detail = run?.trace.at(at) ?? null;
  const best = run?.trace.designCosting(shownBounds.value.upper);
  /** @type {{relaxation?: Point, best?: Point}} */
  const points = {};
  if (run && detail?.flows && runInstance.value.version === 1) {
    const scaled = programOf(run.settings.method).name === "scaling" ? detail.capacities : null;
    const limited = Boolean(scaled) && !run.settings.asPrinted;
    points.relaxation = { flows: detail.flows, open: detail.openness, scaled, limited };
  }
  if (best) points.best = { flows: best.flows, open: best.open, design: Object(best) };
  return { detail, points };
}

/** @param {EventTarget | null} target @returns {Part | null} */
function partAt(target) {
  const hit =
    target instanceof Element && target.closest("[data-arc], [data-drawn-arc], [data-node]");
  if (!(hit instanceof SVGElement)) return null;
  const { node, arc, drawnArc } = hit.dataset;
  return node ? { node: Number(node) } : { arc: Number(arc ?? drawnArc) };
}

export function ModelView() {
  const [shown, run] = [runInstance.value, shownRun.value];
  const at = run?.trace.nearest(iteration.value) ?? 0;
  const { detail, points } = pointsOf(run, at);
  const layers = /** @type {(keyof typeof points)[]} */ (Object.keys(points));
  const [wanted, setWanted] = useState(/** @type {keyof typeof points} */ ("relaxation"));
  const layer = layers.includes(wanted) ? wanted : layers[0];
  const point = points[layer];

  const [node, setNode] = useState(/** @type {number | null} */ (null));
  const [hovered, setHovered] = useState(/** @type {Part | null} */ (null));
  const chosen =
    node !== null && node < shown.nodes.length
      ? { node }
      : { arc: selectedArc.value ?? point?.flows.arcs[0] ?? 0 };
  const part = hovered ?? chosen;
  /** @param {number} arc */
  function chooseArc(arc) {
    setNode(null);
    selectArc(arc);
  }

  const scene = sceneOf(runInstance.value, run, {
    detail,
    upper: shownBounds.value.upper,
    layer: layer ?? "best",
    line: null,
  });
  const picture = pictureOf(shown, scene, null);
  const relaxedLabels = detail?.openness ? "model.labels.relaxation" : "model.labels.flow";
  const last = run?.rows.at(-1)?.iteration ?? 0;
  return (
    <div class="view model">
      <Statement instance={shown} />
      <section class="panel model-figure" aria-label={t("figure.network")}>
        <div class="row">
          {layer && (
            <Choice
              label={t("network.layer")}
              value={layer}
              options={layers.map((value) => ({ value, label: t(`layer.${value}`) }))}
              onChange={setWanted}
            />
          )}
          <span class="hint">{t("model.point")}</span>
        </div>
        <div
          class="model-network"
          onPointerOver={(event) =>
            event.pointerType === "mouse" && setHovered(partAt(event.target))
          }
          onPointerLeave={() => setHovered(null)}
        >
          <Network
            instance={shown}
            fitKey={instanceSerial.value}
            label={t("network.drawing")}
            {...picture}
            selectedArc={"arc" in part ? part.arc : null}
            selectedNode={"node" in part ? part.node : null}
            onArcClick={chooseArc}
            onNodeClick={setNode}
          />
        </div>
        <Legend keys={networkLegend(shown, scene, detail, picture)} />
        {run && last > 0 && (
          <Slider
            label={t("lesson.iteration", { iteration: at, count: last })}
            name={t("timeline.iteration")}
            first={run.rows[0].iteration}
            count={last}
            value={iteration.value}
            onChange={(value) => byHand(() => goTo(value))}
          />
        )}
        <p class="hint">{layer && t(layer === "best" ? "model.labels.best" : relaxedLabels)}</p>
      </section>
      <section class="panel stack model-rows" aria-label={t("model.rows")} data-testid="rows">
        {point && shown.arcs.length > 0 ? (
          <Rows {...{ point, part }} isLp={layer === "relaxation"} />
        ) : (
          <p>{t("model.run-first")}</p>
        )}
        <GlossaryButton worded about="rows, LP, weak, openness, scaled, commodities" />
      </section>
      <Sources />
    </div>
  );
}

/** @param {{point: Point, part: Part, isLp: boolean}} props */
function Rows({ point, part, isLp }) {
  const shown = runInstance.value;
  const [open, setOpen] = useState(false);
  const isArc = "arc" in part;
  const rows = isArc ? rowsOfArc(shown, point, part.arc) : rowsOfNode(shown, point, part.node);
  const isWeak = isLp && /(weak|paths)$/.test(shownRun.value?.settings.method ?? "");
  return (
    <>
      {shown.version === 1 && point.open && (
        <p data-testid="objective">
          <Message id="model.objective.now" params={objectiveAt(shown, point)} />
        </p>
      )}
      <h2>
        {isArc
          ? t("model.arc", { name: arcName(shown, part.arc) })
          : t("model.node", { name: shown.nodes[part.node].name })}
      </h2>
      <ul class="model-row-list">
        {(open ? rows : rows.slice(0, MOST_ROWS)).map((row, index) => (
          <RowItem key={index} row={row} absent={isWeak && row.kind === "forcing"} />
        ))}
      </ul>
      <p class="hint">
        {rows.length > MOST_ROWS && !open && t("model.more", { count: rows.length - MOST_ROWS })}{" "}
        {rows.length > MOST_ROWS && <ShowAll open={open} onToggle={setOpen} />}{" "}
        {t(isArc ? (point.open ? "model.arc.rest" : "model.no-y") : "model.node.rest")}{" "}
        {t("model.tight")}
      </p>
    </>
  );
}

/** @param {{row: Row, absent: boolean}} props `absent` is a row that this LP does not have. */
function RowItem({ row: { kind, commodity, limit, general, tex, numbers, state, slack }, absent }) {
  const name = commodity === undefined ? "" : commodityName(runInstance.value, commodity);
  const verdict = kind === "flow" && state === "tight" ? "met" : state;
  return (
    <li data-kind={kind} data-state={state}>
      <span class="hint">
        {t(`model.row.${kind}`, {
          name: limit === undefined ? name : limitName(runInstance.value, limit),
        })}{" "}
        {general && <Formula tex={general} />} {absent && t("model.absent")}
      </span>
      <span class="model-numbers">
        {tex.split(/(?=\\le)/).map((side, index) => (
          <Formula key={side} tex={index > 0 ? `{}${side}` : side} params={numbers} />
        ))}
      </span>
      <span class="model-state">
        {t(`model.state.${verdict}`, {
          slack: slack > 1e300 ? Infinity : Number(slack.toPrecision(4)),
        })}
      </span>
    </li>
  );
}
