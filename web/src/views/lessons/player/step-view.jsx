// One step of a lesson: its words, its figures, and below the words whatever the reader is to do.
import { useErrorBoundary, useLayoutEffect, useRef } from "preact/hooks";
import { wordFault } from "../../../model/lesson-fault.js";
import { t } from "../../../text/messages.js";
import { failedClaims } from "../solving/findings.js";
import { Figures } from "./figures.jsx";
import { Paragraphs, Phrase } from "./prose.jsx";

/** @import { Figure, Step } from "../../../storage/lesson.js" */
/** @typedef {{step: Step, scope: import("../solving/expression.js").Scope, figures: Figure[],
 *   preview?: boolean, children?: preact.ComponentChildren, turner?: preact.ComponentChildren}} StepProps */

/** @param {{ error: Error }} props */
export function Fault({ error }) {
  return (
    <p class="banner error" role="alert">
      {t("lesson.fault", { reason: wordFault(error, t) })}
    </p>
  );
}

/** A formula that cannot be evaluated is its author's to mend, so it is named. @param {StepProps} props */
export function StepView(props) {
  const [error] = useErrorBoundary();
  if (!error) return <StepContent {...props} />;
  return (
    <>
      <Fault error={error} />
      {props.turner}
    </>
  );
}

/** @param {StepProps} props */
function StepContent({ step, scope, figures, preview, children, turner }) {
  const heading = useRef(/** @type {HTMLHeadingElement | null} */ (null));
  useLayoutEffect(() => {
    if (!preview) heading.current?.focus();
  }, []);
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
      <Figures figures={figures} scope={scope} />
      <div class="lesson-task">
        {children}
        {turner}
      </div>
    </div>
  );
}

/** Without `onFinish`, the last step leads nowhere.
 * @param {{index: number, count: number, onTurn: (index: number) => void, onFinish?: () => void,
 *   waiting?: boolean}} props */
export function Turner({ index, count, onTurn, onFinish, waiting = true }) {
  const isLast = index === count - 1;
  return (
    <div class="lesson-turn">
      <button type="button" disabled={index === 0} onClick={() => onTurn(index - 1)}>
        {t("lesson.back")}
      </button>
      <span class="hint">{t("lesson.step", { step: index + 1, steps: count })}</span>
      <button
        type="button"
        class={waiting ? "" : "primary"}
        disabled={isLast && !onFinish}
        onClick={isLast ? onFinish : () => onTurn(index + 1)}
      >
        {isLast && onFinish ? t("lesson.finish") : t("lesson.next")}
      </button>
    </div>
  );
}
