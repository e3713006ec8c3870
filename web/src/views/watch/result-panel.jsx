/** @import { Instance, Result } from "../../model/types" */
/** @import { Run } from "../../model/run" */
import { modulesLabel, siteLabels } from "../../figures/network/arc-labels.js";
import { modulesByArc } from "../../model/design.js";
import { featuresOf } from "../../model/network.js";
import { costsOf } from "../../solver/client.js";
import { useAnswer } from "../../solver/use-answer.js";
import { keepRun, shownRun } from "../../state/runs.js";
import { t } from "../../text/messages.js";
import { arcName, listOf, nodeList, verdictOf } from "../../text/names.js";
import { Abridged } from "../../ui/abridged.jsx";
import { download } from "../../ui/download.js";
import { Figure } from "../../ui/figure.jsx";
import { Icon } from "../../ui/icon.jsx";
import { ExportMenu } from "./export-menu.jsx";
import { Ignored } from "./ignored.jsx";
import { PlanButton } from "./plan-button.jsx";
import { resultText } from "./result-text.js";

const MOST_ARCS_LISTED = 150;
const MOST_NODES_LISTED = 20;

/** @param {Result} result */
const downloadResult = (result) =>
  download("capscale-result.json", resultText(result), "application/json");

/** @param {{instance: Instance, result: Result}} props */
function BestDesign({ instance: shown, result }) {
  const { upper_bound: cost, open_arcs: open, open_nodes: sites = [], unserved = [] } = result;
  const has = featuresOf(shown);
  const { value: costs, error } = useAnswer(() => costsOf(shown, result), result);
  const bought = modulesByArc(result.modules);
  const names = open.map((arc) => {
    const modules = modulesLabel(shown.arcs[arc - 1], bought.get(arc - 1));
    return `${arcName(shown, arc - 1)}${modules ? ` (${modules})` : ""}`.replaceAll(" ", "\u00a0");
  });
  const missed = () => ({
    amount: unserved.reduce((sum, { amount }) => sum + amount, 0),
    nodes: nodeList(shown, [...new Set(unserved.map(({ node }) => node))], MOST_NODES_LISTED),
  });
  return (
    <>
      <div class="costs">
        <Figure label={t("result.cost")} tone="upper" value={cost} />
        <Figure label={t("result.building")} value={costs?.links ?? null} />
        {has.modules && <Figure label={t("result.modules")} value={costs?.modules ?? null} />}
        {has.sites && <Figure label={t("result.sites")} value={costs?.sites ?? null} />}
        <Figure label={t("result.routing")} value={costs?.flow ?? null} />
        {has.penalty && <Figure label={t("result.penalties")} value={costs?.penalties ?? null} />}
      </div>
      {error && <p class="hint">{error.message}</p>}
      <Ignored />
      {sites.length > 0 && (
        <p>
          <Abridged
            words={() =>
              t("result.open-sites", {
                sites: listOf(siteLabels(shown, result), MOST_NODES_LISTED),
              })
            }
          />
        </p>
      )}
      {unserved.length > 0 && (
        <p>
          <Abridged words={() => t("result.unserved", missed())} />
        </p>
      )}
      <details open={open.length <= 20}>
        <summary>{t("result.open-arcs", { open: open.length, all: shown.arcs.length })}</summary>
        <p class="hint">
          <Abridged words={() => listOf(names, MOST_ARCS_LISTED)} />
        </p>
      </details>
    </>
  );
}

/** @param {Run | null} run */
function conclusion(run) {
  if (!run?.result) return run && !run.running ? verdictOf(run) : t("result.none");
  const { relaxation, status, lower_bound } = run.result;
  if (run.reported) return t("result.reported");
  if (run.result.infeasibility?.kind === "rule") return t("result.ruled-out");
  return t(relaxation && lower_bound !== null ? "result.bound" : `result.${status}`);
}

export function ResultPanel() {
  const run = shownRun.value;
  const result = run?.result;
  return (
    <section class="panel stack" aria-labelledby="result-title">
      <h2 id="result-title">{t("result.title")}</h2>
      <p>{conclusion(run)}</p>
      {run && result && result.upper_bound !== null && (
        <BestDesign instance={run.instance} result={result} />
      )}
      <div class="row">
        <PlanButton label={t("plan.button")} class="primary" />
        <button type="button" disabled={!result} onClick={() => result && downloadResult(result)}>
          <Icon name="download" />
          {t("result.download")}
        </button>
        <ExportMenu />
        <button type="button" disabled={!run || run.kept} onClick={() => run && keepRun(run.id)}>
          {t(run?.kept ? "result.kept" : "result.keep")}
        </button>
      </div>
    </section>
  );
}
