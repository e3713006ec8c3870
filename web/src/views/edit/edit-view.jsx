import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Legend } from "../../figures/legend/legend.jsx";
import { MOST_LABELLED_ARCS } from "../../figures/network/arc-labels.js";
import { faultLegend, featureLegend } from "../../figures/network/legend-keys.js";
import { marksOf } from "../../figures/network/scene.js";
import { hasRules } from "../../model/network.js";
import { anyDesign } from "../../solver/client.js";
import { useAnswer } from "../../solver/use-answer.js";
import { instance as current, editInstance, setInstance } from "../../state/instance.js";
import { showView } from "../../state/page.js";
import { startRun } from "../../state/runs.js";
import { explainInfeasibility } from "../../text/infeasibility.js";
import { t } from "../../text/messages.js";
import { Abridged } from "../../ui/abridged.jsx";
import { Choice } from "../../ui/choice.jsx";
import { download } from "../../ui/download.js";
import { Card, selectorOf } from "./card.jsx";
import { Drawing } from "./drawing.jsx";
import { STARTER } from "./edits.js";
import { REMOVE } from "./fields.jsx";
import { Generator } from "./generator.jsx";
import { Tables } from "./tables.jsx";
import { history, redo, startRecording, undo } from "./undo.js";
import "../../text/editor.js";
import "./editor.css";

/** @import { Instance } from "../../model/types" */
/** @import { Tool } from "./drawing.jsx" */
/** @import { Side } from "./edits.js" */
/** @import { Kind, Selection } from "./fields.jsx" */

/** @type {Tool[]} */
const TOOLS = ["select", "nodes", "arcs", "commodities"];

export function EditView() {
  const instance = current.value;
  const [tool, setTool] = useState(/** @type {Tool} */ ("select"));
  const [table, setTable] = useState(/** @type {Kind | Side} */ ("arcs"));
  const [chosen, setChosen] = useState(/** @type {Selection | null} */ (null));
  const canvas = useRef(/** @type {HTMLDivElement | null} */ (null));
  const check = useCheck(instance);
  const marks = marksOf(instance, check.value?.infeasibility, null);
  const selection = chosen && chosen.index < instance[chosen.kind].length ? chosen : null;
  useLayoutEffect(startRecording, []);

  /** @param {Selection | null} next */
  function select(next) {
    setChosen(next);
    if (next) setTable(next.kind);
  }

  /** @param {string} selector */
  function closeCard(selector) {
    setChosen(null);
    /** @type {SVGElement | null | undefined} */ (canvas.current?.querySelector(selector))?.focus();
  }

  /** The card may hide where a drag is going. What was typed in it is entered first. */
  function makeWay() {
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
    setChosen(null);
  }

  function remove() {
    if (!selection) return;
    closeCard("[data-node]");
    editInstance(REMOVE[selection.kind](instance, selection.index));
  }

  /** @param {KeyboardEvent} event */
  function onKeyDown(event) {
    const key = event.key.toLowerCase();
    if (!(event.target instanceof Element) || event.target.closest("dialog")) return;
    if ((event.ctrlKey || event.metaKey) && (key === "z" || key === "y")) {
      event.preventDefault();
      (key === "y" || event.shiftKey ? redo : undo)();
    } else if (key === "escape" && selection) {
      closeCard(selectorOf(instance, selection));
    } else if (
      (key === "delete" || key === "backspace") &&
      !event.target.matches("input, select")
    ) {
      remove();
    }
  }
  useLayoutEffect(() => {
    document.addEventListener("keydown", onKeyDown);
    return () => document.removeEventListener("keydown", onKeyDown);
  });

  return (
    <div class="view editor">
      <h2 class="visually-hidden">{t("edit.title")}</h2>
      <div class="editor-toolbar">
        <Choice
          label={t("edit.tool")}
          value={tool}
          options={TOOLS.map((value) => ({ value, label: t(`edit.tool.${value}`) }))}
          onChange={(next) => {
            setTool(next);
            setChosen(null);
            if (next !== "select") setTable(next);
          }}
        />
        <Actions instance={instance} onReplace={() => setChosen(null)} />
      </div>
      <div class="editor-figure">
        <p class="hint">
          {t(`edit.help.${tool}`)} {instance.arcs.length <= MOST_LABELLED_ARCS && t("key.costs")}
        </p>
        <div class="editor-canvas" ref={canvas}>
          <div class="editor-network" onPointerDown={makeWay}>
            <Drawing {...{ instance, tool, selection, marks }} onSelect={select} />
          </div>
          {selection && (
            <Card
              instance={instance}
              selection={selection}
              onRemove={remove}
              onClose={() => closeCard(selectorOf(instance, selection))}
            />
          )}
        </div>
        <Legend keys={[...featureLegend(instance), ...faultLegend(marks)]} />
        <Feasibility instance={instance} check={check} />
      </div>
      <Tables
        instance={instance}
        table={table}
        selection={selection}
        onTable={setTable}
        onSelect={select}
      />
    </div>
  );
}

/** @param {{ instance: Instance, onReplace: () => void }} props */
function Actions({ instance, onReplace }) {
  const [generating, setGenerating] = useState(false);
  /** @param {string} label @param {() => void} act */
  const replacing = (label, act, disabled = false) => (
    <button
      type="button"
      disabled={disabled}
      onClick={() => {
        onReplace();
        act();
      }}
    >
      {label}
    </button>
  );
  const save = () =>
    download("instance.json", JSON.stringify(instance, null, 1), "application/json");
  function solve() {
    showView("watch");
    startRun();
  }
  return (
    <div class="row">
      {replacing(t("edit.undo"), undo, history.value.past.length === 0)}
      {replacing(t("edit.redo"), redo, history.value.future.length === 0)}
      {replacing(t("edit.new"), () => setInstance(STARTER, { kind: "edited" }))}
      {replacing(t("edit.random"), () => setGenerating(true))}
      <button type="button" onClick={save}>
        {t("edit.download")}
      </button>
      <button type="button" class="primary" onClick={solve}>
        {t("edit.solve")}
      </button>
      {generating && <Generator onClose={() => setGenerating(false)} />}
    </div>
  );
}

/** Of arcs × commodities: past it, routing after every edit would keep the solver busy. */
const MOST_CHECKED_PAIRS = 50_000;
const CHECK_SECONDS = 2;

/** Whether any design can work. @param {Instance} instance */
function useCheck(instance) {
  const { arcs, commodities } = instance;
  const checked = commodities.length > 0 && arcs.length * commodities.length <= MOST_CHECKED_PAIRS;
  return useAnswer(async () => (checked ? anyDesign(instance, CHECK_SECONDS) : null), instance);
}

/** @param {{ instance: Instance, check: ReturnType<typeof useCheck> }} props */
function Feasibility({ instance, check: { value, error, pending } }) {
  const { nodes, arcs, commodities } = instance;
  const reason = value?.infeasibility;
  const fault = () => (reason ? explainInfeasibility(instance, reason) : error?.message);
  const size = { nodes: nodes.length, arcs: arcs.length, commodities: commodities.length };
  return (
    <p class="editor-check" aria-live="polite" aria-busy={pending} data-testid="feasibility">
      <span class="hint">{t("edit.size", size)}</span>{" "}
      {(reason || error) && (
        <span class="entry-fault">
          <Abridged words={() => t("edit.infeasible", { reason: fault() })} />
        </span>
      )}
      {value?.cost != null && t(hasRules(instance) ? "edit.meets-rules" : "edit.feasible")}
      {value?.cost === null && !reason && t("edit.undecided", { seconds: CHECK_SECONDS })}
    </p>
  );
}
