// Brings back the runs of a link or a saved page: each is run again, or else shown as reported.
/** @import { Focus } from "../../storage/fields.js" */
/** @import { Outcome, SentRun } from "./replay.js" */
import { t } from "../../text/messages.js";
import { addRun, keepRun, rememberDesign, shownRun, showRun } from "../runs.js";
import { goTo } from "../timeline.js";
import { aboutLesson, turnToLine, turnToPair } from "./focus.js";
import { replay } from "./replay.js";
import { aboutReplay, tell } from "./sentences.js";

/** @param {SentRun[]} sent @param {number | null} shown its place among them @param {Focus} focus */
export async function restoreRuns(sent, shown, focus) {
  /** @type {{id?: number, outcome: Outcome | null}[]} */
  const opened = [];
  for (const { settings, moment, result, design } of sent) {
    const isPatient = opened.every(({ outcome }) => outcome !== "stopped");
    const before = shownRun.value?.id;
    const outcome = isPatient && settings ? await replay(settings, moment) : null;
    if (outcome === "left") return;
    const own = shownRun.value?.id === before ? null : shownRun.value;
    const run = outcome === "same" || !result ? own : addRun(result, { reported: true });
    if (run?.reported && design) rememberDesign(run, design);
    if (run && (sent.length > 1 || run.reported)) keepRun(run.id);
    opened.push({ id: run?.id, outcome });
  }

  const ids = opened.map(({ id }) => id);
  turnToPair(focus, ids);
  if (shown !== null && ids[shown] !== undefined) {
    showRun(ids[shown]);
    goTo(sent[shown].moment.iteration);
    turnToLine(focus);
  }
  tell([
    aboutLesson(focus),
    ...(shown === null ? [] : aboutReplay(sent[shown], opened[shown].outcome)),
    sent.some(({ result }) => !result) && (() => t("share.opened.bad_design")),
  ]);
}
