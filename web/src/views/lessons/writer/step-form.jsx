// The fields of one step of a draft.
import { useId } from "preact/hooks";
import { language } from "../../../text/language.js";
import { t } from "../../../text/messages.js";
import { IconButton } from "../../../ui/icon.jsx";
import { ListField, TextField } from "../desk/desk.jsx";
import { askingFor, valuesOf } from "./draft.js";

/** @import { Figure, Question, Step, Text } from "../../../storage/lesson.js" */
/** @import { Fault } from "./faults.js" */

const LABELS = ["costs", "capacity", "flow", "openness"];

/** @param {Fault} fault */
export const causeOf = ({ reason, word }) => t(`write.fault.${reason}`, { word });

/** Edits the text in the page's language, and leaves the other alone.
 * @param {{label: string, text: Text, onText: (text: Text) => void, fault?: Fault, rows?: number}} props */
export function WordsField({ label, text, onText, fault, rows }) {
  const { [language.value]: own = "", ...others } = text;
  return (
    <TextField
      {...{ label, rows }}
      value={own}
      placeholder={Object.values(others)[0]}
      fault={fault && fault.reason !== "empty" ? causeOf(fault) : undefined}
      onInput={(typed) => onText(typed ? { ...others, [language.value]: typed } : others)}
    />
  );
}

/** @param {{label: string, step: Step, onPick: (formula: string) => void}} props */
function ValuePicker({ label, step, onPick }) {
  const values = Object.entries(valuesOf(step));
  if (values.length === 0) return null;
  /** @type {[string, string][]} */
  const options = values.map(([name, formula]) => [formula, t(`write.value.${name}`)]);
  return (
    <ListField
      label={label}
      value=""
      options={[["", "…"], ...options]}
      onChange={(formula) => formula && onPick(formula)}
    />
  );
}

/** @param {{step: Step, faults: Fault[], onStep: (step: Step) => void}} props */
export function StepForm({ step, faults, onStep }) {
  const { question, text, show } = step;
  /** @param {"title" | "text"} field */
  const words = (field) => ({
    label: t(`write.field.${field}`),
    text: step[field],
    fault: faults.find((fault) => fault.field === field),
    onText: (/** @type {Text} */ next) => onStep({ ...step, [field]: next }),
  });
  /** @param {string} formula */
  const insert = (formula) =>
    onStep({
      ...step,
      text: { ...text, [language.value]: `${text[language.value] ?? ""}{${formula}}` },
    });
  const [first] = show;
  /** @param {any} label */
  const relabel = (label) =>
    onStep({
      ...step,
      show: show.with(0, /** @type {Figure} */ ({ ...first, label: label || undefined })),
    });
  return (
    <>
      <WordsField {...words("title")} />
      <WordsField {...words("text")} rows={4} />
      <p class="hint">{t("write.markup")}</p>
      <div class="desk-fields">
        <ValuePicker label={t("write.insert")} step={step} onPick={insert} />
        {first.kind === "network" && (
          <ListField
            label={t("write.labels")}
            value={first.label ?? ""}
            options={["", ...LABELS].map((name) => [name, t(`write.label.${name || "none"}`)])}
            onChange={relabel}
          />
        )}
        <ListField
          label={t("write.kind")}
          value={question ? (question.choices ? "choices" : "number") : "none"}
          options={["none", "number", "choices"].map((kind) => [kind, t(`write.kind.${kind}`)])}
          onChange={(kind) => onStep(askingFor(step, kind))}
        />
      </div>
      {question && (
        <QuestionForm
          {...{ step, question, faults }}
          onQuestion={(next) => onStep({ ...step, question: next })}
        />
      )}
    </>
  );
}

/** @param {{step: Step, question: Question, faults: Fault[], onQuestion: (question: Question) => void}} props */
function QuestionForm({ step, question, faults, onQuestion }) {
  /** @param {Partial<Question>} changes */
  const change = (changes) => onQuestion({ ...question, ...changes });
  /** @param {string} field */
  const faultIn = (field) => faults.find((fault) => fault.field === field);
  const inAnswer = faultIn("answer");
  return (
    <>
      <WordsField
        label={t("write.field.ask")}
        text={question.ask}
        fault={faultIn("ask")}
        rows={2}
        onText={(ask) => change({ ask })}
      />
      {question.choices ? (
        <Choices
          choices={question.choices}
          faults={faults}
          onChoices={(choices) => change({ choices })}
        />
      ) : (
        <div class="desk-fields">
          <TextField
            label={t("write.field.answer")}
            value={question.answer ?? ""}
            fault={inAnswer && question.answer ? causeOf(inAnswer) : undefined}
            onInput={(answer) => change({ answer })}
          />
          <ValuePicker
            label={t("write.pick")}
            step={step}
            onPick={(answer) => change({ answer })}
          />
        </div>
      )}
      <WordsField
        label={t("write.field.explain")}
        text={question.explain}
        fault={faultIn("explain")}
        rows={2}
        onText={(explain) => change({ explain })}
      />
    </>
  );
}

/** @typedef {NonNullable<Question["choices"]>} ChoiceList */

/** @param {{choices: ChoiceList, faults: Fault[], onChoices: (choices: ChoiceList) => void}} props */
function Choices({ choices, faults, onChoices }) {
  const group = useId();
  /** @param {number} right */
  const setRight = (right) =>
    onChoices(choices.map((choice, index) => ({ ...choice, when: String(index === right) })));
  return (
    <>
      {choices.map((choice, index) => (
        <div key={index} class="writer-choice">
          <WordsField
            label={t("write.field.choice", { number: index + 1 })}
            text={choice.text}
            fault={faults.find((fault) => fault.choice === index)}
            onText={(text) => onChoices(choices.with(index, { ...choice, text }))}
          />
          <label>
            <input
              type="radio"
              name={group}
              checked={choice.when === "true"}
              onChange={() => setRight(index)}
            />{" "}
            {t("write.right")}
          </label>
          <IconButton
            icon="close"
            label={t("write.remove-choice", { number: index + 1 })}
            disabled={choices.length <= 2}
            onClick={() => onChoices(choices.toSpliced(index, 1))}
          />
        </div>
      ))}
      <button type="button" onClick={() => onChoices([...choices, { text: {}, when: "false" }])}>
        {t("write.add-choice")}
      </button>
    </>
  );
}
