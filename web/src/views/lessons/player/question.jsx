// Predict, then see. The right answer is worked out from the lesson's runs.
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { guesses, predict } from "../../../state/lessons.js";
import { readNumber } from "../../../text/entries.js";
import { t } from "../../../text/messages.js";
import { Form } from "../../../ui/form.jsx";
import { written } from "../solving/blanks.js";
import { answerTo, isRight } from "../solving/findings.js";
import { Paragraphs, Phrase } from "./prose.jsx";

/** @typedef {{ question: import("../../../storage/lesson.js").Question, scope: import("../solving/expression.js").Scope }} Props */

/** @param {Props} props */
export function Prediction({ question, scope }) {
  const guess = guesses.value.get(question);
  const answeredBefore = useRef(guess !== undefined);
  const askId = useId();
  return (
    <section class="lesson-question" aria-labelledby={askId}>
      <p id={askId}>
        <strong>{t("lesson.predict")}</strong> <Phrase text={question.ask} scope={scope} />
      </p>
      {guess === undefined ? (
        <>
          {question.choices ? (
            <Choices question={question} scope={scope} />
          ) : (
            <NumberGuess labelId={askId} onGuess={(value) => predict(question, value)} />
          )}
          <button type="button" class="quiet lesson-skip" onClick={() => predict(question, null)}>
            {t("lesson.reveal")}
          </button>
        </>
      ) : (
        <Answer question={question} scope={scope} guess={guess} fresh={!answeredBefore.current} />
      )}
    </section>
  );
}

/** @param {Props} props */
function Choices({ question, scope }) {
  return question.choices?.map(({ text }, index) => (
    <button
      key={index}
      type="button"
      class="lesson-choice"
      onClick={() => predict(question, index)}
    >
      <span>
        <Phrase text={text} scope={scope} />
      </span>
    </button>
  ));
}

/** @param {{ labelId: string, onGuess: (value: number) => void }} props */
function NumberGuess({ labelId, onGuess }) {
  const [text, setText] = useState("");
  const [refused, setRefused] = useState(false);

  function submit() {
    const entry = readNumber(text);
    if ("value" in entry) onGuess(entry.value);
    else setRefused(true);
  }

  return (
    <Form class="row" onSubmit={submit}>
      <input
        type="text"
        size={8}
        autocomplete="off"
        aria-labelledby={labelId}
        aria-invalid={refused}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
      />
      <button type="submit" class="primary">
        {t("lesson.check")}
      </button>
      {refused && <p role="alert">{t("edit.fault.number")}</p>}
    </Form>
  );
}

/** @param {Props & { guess: number | null, fresh: boolean }} props */
function Answer({ question, scope, guess, fresh }) {
  const holder = useRef(/** @type {HTMLDivElement | null} */ (null));
  // The control that had the focus is gone, and a screen reader should hear the answer.
  useLayoutEffect(() => {
    if (fresh) holder.current?.focus();
  }, []);
  const right = guess !== null && isRight(question, guess, scope);
  /** @param {number} value */
  const inWords = (value) =>
    question.choices ? (
      <Phrase text={question.choices[value].text} scope={scope} />
    ) : (
      written(value)
    );
  return (
    <div
      class="lesson-answer"
      ref={holder}
      tabIndex={-1}
      data-testid="answer"
      data-right={String(right)}
    >
      {guess !== null && !right && (
        <p class="hint">
          {t("lesson.yours")} {inWords(guess)}
        </p>
      )}
      <p>
        <strong>
          {right ? t("lesson.right") : t("lesson.answer")} {inWords(answerTo(question, scope))}
        </strong>
      </p>
      <Paragraphs text={question.explain} scope={scope} />
    </div>
  );
}
