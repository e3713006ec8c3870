import { useState } from "preact/hooks";
import { GlossaryButton } from "../../../figures/glossary/glossary-button.jsx";
import { boundMethod } from "../../../solver/methods.js";
import { useAnswer } from "../../../solver/use-answer.js";
import {
  finish,
  guesses,
  leaveLesson,
  predict,
  resumeLesson,
  withdraw,
} from "../../../state/lessons.js";
import { presenting } from "../../../state/page.js";
import { FIRST_SETTINGS } from "../../../state/settings.js";
import { validLesson } from "../../../storage/lesson.js";
import { t } from "../../../text/messages.js";
import { useClicker } from "../../../ui/use-clicker.js";
import { findings } from "../solving/findings.js";
import { subjectOf } from "../solving/shown.js";
import { useSolver } from "../solving/use-solver.js";
import { inLanguage } from "./prose.jsx";
import { Prediction } from "./question.jsx";
import { Fault, StepView, Turner } from "./step-view.jsx";
import { useFittedType } from "./use-fitted-type.js";
import { plan, watch } from "./watch.js";

/** @import { Scope } from "../solving/expression.js" */
/** @import { Figure, Lesson } from "../../../storage/lesson.js" */

/** The study that its runs on its own network make. @param {Lesson} lesson */
const variantsOf = ({ runs }) =>
  Object.values(runs).flatMap(({ variant, instance, demand_factor: factor }) =>
    variant && !instance && !factor ? [{ ...variant, name: inLanguage(variant.name) }] : [],
  );

/** @param {Lesson} lesson @param {Figure[]} figures @param {Scope} scope */
function explore(lesson, figures, scope) {
  const name = inLanguage(lesson.title);
  /** @type {import("../../../model/types").Source} */
  const source = { kind: "file", name, format: "json", notices: [] };
  const variants = variantsOf(lesson);
  if (variants.length > 0) return void plan(scope.instance, source, variants);
  const { instance, run: { solve, bound } = {} } = subjectOf(lesson, figures, scope);
  const settings = solve ?? {
    method: bound ? boundMethod(bound.relaxation) : FIRST_SETTINGS.method,
  };
  watch(instance, source, settings);
}

/** @param {{ id: string, lesson: Lesson, step: number }} props */
export function LessonPlayer({ id, lesson, step: wanted }) {
  const solver = useSolver(lesson);
  const [done, setDone] = useState(0);
  const { value: scope, error } = useAnswer(
    async () => findings(validLesson(lesson), solver, setDone),
    lesson,
  );
  const count = lesson.steps.length;
  const index = Math.min(wanted, count - 1);
  const step = lesson.steps[index];
  const { question } = step;
  const revealed = question !== undefined && guesses.value.has(question);
  const waiting = question !== undefined && !revealed;
  const figures = (revealed && question.show) || step.show;
  /** @param {number} to */
  const turn = (to) => resumeLesson(id, to);

  // One key takes a class through a lesson: the question, its answer, the next step.
  useClicker(presenting.value, (direction) => {
    if (direction > 0 && waiting) predict(question, null);
    else if (direction < 0 && revealed) withdraw(question);
    else if (lesson.steps[index + direction]) turn(index + direction);
  });
  const frame = useFittedType(presenting.value);

  return (
    <div class="view lesson" ref={frame} data-revealed={revealed}>
      <div class="lesson-head">
        <button type="button" class="quiet" onClick={leaveLesson}>
          {t("lesson.all")}
        </button>
        <h2>{inLanguage(lesson.title)}</h2>
        <GlossaryButton
          worded
          about={JSON.stringify(revealed ? step : { ...step, question: question?.ask })}
        />
        <button
          type="button"
          class="quiet lesson-explore"
          disabled={!scope}
          onClick={() => scope && explore(lesson, [...figures, ...step.show], scope)}
        >
          {t(variantsOf(lesson).length > 0 ? "lesson.explore-plan" : "lesson.explore")}
        </button>
      </div>
      {error && <Fault error={error} />}
      {!scope && !error && (
        <p class="hint row">
          {t("lesson.solving")}
          <progress
            aria-label={t("lesson.solving")}
            value={done}
            max={Object.keys(lesson.runs).length}
          />
        </p>
      )}
      {scope && (
        <StepView
          key={index}
          {...{ step, scope, figures }}
          turner={
            <Turner {...{ index, count, waiting }} onTurn={turn} onFinish={() => finish(id)} />
          }
        >
          {question && <Prediction question={question} scope={scope} />}
        </StepView>
      )}
    </div>
  );
}
