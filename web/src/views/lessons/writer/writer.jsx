import { useLayoutEffect, useMemo } from "preact/hooks";
import { owned } from "../../../model/owned.js";
import { useAnswer } from "../../../solver/use-answer.js";
import { CAPTURE, openDesk } from "../../../state/desk.js";
import { adoptLesson, FROM_FILE, resumeLesson } from "../../../state/lessons.js";
import { keepPlayedDraft } from "../../../state/own-lessons.js";
import { showView } from "../../../state/page.js";
import { t } from "../../../text/messages.js";
import { DialogButton } from "../../../ui/dialog-button.jsx";
import { IconButton } from "../../../ui/icon.jsx";
import { DeleteButton, Desk, HandOut, ListField, Trouble } from "../desk/desk.jsx";
import { inLanguage } from "../player/prose.jsx";
import { Prediction } from "../player/question.jsx";
import { StepView } from "../player/step-view.jsx";
import { findings } from "../solving/findings.js";
import { useSolver } from "../solving/use-solver.js";
import { shownMoment } from "./capture.js";
import { finished, withMoment } from "./draft.js";
import {
  canUndo,
  deleteDraft,
  draft,
  draftId,
  drafts,
  edit,
  openDraft,
  removeStep,
  startFrom,
  undo,
} from "./drafts.js";
import { faultsOf } from "./faults.js";
import { causeOf, StepForm, WordsField } from "./step-form.jsx";
import "./writer.css";

/** @import { Lesson, Step } from "../../../storage/lesson.js" */
/** @import { Scope } from "../solving/expression.js" */
/** @import { Fault } from "./faults.js" */

const [current, choose] = owned(0);

function capture() {
  edit(withMoment(draft.value, shownMoment()));
  choose(draft.value.steps.length - 1);
}

/** @param {{file: unknown, lessons: Map<string, Lesson>}} props */
export function Writer({ file, lessons }) {
  useLayoutEffect(() => {
    if (file !== CAPTURE) return;
    capture();
    openDesk("write");
  }, [file]);
  const { title, steps, instance, instances, runs, facts } = draft.value;
  const index = Math.min(current.value, steps.length - 1);
  // By value, since an edit in another tab replaces every part of the draft.
  const inputs = useMemo(
    () => JSON.stringify([instance, instances, runs, facts]),
    [instance, instances, runs, facts],
  );
  const solver = useSolver(inputs);
  const { value: scope, error } = useAnswer(
    async () => (steps.length > 0 ? findings(draft.value, solver) : null),
    inputs,
    steps.length > 0,
  );
  const faults = scope ? faultsOf(draft.value, scope) : [];
  const inStep = faults.filter(({ step }) => step === index);
  return (
    <Desk title={t("desk.write")}>
      <div class="desk-columns">
        <div class="panel stack">
          <WordsField
            label={t("write.field.name")}
            text={title}
            onText={(next) => edit({ ...draft.value, title: next })}
          />
          <div class="row">
            <button
              type="button"
              class={steps.length > 0 ? "" : "primary"}
              onClick={() => showView("watch")}
            >
              {t("write.choose")}
            </button>
            <button type="button" onClick={capture}>
              {t("write.capture-shown")}
            </button>
          </div>
          {steps.length === 0 && <p class="hint">{t("write.intro")}</p>}
          {steps.length > 0 && <StepBar index={index} />}
          {steps.length > 0 && (
            <StepForm
              step={steps[index]}
              faults={inStep}
              onStep={(step) => edit({ ...draft.value, steps: steps.with(index, step) })}
            />
          )}
          <Drafts lessons={lessons} />
        </div>
        <div class="stack">
          {error && <Trouble error={error} />}
          {scope && steps.length > 0 && (
            <>
              <Ending faults={faults} index={index} />
              <Preview key={index} step={steps[index]} scope={scope} faults={inStep} />
            </>
          )}
        </div>
      </div>
    </Desk>
  );
}

