// What keeps a draft from being a lesson, field by field.
import { hasUnclosedTex, paragraphsOf, texIn } from "../../../text/markup.js";
import { mathMl } from "../../../text/typeset.js";
import { withBlanks } from "../solving/blanks.js";
import { evaluate, expecting } from "../solving/expression.js";

/** @import { Lesson, Step, Text } from "../../../storage/lesson.js" */
/** @import { Scope } from "../solving/expression.js" */
/** @typedef {{reason: "empty" | "tex" | "dollar" | "unknown" | "formula" | "choices", word?: string}} Flaw */
/** @typedef {Flaw & {step: number | null, field: string, choice?: number}} Fault Steps count from 0. */

/** @param {() => unknown} work @returns {Flaw | null} */
function flawIn(work) {
  try {
    work();
    return null;
  } catch (error) {
    const { formula, unknown } = Object(error);
    return unknown ? { reason: "unknown", word: unknown } : { reason: "formula", word: formula };
  }
}

/** @param {Text} text @param {Scope} scope @returns {Flaw | null} */
function flawInText(text, scope) {
  const sources = Object.values(text);
  if (sources.length === 0) return { reason: "empty" };
  for (const paragraph of sources.flatMap(paragraphsOf)) {
    if (hasUnclosedTex(paragraph)) return { reason: "dollar" };
    for (const { tex, display } of texIn(paragraph)) {
      if (flawIn(() => mathMl(tex, display))) return { reason: "tex", word: tex };
    }
    const flaw = flawIn(() => withBlanks(paragraph, scope));
    if (flaw) return flaw;
  }
  return null;
}

/** @param {Step} step @param {Scope} scope @returns {[field: string, flaw: Flaw | null, choice?: number][]} */
function flawsInStep({ title, text, question }, scope) {
  /** @type {ReturnType<typeof flawsInStep>} */
  const flaws = [
    ["title", flawInText(title, scope)],
    ["text", flawInText(text, scope)],
  ];
  if (!question) return flaws;
  const { ask, answer, choices = [], explain } = question;
  flaws.push(["ask", flawInText(ask, scope)]);
  if (answer === "") flaws.push(["answer", { reason: "empty" }]);
  else if (answer) flaws.push(["answer", flawIn(() => evaluate(answer, scope, expecting.number))]);
  let holding = 0;
  for (const [index, choice] of choices.entries()) {
    const test = flawIn(() => (holding += Number(evaluate(choice.when, scope, expecting.truth))));
    flaws.push(["choice", flawInText(choice.text, scope) ?? test, index]);
  }
  if (question.choices && holding !== 1) flaws.push(["right", { reason: "choices" }]);
  return [...flaws, ["explain", flawInText(explain, scope)]];
}

/** @param {Lesson} draft @param {Scope} scope @returns {Fault[]} */
export function faultsOf(draft, scope) {
  const untitled = Object.keys(draft.title).length === 0;
  /** @type {Fault[]} */
  const general = untitled ? [{ step: null, field: "name", reason: "empty" }] : [];
  const inSteps = draft.steps.flatMap((each, step) =>
    flawsInStep(each, scope).flatMap(([field, flaw, choice]) =>
      flaw ? [{ ...flaw, step, field, choice }] : [],
    ),
  );
  return [...general, ...inSteps];
}
