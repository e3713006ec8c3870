// The best design as a planner's tables, to read and to download.
/** @import { PlanTable } from "capscale" */
/** @import { Result } from "../../model/types" */
import { strToU8, zipSync } from "fflate";
import { PlanTables } from "../../figures/plan-tables.jsx";
import { planOf } from "../../solver/client.js";
import { useAnswer } from "../../solver/use-answer.js";
import { fileStem } from "../../state/file-name.js";
import { runInstance } from "../../state/runs.js";
import { t } from "../../text/messages.js";
import { download } from "../../ui/download.js";
import { Icon } from "../../ui/icon.jsx";
import { Ignored } from "./ignored.jsx";
import { resultText } from "./result-text.js";
import "../../text/own-data.js";

/** @param {PlanTable[]} tables @param {Result} result */
function downloadAll(tables, result) {
  const texts = [
    ...tables.map(({ name, csv }) => [`${name}.csv`, csv]),
    ["result.json", resultText(result)],
  ];
  const zip = zipSync(Object.fromEntries(texts.map(([name, text]) => [name, strToU8(text)])));
  download(`${fileStem()}-plan.zip`, Uint8Array.from(zip), "application/zip");
}

/** @param {{result: Result}} props */
export function Plan({ result }) {
  const { value, error } = useAnswer(() => planOf(runInstance.value, result), result);
  if (error)
    return (
      <p class="banner error" role="alert">
        {error.message}
      </p>
    );
  if (!value) return <p aria-busy="true">{t("plan.working")}</p>;
  const { tables } = value;
  const { upper_bound: cost, status } = result;
  return (
    <>
      <p>{t(status === "optimal" ? "plan.optimal" : "plan.feasible", { cost })}</p>
      <Ignored />
      <div class="row">
        <button type="button" class="primary" onClick={() => downloadAll(tables, result)}>
          <Icon name="download" />
          {t("plan.download")}
        </button>
      </div>
      <PlanTables
        tables={tables}
        onDownload={({ name, csv }) => download(`${fileStem()}-${name}.csv`, csv, "text/csv")}
      />
    </>
  );
}
