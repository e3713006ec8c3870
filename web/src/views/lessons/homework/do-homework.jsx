// The student's side: a name, the task drawn for it, and the file to hand in.
import { useId, useLayoutEffect, useMemo, useState } from "preact/hooks";
import { Board, Verdict } from "../../../figures/board.jsx";
import { everything } from "../../../model/design.js";
import { useAnswer, useRouting } from "../../../solver/use-answer.js";
import { identityOf, LONGEST_NAME, readHomework, writeHandIn } from "../../../storage/homework.js";
import { readNumber } from "../../../text/entries.js";
import { t } from "../../../text/messages.js";
import { allDemands } from "../../../text/names.js";
import { DialogButton } from "../../../ui/dialog-button.jsx";
import { Form } from "../../../ui/form.jsx";
import { Desk, HandOut, TextField, Trouble } from "../desk/desk.jsx";
import { Phrase } from "../player/prose.jsx";
import { StepView, Turner } from "../player/step-view.jsx";
import { useSolver } from "../solving/use-solver.js";
import { assignmentFor, meets, questionsOf } from "./assignment.js";
import { lastStudent, rememberOpened, rememberStudent, workOf } from "./records.js";

/** @import { Homework } from "../../../storage/homework.js" */
/** @import { DesignAssignment, LessonAssignment } from "./assignment.js" */
/** @import { Work } from "./records.js" */
/** @typedef {{homework: Homework, work: Work, onWork: (change: (latest: Work) => Work) => void}} WorkProps */

/** @param {{file: unknown}} props */
export function DoHomework({ file }) {
  const { value: homework, error } = useAnswer(async () => readHomework(file), file ?? null);
  return (
    <Desk title={homework?.title ?? t("desk.homework")}>
      {error && <Trouble error={error} />}
      {homework && <Sitting homework={homework} />}
    </Desk>
  );
}

/** @param {{homework: Homework}} props */
function Sitting({ homework }) {
  useLayoutEffect(() => rememberOpened(homework), [homework]);
  const [student, setStudent] = useState(() => lastStudent(homework));
  const [naming, setNaming] = useState(student === "");
  /** @param {string} name */
  const begin = (name) => {
    rememberStudent(homework, name);
    setStudent(name);
    setNaming(false);
  };
  if (naming) return <NameForm name={student} onBegin={begin} />;
  return (
    <>
      <p>
        {t("homework.drawn-for", { student })}{" "}
        <button type="button" class="link" onClick={() => setNaming(true)}>
          {t("homework.other-name")}
        </button>
      </p>
      <Task {...{ homework, student }} />
    </>
  );
}

/** @param {{name: string, onBegin: (name: string) => void}} props */
function NameForm({ name, onBegin }) {
  const [text, setText] = useState(name);
  const begin = () => text.trim() && onBegin(text.trim());
  return (
    <Form class="panel stack desk-name" onSubmit={begin}>
      <TextField
        label={t("homework.name")}
        value={text}
        onInput={setText}
        maxLength={LONGEST_NAME}
      />
      <p class="hint">{t("homework.name.hint")}</p>
      <button type="submit" class="primary" disabled={!text.trim()}>
        {t("homework.begin")}
      </button>
    </Form>
  );
}

/** @param {{homework: Homework, student: string}} props */
function Task({ homework, student }) {
  const record = useMemo(() => workOf(homework, student), [homework, student]);
  const solver = useSolver(student);
  const { value: task, error } = useAnswer(
    () => assignmentFor(homework, student, solver, record.get().hash),
    student,
  );
  if (error) return <Trouble error={error} />;
  if (!task) return <p class="hint">{t("homework.drawing")}</p>;
  /** Work on other numbers is of no use. @param {Work} work @returns {Work} */
  const onTask = (work) => ({ ...(work.hash === task.hash && work), student, hash: task.hash });
  /** @type {WorkProps} */
  const own = {
    homework,
    work: onTask(record.get()),
    onWork: (change) => record.update((latest) => change(onTask(latest))),
  };
  return task.kind === "design" ? (
    <DesignTask {...own} task={task} />
  ) : (
    <LessonTask {...own} task={task} />
  );
}

/** @param {{homework: Homework, work: Work, answer: object}} props */
function HandIn({ homework, work: { student, hash = "" }, answer }) {
  const file = writeHandIn({
    homework: identityOf(homework),
    student,
    instance_hash: hash,
    ...answer,
  });
  const place = { desk: { name: "mark", file } };
  return (
    <DialogButton label={t("homework.hand-in")} class="primary">
      <HandOut
        name={`${student} ${homework.title}`}
        {...{ file, place }}
        hint={t("homework.hand-in.hint")}
      />
    </DialogButton>
  );
}

