/** @import { Entry } from "../../state/study/study.js" */
import { PlanTables } from "../../figures/plan-tables.jsx";
import { useAnswer } from "../../solver/use-answer.js";
import { tablesOf } from "../../state/study/study.js";
import { t } from "../../text/messages.js";
import { NoDesign } from "./no-design.jsx";
import { Trouble } from "./outcome.jsx";
import { isBusy } from "./wording.js";

/** @param {{entry: Entry}} props */
function Tables({ entry }) {
  const { value, error } = useAnswer(() => tablesOf(entry.name), entry.result);
  return (
    <div class="stack panel">
      <h2>{entry.name}</h2>
      <Trouble entry={entry} />
      {value ? (
        <PlanTables tables={value.tables} />
      ) : (
        <p role="status">{error?.message ?? t("planner.tables.working")}</p>
      )}
    </div>
  );
}

/** @param {{entry: Entry}} props */
export const TablesPane = ({ entry }) =>
  entry.result?.overview && !isBusy(entry) ? <Tables entry={entry} /> : <NoDesign entry={entry} />;