/** @param {{index: number}} props */
function StepBar({ index }) {
  const { steps } = draft.value;
  /** @param {number} to */
  function move(to) {
    edit({ ...draft.value, steps: steps.with(index, steps[to]).with(to, steps[index]) });
    choose(to);
  }
  return (
    <div class="row writer-steps">
      {steps.map((_, each) => (
        <button key={each} type="button" aria-current={each === index} onClick={() => choose(each)}>
          {t("write.step", { number: each + 1 })}
        </button>
      ))}
      <span class="writer-moves">
        <IconButton
          icon="back"
          label={t("write.earlier")}
          disabled={index === 0}
          onClick={() => move(index - 1)}
        />
        <IconButton
          icon="forward"
          label={t("write.later")}
          disabled={index === steps.length - 1}
          onClick={() => move(index + 1)}
        />
        <IconButton icon="close" label={t("write.remove")} onClick={() => removeStep(index)} />
      </span>
    </div>
  );
}

/** @param {{lessons: Map<string, Lesson>}} props */
function Drafts({ lessons }) {
  /** @type {[string, string][]} */
  const named = [...lessons].map(([id, { title }]) => [id, inLanguage(title)]);
  /** @param {Lesson} lesson */
  const nameOf = ({ title }) => inLanguage(title) ?? t("write.untitled");
  /** @type {[string, string][]} */
  const own = [...new Map(drafts.value).set(draftId.value, draft.value)].map(
    ([id, each], index) => [id, `${index + 1}. ${nameOf(each)}`],
  );
  return (
    <div class="row writer-over">
      <ListField
        label={t("write.start")}
        value=""
        options={[["", "…"], [":empty", t("write.start.empty")], ...named]}
        onChange={(id) => id && startFrom(lessons.get(id))}
      />
      {own.length > 1 && (
        <ListField
          label={t("write.drafts")}
          value={draftId.value}
          options={own}
          onChange={openDraft}
        />
      )}
      {canUndo.value && (
        <button type="button" onClick={undo}>
          {t("write.undo")}
        </button>
      )}
      {drafts.value.has(draftId.value) && (
        <DeleteButton
          key={draftId.value}
          label={t("write.delete")}
          name={nameOf(draft.value)}
          onDelete={deleteDraft}
        />
      )}
    </div>
  );
}

/** What is left to do, or else the ways out. @param {{faults: Fault[], index: number}} props */
function Ending({ faults, index }) {
  if (faults.length > 0) {
    return (
      <div class="panel" data-testid="faults">
        <h3>{t("write.to-do")}</h3>
        <ul class="writer-faults">
          {faults.map((fault) => {
            const field = t(`write.field.${fault.field}`, { number: (fault.choice ?? 0) + 1 });
            const place =
              fault.step === null ? field : t("write.place", { step: fault.step + 1, field });
            return (
              <li key={place}>
                <button type="button" class="link" onClick={() => choose(fault.step ?? index)}>
                  {place}
                </button>
                : {causeOf(fault)}
              </li>
            );
          })}
        </ul>
      </div>
    );
  }
  const file = finished(draft.value);
  function play() {
    keepPlayedDraft(draftId.value, file);
    adoptLesson(file);
    resumeLesson(FROM_FILE, 0);
  }
  return (
    <div class="row">
      <DialogButton label={t("write.hand-out")} class="primary">
        <HandOut
          name={inLanguage(file.title)}
          file={file}
          place={{ lesson: { id: FROM_FILE, step: 0, file } }}
          hint={t("write.hand-out.hint")}
        />
      </DialogButton>
      <button type="button" onClick={play}>
        {t("write.play")}
      </button>
    </div>
  );
}

/** The step as a student sees it, less the fields at fault. @param {{step: Step, scope: Scope, faults: Fault[]}} props */
function Preview({ step, scope, faults }) {
  /** @param {"title" | "text"} name */
  const words = (name) => (faults.some(({ field }) => field === name) ? { en: "…" } : step[name]);
  const asks = step.question && faults.every(({ field }) => field === "title" || field === "text");
  return (
    <section class="writer-preview" aria-label={t("write.preview")}>
      <StepView
        preview
        step={{ ...step, title: words("title"), text: words("text") }}
        scope={scope}
        figures={step.show}
      >
        {asks && step.question && <Prediction question={step.question} scope={scope} />}
      </StepView>
    </section>
  );
}
