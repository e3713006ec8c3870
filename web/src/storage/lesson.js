// The lesson file, which docs/lessons.md describes for authors. Only its shape is checked here:
// the solver checks its instance, and its formulas are checked when they are evaluated.
import * as v from "valibot";
import { faultAt, LessonFault } from "../model/lesson-fault.js";
import { Refusal, refuseNewer } from "./refusal.js";

const words = v.pipe(v.string(), v.nonEmpty());
const positive = v.pipe(v.number(), v.gtValue(0));

/** @template {v.GenericSchema} T @param {T} item */
const some = (item) => v.pipe(v.array(item), v.nonEmpty());

/** @param {object} value @param {string[]} names */
const hasOneOf = (value, names) => names.filter((name) => name in value).length === 1;

const LESSON_VERSION = 3;
/** All that the page's writer needs, so that its lessons open in older copies of the page. */
export const WRITTEN_VERSION = 2;

/** By language. */
const text = v.pipe(
  v.record(v.string(), words),
  v.check((languages) => Object.keys(languages).length > 0, "language"),
);
/** A number from 1, or a formula for it. */
const ordinal = v.union([v.pipe(positive, v.integer()), words]);
/** One iteration of a run, and whether a slider leads to the others. */
const moment = { run: words, iteration: v.optional(ordinal), slider: v.optional(v.boolean()) };
const caption = v.optional(text);
const role = v.picklist(["lower", "upper", "relaxation", "optimum"]);

const figure = v.variant("kind", [
  v.strictObject({
    kind: v.literal("network"),
    caption,
    ...moment,
    run: v.optional(words),
    instance: v.optional(words),
    label: v.optional(v.picklist(["costs", "capacity", "flow", "openness", "slope", "modules"])),
  }),
  v.strictObject({ kind: v.literal("paths"), caption, ...moment, found: v.optional(v.boolean()) }),
  v.strictObject({ kind: v.literal("tree"), caption, ...moment }),
  v.strictObject({
    kind: v.literal("cut"),
    caption,
    ...moment,
    cut: words,
    rounded: v.optional(v.boolean()),
  }),
  v.strictObject({ kind: v.literal("map"), caption, run: v.optional(words) }),
  v.strictObject({ kind: v.literal("sweep"), caption, run: words }),
  v.strictObject({ kind: v.literal("board"), caption }),
  v.strictObject({
    kind: v.literal("chart"),
    caption,
    run: words,
    iteration: v.optional(ordinal),
    levels: v.optional(some(v.strictObject({ label: text, value: words }))),
  }),
  v.strictObject({ kind: v.literal("heat"), caption, run: words }),
  v.strictObject({
    kind: v.literal("bars"),
    caption,
    bars: some(v.strictObject({ label: text, value: words, role })),
  }),
  v.strictObject({
    kind: v.literal("table"),
    caption,
    columns: some(v.strictObject({ label: text, values: words })),
  }),
]);

const question = v.pipe(
  v.strictObject({
    ask: text,
    choices: v.optional(some(v.strictObject({ text, when: words }))),
    answer: v.optional(words),
    within: v.optional(positive),
    explain: text,
    show: v.optional(some(figure)),
  }),
  v.check((value) => hasOneOf(value, ["choices", "answer"]), "question"),
);

const step = v.strictObject({
  title: text,
  text,
  show: some(figure),
  question: v.optional(question),
  claims: v.optional(v.array(words)),
});

const run = v.pipe(
  v.strictObject({
    solve: v.optional(v.looseObject({ method: words })),
    bound: v.optional(v.looseObject({ relaxation: words })),
    route: v.optional(words),
    variant: v.optional(v.looseObject({ name: text })),
    lose: v.optional(v.strictObject({ run: words, site: words })),
    demand_factor: v.optional(positive),
    instance: v.optional(words),
  }),
  v.check((value) => hasOneOf(value, ["solve", "bound", "route", "variant", "lose"]), "run"),
);

const lesson = v.strictObject({
  format: v.literal("capscale-lesson"),
  version: v.picklist([1, 2, LESSON_VERSION]),
  title: text,
  summary: text,
  instance: v.looseObject({}),
  instances: v.optional(v.record(words, v.looseObject({}))),
  runs: v.record(words, run),
  facts: v.optional(v.record(words, words)),
  steps: some(step),
});

/**
 * @typedef {v.InferOutput<typeof lesson>} Lesson
 * @typedef {v.InferOutput<typeof run>} Run
 * @typedef {v.InferOutput<typeof step>} Step
 * @typedef {v.InferOutput<typeof question>} Question
 * @typedef {v.InferOutput<typeof figure>} Figure
 * @typedef {v.InferOutput<typeof text>} Text
 */

/** By valibot's name for what a field fails to be. @type {Record<string, string>} */
const REASONS = {
  non_empty: "empty",
  number: "number",
  array: "list",
  boolean: "truth",
  string: "string",
  record: "object",
  loose_object: "object",
  strict_object: "object",
  union: "ordinal",
  integer: "ordinal",
};

/** @param {v.BaseIssue<unknown>} issue */
function faultOf({ type, message, path, expected, received: found }) {
  // The message of each check above is its reason.
  if (type === "check") return new LessonFault(message);
  if (found === "undefined") return new LessonFault("missing");
  if (path?.at(-1)?.origin === "key") return new LessonFault("extra");
  if (type in REASONS) return new LessonFault(REASONS[type], { found });
  return new LessonFault("value", { expected, found });
}

/** Throws a LessonFault that names the place. @param {unknown} file @returns {Lesson} */
export function validLesson(file) {
  const { success, output, issues } = v.safeParse(lesson, file, { abortEarly: true });
  if (success) return output;
  const keys = issues[0].path?.map(({ key }) =>
    typeof key === "number" ? `[${key + 1}]` : `.${key}`,
  );
  throw faultAt(`lesson${keys?.join("") ?? ""}`, faultOf(issues[0]));
}

/** For a lesson inside a link or a homework: throws a Refusal. @param {unknown} file */
export function enclosedLesson(file) {
  refuseNewer(file, LESSON_VERSION);
  try {
    return validLesson(file);
  } catch (fault) {
    throw new Refusal("damaged", /** @type {Error} */ (fault));
  }
}

/** Parses a file that someone may have typed. @param {string} source @returns {unknown} */
export function parseCourseFile(source) {
  try {
    return JSON.parse(source);
  } catch (error) {
    // Not every browser tells the line.
    const [, line] = /\bline (\d+)/.exec(Object(error).message) ?? [];
    throw line ? new LessonFault("json-line", { line }) : new LessonFault("json");
  }
}
