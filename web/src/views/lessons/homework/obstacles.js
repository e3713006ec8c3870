// What keeps a lesson's network from being varied: whatever its author typed cannot follow it.
import { evaluate } from "../solving/expression.js";

/** @import { Instance } from "capscale" */
/** @import { Lesson, Step } from "../../../storage/lesson.js" */
/** @import { Scope } from "../solving/expression.js" */

/** Its value, or undefined if it needs more than `scope`. @param {string} formula @param {Scope} scope */
function valueWithin(formula, scope) {
  try {
    return evaluate(formula, scope);
  } catch {
    return undefined;
  }
}

/** The facts that need no network. @param {Lesson} lesson */
function constantsOf({ facts = {} }) {
  /** @type {Scope} */
  const constants = {};
  for (const [name, formula] of Object.entries(facts)) {
    const value = valueWithin(formula, constants);
    if (value !== undefined) constants[name] = value;
  }
  return constants;
}

/** The numbers in what a student reads, outside formulas. @param {Step} step */
function typedNumbers({ title, text, question }) {
  const texts = [title, text, question?.ask, ...(question?.choices ?? []).map((each) => each.text)];
  const words = texts
    .flatMap((each) => Object.values(each ?? {}))
    .join(" ")
    .normalize("NFKC")
    .replace(/\{[^{}]*[a-z][^{}]*\}/gi, " ");
  return (
    words.match(/\d+(,\d{3})*(\.\d+)?/g)?.map((each) => Number(each.replaceAll(",", ""))) ?? []
  );
}

/** Whether its words quote a number that would be moved, with no claim to hold it.
 * @param {Step} step @param {Lesson} lesson */
function quotesNetwork(step, { instance }) {
  const arcs = /** @type {Instance["arcs"]} */ (instance.arcs ?? []);
  const moved = new Set(arcs.flatMap((arc) => [arc.fixed_cost, arc.capacity]));
  return !step.claims?.length && typedNumbers(step).some((each) => each !== 0 && moved.has(each));
}

/** For each question, whether its answer was typed. @param {Lesson} lesson */
export function typedAnswers(lesson) {
  const constants = constantsOf(lesson);
  return lesson.steps
    .flatMap(({ question }) => question ?? [])
    .map(({ answer = "", choices }) =>
      choices
        ? choices.some(({ when }) => valueWithin(when, constants) === true)
        : valueWithin(answer, constants) !== undefined,
    );
}

/** Why a lesson may not be varied, if so. @param {Lesson} lesson */
export function obstacleIn(lesson) {
  // Its words may say that its networks are alike, which no claim holds them to.
  if (Object.keys(lesson.instances ?? {}).length > 0) return "networks";
  if (typedAnswers(lesson).includes(true)) return "typed";
  return lesson.steps.some((step) => quotesNetwork(step, lesson)) ? "quoted" : null;
}
