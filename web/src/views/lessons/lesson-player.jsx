import { useErrorBoundary, useLayoutEffect, useRef } from "preact/hooks";
import { solver } from "../../solver/client.js";
import { boundMethod } from "../../solver/methods.js";
import { runTeam } from "../../solver/team.js";
import { useAnswer } from "../../solver/use-answer.js";
import { setInstance } from "../../state/instance.js";
import { finish, guesses, leaveLesson, resumeLesson } from "../../state/lessons.js";
import { showView } from "../../state/page.js";
import { enterVisitorMode } from "../../state/remembering.js";
import { startRun } from "../../state/runs.js";
import { ownNetwork } from "../../state/saved-work.js";
import { FIRST_SETTINGS } from "../../state/settings.js";
import { validLesson } from "../../storage/lesson.js";
import { t } from "../../text/messages.js";
import { Figures } from "./figures.jsx";
import { failedClaims, findings } from "./findings.js";
import { inLanguage, Paragraphs, Phrase } from "./prose.jsx";
import { Prediction } from "./question.jsx";

/** @import { Scope } from "./expression.js" */
/** @import { Lesson, Step } from "../../storage/lesson.js" */

/** @param {Lesson} lesson */
const solveLesson = async (lesson) => findings(validLesson(lesson), { ...solver, run: runTeam });

/** Opens the lesson's network in the main view, leaving the visitor's own stored. @param {Lesson} lesson @param {Scope} scope */
function explore(lesson, scope) {
  if (ownNetwork.value) enterVisitorMode();
  const name = inLanguage(lesson.title);
  setInstance(scope.instance, { kind: "file", name, format: "json", notices: [] });
  showView("watch");
  const runs = Object.values(lesson.runs);
  const { solve, bound } = runs.find((run) => !run.route && run.solve?.method !== "exact") ?? {};
  startRun(
    solve ?? { method: bound ? boundMethod(bound.relaxation ?? "") : FIRST_SETTINGS.method },
  );
}

/** @param {{ id: string, lesson: Lesson, step: number }} props */
export function LessonPlayer({ id, lesson, step: wanted }) {
  const { value: scope, error } = useAnswer(() => solveLesson(lesson), lesson);
  const count = lesson.steps.length;
  const index = Math.min(wanted, count - 1);
  function next() {
    if (index < count - 1) return resumeLesson(id, index + 1);
    finish(id);
  }
  const question = lesson.steps[index].question;
  const waiting = question && !guesses.value.has(question);

  return (
    <div class="view lesson">
      <div class="lesson-head">
        <button type="button" class="quiet" onClick={leaveLesson}>
          {t("lesson.all")}
        </button>
        <h2>{inLanguage(lesson.title)}</h2>
        <button
          type="button"
          class="quiet"
          disabled={!scope}
          onClick={() => scope && explore(lesson, scope)}
        >
          {t("lesson.explore")}
        </button>
      </div>
      {error && <Fault error={error} />}
      {!scope && !error && <p class="hint">{t("lesson.solving")}</p>}
      {scope && (
        <StepView key={index} step={lesson.steps[index]} scope={scope}>
          <div class="lesson-turn">
            <button
              type="button"
              disabled={index === 0}
              onClick={() => resumeLesson(id, index - 1)}
            >
              {t("lesson.back")}
            </button>
            <span class="hint">{t("lesson.step", { step: index + 1, steps: count })}</span>
            <button type="button" class={waiting ? "" : "primary"} onClick={next}>
              {index < count - 1 ? t("lesson.next") : t("lesson.finish")}
            </button>
          </div>
        </StepView>
      )}
    </div>
  );
}

/** @param {{ error: Error }} props */
export function Fault({ error }) {
  return (
    <p class="banner error" role="alert">
      {t("lesson.fault", { reason: error.message })}
    </p>
  );
}

/** @typedef {{ step: Step, scope: Scope, children: preact.ComponentChildren }} StepProps */

/** A formula that cannot be evaluated is its author's to mend, so it is named. @param {StepProps} props */
function StepView(props) {
  const [error] = useErrorBoundary();
  if (!error) return <StepContent {...props} />;
  return (
    <>
      <Fault error={error} />
      {props.children}
    </>
  );
}

/** @param {StepProps} props */
function StepContent({ step, scope, children }) {
  const heading = useRef(/** @type {HTMLHeadingElement | null} */ (null));
  useLayoutEffect(() => heading.current?.focus(), []);
  const { question } = step;
  const revealed = question && guesses.value.has(question) ? question.show : undefined;
  return (
    <div class="lesson-step">
      <div class="lesson-text">
        <h3 ref={heading} tabIndex={-1}>
          <Phrase text={step.title} scope={scope} />
        </h3>
        <Paragraphs text={step.text} scope={scope} />
        {failedClaims(step, scope).map((claim) => (
          <p key={claim} class="banner error" role="alert">
            {t("lesson.untrue", { claim })}
          </p>
        ))}
      </div>
      <Figures figures={revealed ?? step.show} scope={scope} />
      <div class="lesson-task">
        {question && <Prediction question={question} scope={scope} />}
        {children}
      </div>
    </div>
  );
}
