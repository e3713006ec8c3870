/** @import { Question } from "capscale" */
/** @import { Choice } from "../../../model/choices.js" */
import { useRef } from "preact/hooks";
import { choose } from "../../../state/review.js";
import { Said } from "../../../ui/said.jsx";
import { answerName } from "./meanings.js";

/** @param {{question: Question, chosen?: number}} props */
function Asked({ question, chosen }) {
  const { message, coded, answers } = question;
  return (
    <fieldset class={chosen === undefined ? "question open" : "question"}>
      <legend>
        <span role={chosen === undefined ? "alert" : undefined}>
          <Said coded={coded} />
        </span>
      </legend>
      <div class="row">
        {answers.map(({ label, options }, answer) => (
          <button
            key={answer}
            type="button"
            aria-pressed={answer === chosen}
            onClick={() => choose({ about: message, options, question, answer })}
          >
            {answerName(label, options)}
          </button>
        ))}
      </div>
    </fieldset>
  );
}

/** An answered question stays in its place, so that the answer can be changed.
 * @param {{open: Question[], choices: Choice[]}} props */
export function Questions({ open, choices }) {
  const order = useRef(/** @type {Set<string>} */ (new Set())).current;
  const all = [...choices.flatMap(({ question }) => question ?? []), ...open];
  for (const { message } of all) order.add(message);
  return [...order].map((message) => {
    const question = all.find((each) => each.message === message);
    const chosen = choices.find(({ about }) => about === message)?.answer;
    return question && <Asked key={message} question={question} chosen={chosen} />;
  });
}
