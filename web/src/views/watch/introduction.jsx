// Above the figure: the teacher's words, or what was read from a file, or what the problem is.

import { FIRST_EXAMPLE } from "../../model/examples.js";
import { featuresOf, totalDemand } from "../../model/network.js";
import { noticesOf } from "../../model/notices.js";
import { entryOf } from "../../solver/methods.js";
import { instance, source } from "../../state/instance.js";
import { note, showView, title } from "../../state/page.js";
import { reviewAgain, uploadOnShow } from "../../state/review.js";
import { runAuto, shownRun } from "../../state/runs.js";
import { settings } from "../../state/settings.js";
import { openDepotExample } from "../../state/study/on-demand.js";
import { hasMessage, t } from "../../text/messages.js";
import { sourceName } from "../../text/names.js";
import { Message } from "../../text/rich.jsx";
import { Notices } from "../../ui/said.jsx";
import { PlanButton } from "./plan-button.jsx";

/** More would take the figures' room. */
const MOST_UNFOLDED = 3;

function autoCouldHelp() {
  const status = shownRun.value?.result?.status;
  const isSettled = status === "optimal" || status === "infeasible";
  return !isSettled && entryOf("auto") && settings.value.method !== "auto";
}

const ToPlan = () => (
  <button type="button" class="link" onClick={() => showView("plan")}>
    {t("intro.to-plan")}
  </button>
);

const ForPlanners = () => (
  <button type="button" class="link" onClick={openDepotExample}>
    {t("intro.for-planners")}
  </button>
);

/** The other examples are exercises, and the first screen stays as calm as they are. */
const looksReal = () =>
  instance.value.coordinates === "geographic" || featuresOf(instance.value).sites;

function WhatWasRead() {
  const { nodes, arcs, commodities } = instance.value;
  const origin = source.value;
  const notices = noticesOf(origin);
  const facts = {
    nodes: nodes.length,
    arcs: arcs.length,
    commodities: commodities.length,
    count: commodities.length,
    demand: totalDemand(instance.value),
  };
  return (
    <div data-testid="reading">
      <div class="what-was-read">
        <strong>{sourceName(origin)}</strong>{" "}
        {origin.kind === "file" && t("intro.read-as", { format: origin.format })}{" "}
        {t("intro.facts", facts)} <ToPlan />
        {autoCouldHelp() && (
          <button type="button" class="link" onClick={runAuto}>
            {t("intro.offer-auto")}
          </button>
        )}
        {uploadOnShow.value && (
          <button type="button" class="link" onClick={() => reviewAgain(uploadOnShow.value)}>
            {t("intro.review")}
          </button>
        )}
        <PlanButton label={t("intro.plan")} class="link" />
      </div>
      {notices.length > MOST_UNFOLDED ? (
        <details>
          <summary>{t("intro.notices", { count: notices.length })}</summary>
          <Notices notices={notices} />
        </details>
      ) : (
        notices.length > 0 && <Notices notices={notices} />
      )}
    </div>
  );
}

export function Introduction() {
  const about = source.value.kind === "example" ? `example.${source.value.id}.about` : "";
  const hasOwnWords = title.value !== "" || note.value !== "";
  return (
    <div class="introduction">
      {title.value && <h2>{title.value}</h2>}
      {note.value && <p class="note">{note.value}</p>}
      {source.value.kind !== "example" && <WhatWasRead />}
      {source.value.kind === "example" && !hasOwnWords && (
        <p>
          <Message id={hasMessage(about) ? about : "intro.problem"} /> {looksReal() && <ToPlan />}
          {source.value.id === FIRST_EXAMPLE && <ForPlanners />}
        </p>
      )}
    </div>
  );
}