/** @param {WorkProps & {task: DesignAssignment}} props */
function DesignTask({ homework, work, onWork, task: { instance, target } }) {
  const built = useMemo(
    () => ({ ...everything(instance), ...(work.open && { open_arcs: work.open }) }),
    [instance, work.open],
  );
  const open = built.open_arcs;
  const routed = useRouting(instance, built);
  const cost = routed.value?.cost ?? null;
  return (
    <div class="desk-columns">
      <div class="panel stack">
        <p data-testid="target" data-value={target}>
          {t("homework.beat", { target })}
        </p>
        <p class="hint">{allDemands(instance)}</p>
        <Verdict instance={instance} routed={routed} />
        {cost !== null && (
          <strong>
            {meets(cost, target)
              ? t("homework.met")
              : t("homework.short", { excess: cost - target })}
          </strong>
        )}
        {routed.value && <HandIn {...{ homework, work }} answer={{ open_arcs: open, cost }} />}
      </div>
      <div class="panel desk-board">
        <Board
          {...{ instance, built }}
          routing={routed.value}
          onChange={({ open_arcs }) => onWork((latest) => ({ ...latest, open: open_arcs }))}
        />
      </div>
    </div>
  );
}

/** Later steps build on the answers to earlier ones, so an answer is final once its step is passed.
 * @param {WorkProps & {task: LessonAssignment}} props */
function LessonTask({ homework, work, onWork, task: { lesson, scope } }) {
  const { reached = 0 } = work;
  const [index, setIndex] = useState(Math.min(reached, lesson.steps.length - 1));
  const [isSkipping, setSkipping] = useState(false);
  const questions = questionsOf(lesson);
  /** @param {Work} own */
  const answersIn = (own) => questions.map((_, place) => own.answers?.[place] ?? null);
  const answers = answersIn(work);
  const step = lesson.steps[index];
  const place = step.question ? questions.indexOf(step.question) : -1;
  /** @param {number | null} answer */
  const onAnswer = (answer) =>
    onWork((latest) => ({ ...latest, answers: answersIn(latest).with(place, answer) }));
  const done = answers.filter((answer) => answer !== null).length;
  const isFinal = index < reached;
  const isUnanswered = answers[place] === null && !isFinal;
  /** @param {number} to */
  function turn(to) {
    if (to > reached)
      onWork((latest) => ({ ...latest, reached: Math.max(to, latest.reached ?? 0) }));
    setSkipping(false);
    setIndex(to);
  }
  /** @param {number} to */
  const onTurn = (to) => (to > index && isUnanswered ? setSkipping(true) : turn(to));
  return (
    <StepView
      key={index}
      step={step}
      scope={scope}
      figures={step.show}
      turner={<Turner index={index} count={lesson.steps.length} onTurn={onTurn} />}
    >
      {step.question && (
        <Answer
          question={step.question}
          answer={answers[place]}
          {...{ scope, onAnswer, isFinal }}
        />
      )}
      {step.question && index < lesson.steps.length - 1 && (
        <p class="hint">{t(isFinal ? "homework.final" : "homework.final-soon")}</p>
      )}
      {isSkipping && isUnanswered && (
        <div class="panel stack" role="alert">
          <p>{t("homework.unanswered")}</p>
          <button type="button" onClick={() => turn(index + 1)}>
            {t("homework.skip")}
          </button>
        </div>
      )}
      <div class="row">
        <HandIn {...{ homework, work }} answer={{ answers }} />
        <span class="hint">{t("homework.answered", { done, all: answers.length })}</span>
      </div>
    </StepView>
  );
}

/** @param {string} text */
function numberIn(text) {
  const entry = readNumber(text);
  return "value" in entry ? entry.value : null;
}

/** Unlike a lesson's question, it does not say what is right.
 * @param {{question: import("../../../storage/lesson.js").Question, scope: LessonAssignment["scope"],
 *   answer: number | null, isFinal: boolean, onAnswer: (answer: number | null) => void}} props */
function Answer({ question, scope, answer, isFinal, onAnswer }) {
  const [lastTyped, setText] = useState("");
  // Another tab may have changed the answer since.
  const text = numberIn(lastTyped) === answer ? lastTyped : String(answer ?? "");
  const id = useId();
  /** @param {string} typed */
  const onInput = (typed) => {
    setText(typed);
    onAnswer(numberIn(typed));
  };
  const fault = text.trim() && answer === null ? t("edit.fault.number") : undefined;
  return (
    <section class="lesson-question" aria-labelledby={id}>
      <p id={id}>
        <Phrase text={question.ask} scope={scope} />
      </p>
      {question.choices?.map((choice, index) => (
        <label key={index} class="homework-choice">
          <input
            type="radio"
            name={id}
            disabled={isFinal}
            checked={answer === index + 1}
            onChange={() => onAnswer(index + 1)}
          />{" "}
          <Phrase text={choice.text} scope={scope} />
        </label>
      )) ?? (
        <TextField
          label={t("homework.answer")}
          value={text}
          disabled={isFinal}
          refused={Boolean(fault)}
          {...{ onInput, fault }}
        />
      )}
    </section>
  );
}
