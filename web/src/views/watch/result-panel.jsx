/** @import { Result } from "../../model/types" */
/** @import { Run } from "../../model/run" */
import { splitCost } from "../../model/design.js";
import { instance } from "../../state/instance.js";
import { keepRun, shownRun } from "../../state/runs.js";
import { t } from "../../text/messages.js";
import { arcName, listOf, verdictOf } from "../../text/names.js";
import { download } from "../../ui/download.js";
import { Figure } from "../../ui/figure.jsx";
import { Icon } from "../../ui/icon.jsx";
import { ExportMenu } from "./export-menu.jsx";

const MOST_ARCS_LISTED = 150;

/** With the instance inside, the file can be opened and verified alone. @param {Result} result */
function downloadResult(result) {
  const text = JSON.stringify({ ...result, instance: instance.value });
  download("capscale-result.json", text, "application/json");
}

/** @param {{result: Result}} props */
function BestDesign({ result: { upper_bound: cost, open_arcs: open } }) {
  if (cost === null) return null;
  const shown = instance.value;
  const { building, routing } = splitCost(shown, { cost, open_arcs: open });
  const names = open.map((arc) => arcName(shown, arc - 1).replaceAll(" ", "\u00a0"));
  return (
    <>
      <div class="costs">
        <Figure label={t("result.cost")} tone="upper" value={cost} />
        <Figure label={t("result.building")} value={building} />
        <Figure label={t("result.routing")} value={routing} />
      </div>
      <details open={open.length <= 20}>
        <summary>{t("result.open-arcs", { open: open.length, all: shown.arcs.length })}</summary>
        <p class="hint">{listOf(names, MOST_ARCS_LISTED)}</p>
      </details>
    </>
  );
}

/** @param {Run | null} run */
function conclusion(run) {
  if (!run?.result) return run && !run.running ? verdictOf(run) : t("result.none");
  const { relaxation, status, lower_bound } = run.result;
  if (run.reported) return t("result.reported");
  return t(relaxation && lower_bound !== null ? "result.bound" : `result.${status}`);
}

export function ResultPanel() {
  const run = shownRun.value;
  const result = run?.result;
  return (
    <section class="panel stack" aria-labelledby="result-title">
      <h2 id="result-title">{t("result.title")}</h2>
      <p>{conclusion(run)}</p>
      {result && <BestDesign result={result} />}
      <div class="row">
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
