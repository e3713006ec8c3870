// What the sender sees and the recipient will not. State that `currentFocus` does not carry belongs here.
/** @import { Run } from "../../model/run" */
import { desk } from "../../state/desk.js";
import { place } from "../../state/lessons.js";
import { note, title, view } from "../../state/page.js";
import { runs, shownRun } from "../../state/runs.js";
import { hadClock } from "../../state/shared/stored-settings.js";
import { t } from "../../text/messages.js";
import { runsInLink } from "./make-link.js";
import { momentOf } from "./moment.js";

/** Timing decides how such a run goes. @param {Run} run */
const mayDiffer = ({ result, settings, reported }) =>
  reported || !result || hadClock(result) || (settings.threads ?? 1) > 1;

/** A long run keeps only its latest designs, and a reported one only those sent. @param {Run} run */
function lacksDesign(run) {
  const { upper, design } = momentOf(run);
  return upper !== null && design === null;
}

/** Of a link and a file alike. */
export function LeftOutOfView() {
  const inLessons = place.value ? "lesson" : (desk.value?.name ?? "lessons");
  const name = view.value === "lessons" ? inLessons : view.value;
  return <p class="hint">{t(`share.left_out.${name}`)}</p>;
}

export function LeftOutOfLink() {
  const sent = runsInLink();
  return (
    <Warning
      keys={[
        view.value !== "plan" && sent.length < runs.value.length && "share.link.one_run",
        sent.some(mayDiffer) && "share.link.may_differ",
        sent.some(lacksDesign) && "share.no_design",
        Boolean(title.value || note.value) && "share.link.no_note",
      ]}
    />
  );
}

export function LeftOutOfFile() {
  const shown = shownRun.value;
  return (
    <Warning
      keys={[
        runs.value.some(({ running }) => running) && "share.file.running",
        runs.value.some(({ running, result }) => !running && !result) && "share.file.no_result",
        runs.value.some((run) => run.result && mayDiffer(run)) && "share.file.may_differ",
        Boolean(shown?.result && lacksDesign(shown)) && "share.no_design",
      ]}
    />
  );
}

/** @param {{keys: (string | false)[]}} props */
function Warning({ keys }) {
  const sentences = keys.flatMap((key) => (key ? t(key) : []));
  return sentences.length > 0 ? <p class="share-warning">{sentences.join(" ")}</p> : null;
}
