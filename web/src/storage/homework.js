// A homework and what a student hands in, both version 1: see docs/homework.md.
import * as v from "valibot";
import { digestOf } from "./digest.js";
import * as field from "./fields.js";
import { fromFragment } from "./fragment.js";
import { enclosedLesson } from "./lesson.js";
import { checked, parseJson, Refusal, refuseNewer } from "./refusal.js";

/** @typedef {v.InferOutput<typeof design>} DesignTask */
/** @typedef {{kind: "lesson", lesson: import("./lesson.js").Lesson}} LessonTask */
/** @typedef {Omit<v.InferOutput<typeof homework>, "task"> & {task: DesignTask | LessonTask}} Homework */
/** @typedef {v.InferOutput<typeof handIn>} HandIn */

const VERSION = 1;
export const LONGEST_NAME = 200;
/** Past these, nobody designs by hand, and a class would take minutes to mark. */
export const LARGEST_TASK = { nodes: 20, arcs: 80, commodities: 40 };
export const RIVALS = /** @type {const} */ (["slope", "weak", "strong"]);

const name = v.pipe(v.string(), v.trim(), v.nonEmpty(), v.maxLength(LONGEST_NAME));
const seed = field.whole(0, 2 ** 32 - 1);

const design = v.object({
  kind: v.literal("design"),
  recipe: v.object({
    nodes: field.whole(2, LARGEST_TASK.nodes),
    arcs: field.whole(1, LARGEST_TASK.arcs),
    commodities: field.whole(1, LARGEST_TASK.commodities),
    costs: v.picklist(["fixed", "variable"]),
    capacity: v.picklist(["tight", "loose"]),
    version: field.whole(1),
  }),
  rival: v.picklist(RIVALS),
});

const homework = v.object({
  format: v.literal("capscale-homework"),
  version: v.literal(VERSION),
  title: name,
  seed,
  task: v.variant("kind", [design, v.object({ kind: v.literal("lesson"), lesson: v.unknown() })]),
});

const handIn = v.object({
  format: v.literal("capscale-hand-in"),
  version: v.literal(VERSION),
  /** An earlier release wrote no digest. */
  homework: v.object({ title: name, seed, digest: v.optional(field.word) }),
  student: name,
  instance_hash: field.word,
  /** For each question, a number, a choice counted from 1, or null. */
  answers: v.optional(v.array(v.nullable(field.finite)), []),
  open_arcs: v.optional(v.array(field.ordinal), []),
  cost: field.numberOrNull,
});

/** @param {unknown} data @returns {Homework} */
export function readHomework(data) {
  refuseNewer(data, VERSION);
  const { task, ...rest } = checked(homework, data);
  if (task.kind === "lesson") {
    return { ...rest, task: { kind: "lesson", lesson: enclosedLesson(task.lesson) } };
  }
  // A hand-in holds only open arcs. Dropped in silence, `modules` or `sites` would set another task.
  const extra = Object.keys(Object(data).task.recipe).find((key) => !(key in task.recipe));
  if (extra) throw new Refusal("unsupported", extra);
  return { ...rest, task };
}

/** @param {Omit<Homework, "format" | "version">} parts */
export const writeHomework = (parts) =>
  readHomework({ format: "capscale-homework", version: VERSION, ...parts });

/** How a hand-in names its homework. Two may share a title and a seed. @param {Homework} homework */
export const identityOf = ({ title, seed, task }) => ({ title, seed, digest: digestOf(task) });

/** @param {Omit<v.InferInput<typeof handIn>, "format" | "version">} parts */
export const writeHandIn = (parts) => ({ format: "capscale-hand-in", version: VERSION, ...parts });

/** @param {unknown} data */
export function readHandIn(data) {
  refuseNewer(data, VERSION);
  return checked(handIn, data);
}

/**
 * A text of several links is several papers.
 * @param {{name: string, text: string}} paper
 */
export function separated({ name: file, text }) {
  const links = text.trimStart().startsWith("{") ? [] : text.split(/#(?=demo=)/).slice(1);
  if (links.length < 2) return [{ name: file, text }];
  return links.map((link, index) => ({ name: `${file} (${index + 1})`, text: `#${link}` }));
}

/** What a file holds, or the link in it. @param {string} text */
export async function contentOf(text) {
  const [, head, length, data] = /#(demo=\d+\.(\d+)\.)([\w\s-]*)/.exec(text) ?? [];
  if (!head || text.trimStart().startsWith("{")) return parseJson(text.trimStart());
  // A mail may wrap the link, and go on after it.
  const fragment = head + data.replace(/\s/g, "").slice(0, Number(length));
  return Object(parseJson(await fromFragment(fragment))).focus?.desk?.file;
}
