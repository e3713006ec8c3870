import { useEffect, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { OverlayChart } from "../../../figures/chart/overlay-chart.jsx";
import { LONGEST_RULE, PAPER_RULE, parseRule, RULE_NAMES, RuleFault } from "../../../model/rule.js";
import { entryOf } from "../../../solver/methods.js";
import { openDesk } from "../../../state/desk.js";
import { visitor } from "../../../state/remembering.js";
import { chooseRuleMethod, RULE_METHODS, ruleMethod } from "../../../state/rule.js";
import { load, store } from "../../../storage/browser.js";
import { t } from "../../../text/messages.js";
import { methodName, sourceName } from "../../../text/names.js";
import { formatNumber } from "../../../text/numbers.js";
import { Message } from "../../../text/rich.jsx";
import { DataTable } from "../../../ui/data-table.jsx";
import { Desk, ListField, Trouble } from "../desk/desk.jsx";
import { watch } from "../player/watch.js";
import { stoppedBy } from "../solving/page-solver.js";
import { ITERATIONS, outcomeOf, race, TRACKS } from "./race.js";
import "./rule.css";

/** @import { Settings } from "../../../model/types" */
/** @import { Heat, Lap } from "./race.js" */

const IDEAS = {
  paper: PAPER_RULE,
  jump: "load",
  ratio: "capacity * openness ^ lambda",
  hurry: "capacity + min(1, iteration / 30) * (capacity * openness - capacity)",
};

/** @param {string} rule */
function faultOf(rule) {
  try {
    parseRule(rule);
    return null;
  } catch (fault) {
    if (fault instanceof RuleFault) return fault;
    throw fault;
  }
}

/** The rule is the desk's file, so that a link or saved page carries it. @param {string} rule */
function setRule(rule) {
  openDesk("rule", rule);
  if (!visitor.value) store("rule", rule);
}

/** @param {{file: unknown}} props */
export function RuleDesk({ file }) {
  const rule =
    typeof file === "string"
      ? file
      : (load("rule", (kept) => typeof kept === "string") ?? PAPER_RULE);
  useEffect(() => openDesk("rule", rule), [rule]);
  const method = ruleMethod.value;
  const [raced, setRaced] = useState(
    /** @type {{settings: Settings, heats: Heat[], error?: Error} | null} */ (null),
  );
  const [racing, setRacing] = useState(false);
  const stopper = useRef(new AbortController());
  // A race and its score belong to one rule on one LP.
  useLayoutEffect(() => () => stopper.current.abort(), [rule, method]);
  const isCurrent = raced?.settings.rule === rule && raced?.settings.method === method;
  const fault = faultOf(rule);

  async function start() {
    stopper.current = new AbortController();
    const { signal } = stopper.current;
    const settings = { method, rule };
    /** @type {Heat[]} */
    let heats = [];
    setRaced({ settings, heats });
    setRacing(true);
    try {
      for await (const heat of race(settings, stoppedBy(signal))) {
        heats = [...heats, heat];
        setRaced({ settings, heats });
      }
    } catch (error) {
      if (!signal.aborted) setRaced({ settings, heats, error: Object(error) });
    }
    setRacing(false);
  }

  return (
    <Desk title={t("desk.rule")}>
      <div class="desk-columns">
        <div class="panel stack">
          <p>
            <Message id="rule.intro" />
          </p>
          <RuleField rule={rule} fault={fault} />
          <p class="hint row">
            {t("rule.ideas")}
            {Object.entries(IDEAS).map(([name, idea]) => (
              <button key={name} type="button" class="link rule-idea" onClick={() => setRule(idea)}>
                {t(`rule.idea.${name}`)}
              </button>
            ))}
          </p>
          <div class="row rule-start">
            <ListField
              label={t("rule.lp")}
              value={method}
              options={RULE_METHODS.map((name) => [name, methodName(name)])}
              onChange={chooseRuleMethod}
            />
            <button
              type="button"
              class="primary"
              disabled={!racing && fault !== null}
              onClick={racing ? () => stopper.current.abort() : start}
            >
              {racing ? t("rule.halt") : t("rule.race")}
            </button>
          </div>
          <dl class="rule-names hint">
            {RULE_NAMES.map((name) => (
              <div key={name}>
                <dt>
                  <code>{name}</code>
                </dt>
                <dd>
                  <Message
                    id={`rule.name.${name}`}
                    params={{ lambda: entryOf(method)?.defaults.lambda }}
                  />
                </dd>
              </div>
            ))}
          </dl>
          <p class="hint">{t("rule.operators")}</p>
        </div>
        <div class="panel stack">
          <p class="hint">{t("rule.terms", { count: TRACKS.length, iterations: ITERATIONS })}</p>
          {raced && isCurrent && <Results {...raced} racing={racing} />}
        </div>
      </div>
    </Desk>
  );
}

/** @param {{rule: string, fault: RuleFault | null}} props */
function RuleField({ rule, fault }) {
  const id = useId();
  const end = fault ? fault.at + Math.max(1, fault.word.length) : 0;
  return (
    <div class="field rule-field">
      <label for={id}>{t("rule.field")}</label>
      <textarea
        id={id}
        rows={2}
        spellcheck={false}
        autocapitalize="off"
        value={rule}
        aria-invalid={fault !== null}
        aria-describedby={`${id}-fault`}
        onInput={(event) => setRule(event.currentTarget.value)}
      />
      <div id={`${id}-fault`} aria-live="polite" data-testid="rule-fault">
        {fault && (
          <>
            <p class="field-fault">
              {t(`rule.fault.${fault.reason}`, { word: fault.word, most: LONGEST_RULE })}
            </p>
            <pre class="excerpt">
              <code>
                {rule.slice(0, fault.at)}
                <mark>{rule.slice(fault.at, end) || "…"}</mark>
                {rule.slice(end, LONGEST_RULE)}
              </code>
            </pre>
          </>
        )}
      </div>
    </div>
  );
}

/** @param {Heat} heat */
const nameOf = ({ source }) =>
  source.kind === "generated"
    ? t(`rule.class.${source.recipe.costs}.${source.recipe.capacity}`)
    : sourceName(source);

/** @param {Lap} lap */
const foundAt = ({ rows, cost }) =>
  cost === null ? null : rows.find((row) => row.upper_bound === cost)?.iteration;

/** @param {Lap} lap */
const costOf = (lap) =>
  lap.cost === null ? "–" : `${formatNumber(lap.cost)} (${formatNumber(foundAt(lap))})`;

/** @param {{settings: Settings, heats: Heat[], error?: Error, racing: boolean}} props */
function Results({ settings, heats, error, racing }) {
  const [chosen, choose] = useState(0);
  const shown = heats[chosen] ?? heats[0];
  /** @param {string} outcome */
  const count = (outcome) => heats.filter((heat) => outcomeOf(heat) === outcome).length;
  const fault = error ?? heats.find(({ own }) => own.fault)?.own.fault;
  const unsettled = heats.filter(
    ({ own, paper }) => !own.fault && own.unsettled > 2 * paper.unsettled + 2,
  ).length;
  /** @param {string} name @param {(heat: Heat, index: number) => import("preact").ComponentChildren} cell @param {boolean} [numeric] */
  const column = (name, cell, numeric) => ({
    heading: t(`rule.column.${name}`),
    cell: (/** @type {number} */ index) => cell(heats[index], index),
    numeric,
  });
  const columns = [
    column("network", (heat, index) => (
      <button type="button" class="link" onClick={() => choose(index)}>
        {nameOf(heat)}
      </button>
    )),
    column("paper", ({ paper }) => costOf(paper), true),
    column("own", ({ own }) => costOf(own), true),
    column("outcome", (heat) => (heat.own.fault ? t("rule.failed") : t(`rule.${outcomeOf(heat)}`))),
  ];
  return (
    <>
      <p role="status" data-testid="race" data-state={racing ? "running" : "done"}>
        <strong>
          {t("rule.score", { won: count("won"), tied: count("tied"), lost: count("lost") })}
        </strong>{" "}
        {racing && t("rule.racing")}
        {unsettled > 0 && t("rule.unsettled", { count: unsettled })}{" "}
        {heats.some(({ own }) => own.late) && t("rule.late")}
      </p>
      {fault && <Trouble error={fault} lead={t("rule.refused")} />}
      <DataTable
        caption={t("rule.results")}
        columns={columns}
        count={heats.length}
        current={chosen}
      />
      {shown && (
        <>
          <div class="row">
            <h3>{nameOf(shown)}</h3>
            <button
              type="button"
              class="link"
              onClick={() =>
                watch(shown.instance, shown.source, { ...settings, iterations: ITERATIONS })
              }
            >
              {t("rule.watch")}
            </button>
          </div>
          <div class="desk-chart">
            <OverlayChart
              series={[
                { label: t("rule.paper"), rows: shown.paper.rows },
                { label: t("rule.own"), rows: shown.own.rows },
              ]}
            />
          </div>
        </>
      )}
    </>
  );
}
