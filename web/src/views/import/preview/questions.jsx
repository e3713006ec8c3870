/** @import { Question } from "capscale" */
/** @import { Review } from "../../../state/review.js" */
import { useId, useRef } from "preact/hooks";
import { optionsOf } from "../../../model/choices.js";
import { choose, openIn } from "../../../state/review.js";
import { readNumber } from "../../../text/entries.js";
import { t } from "../../../text/messages.js";
import { Form } from "../../../ui/form.jsx";
import { edit, questionBehind } from "./editing.js";
import { NumberField, TextField } from "./fields.jsx";
import { answerName, numberAsked } from "./meanings.js";
import { Placed, withPlace } from "./placed.jsx";

const LONGEST = "max-distance";

/** @param {{review: Review, question: Pick<Question, "coded"> & Partial<Question>, isOpen: boolean,
 *   children: preact.ComponentChildren}} props */
function Frame({ review, question: { coded, table, answers = [] }, isOpen, children }) {
  const labelId = useId();
  const { error, tables = [] } = (isOpen && review.proposal?.preview) || {};
  const about = tables[table ?? -1];
  // A question about one cell or note has only its place to be found by.
  const placed = about?.line === error?.place?.line ? undefined : withPlace(coded, error?.coded);
  const isOfAllLanes = numberAsked({ answers })?.name === "detour";
  const name = !placed && !isOfAllLanes && tables.length > 1 && about?.name;
  return (
    <fieldset class={isOpen ? "question open stack" : "question stack"} aria-labelledby={labelId}>
      {name && <p class="hint">{t("preview.about-table", { name })}</p>}
      <div
        id={labelId}
        class={placed ? undefined : "question-text"}
        role={isOpen ? "alert" : undefined}
      >
        <Placed coded={placed ?? coded} place={placed ? error?.place : undefined} />
      </div>
      {children}
    </fieldset>
  );
}

/** No question asks for it, as it is optional. @param {{review: Review}} props */
const LongestLane = ({ review }) => (
  <div class="preview-fields">
    <TextField
      label={t("preview.answer.longest")}
      value={optionsOf(review.choices).answers?.[LONGEST]}
      read={readNumber}
      onEnter={(value) =>
        choose({
          about: LONGEST,
          options: value === undefined ? {} : { answers: { [LONGEST]: String(value) } },
        })
      }
    />
  </div>
);

/** @param {{review: Review, question: Question, chosen?: number}} props */
function Answers({ review, question, chosen }) {
  const { message: about, answers } = question;
  const number = numberAsked(question);
  // The reader's rate is only an example, and must not be taken for advice.
  const isRate = number?.name?.startsWith("rate");
  const topic = isRate ? "rate" : "number";
  const given = review.choices.find((choice) => choice.about === about)?.options;
  const inForce = given && numberAsked({ answers: [{ label: "", options: given }] })?.suggested;
  return (
    <>
      <div class="row">
        {(isRate ? [] : answers).map(({ label, options }, answer) => (
          <button
            key={answer}
            type="button"
            aria-pressed={answer === chosen}
            onClick={() => choose({ about, options, question, answer })}
          >
            {answerName(label, options)}
          </button>
        ))}
      </div>
      {number && (
        <Form
          class="row preview-number"
          onSubmit={(data) =>
            choose({
              about,
              options: number.options(String(data.get("number"))),
              question,
              answer: -1,
            })
          }
        >
          <NumberField
            label={t(`preview.answer.${topic}`)}
            name="number"
            required
            defaultValue={chosen === -1 ? inForce : undefined}
          />
          <button type="submit" aria-pressed={chosen === -1}>
            {t(`preview.answer.use-${topic}`)}
          </button>
          {inForce && <p role="status">{t("preview.answer.in-force", { value: inForce })}</p>}
        </Form>
      )}
      {number?.name === "detour" && <LongestLane review={review} />}
    </>
  );
}

/** An answered question stays in its place, so that the answer can be changed.
 * @param {{review: Review}} props */
export function Questions({ review }) {
  const { choices, mapping, preview } = review;
  const order = useRef(/** @type {Set<string>} */ (new Set())).current;
  const lines = openIn(review).map((text) => ({ text, question: questionBehind(review, text) }));
  const open = mapping ? lines.flatMap(({ question }) => question ?? []) : preview.questions;
  const all = [...choices.flatMap(({ question }) => question ?? []), ...open];
  for (const { message } of all) order.add(message);
  /** @param {string} [text] a line of the mapping's `open` */
  const dismissal = (text) =>
    text && (
      <button
        type="button"
        class="link"
        onClick={() =>
          edit(
            (same) => same,
            (each) => each === text,
          )
        }
      >
        {t("preview.settled")}
      </button>
    );
  return (
    <>
      {[...order].map((message) => {
        const question = all.find((each) => each.message === message);
        const chosen = choices.find(({ about }) => about === message)?.answer;
        return (
          question && (
            <Frame key={message} review={review} question={question} isOpen={chosen === undefined}>
              <Answers review={review} question={question} chosen={chosen} />
              {dismissal(lines.find((line) => line.question?.message === message)?.text)}
            </Frame>
          )
        );
      })}
      {lines.map(
        ({ text, question }) =>
          !question && (
            <Frame key={text} review={review} question={{ coded: text }} isOpen>
              {dismissal(text)}
            </Frame>
          ),
      )}
    </>
  );
}
