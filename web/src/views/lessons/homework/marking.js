// Marks what a class handed in. Of a student's file, only the name, arcs and answers are believed.
import { csv } from "../../../storage/csv.js";
import {
  contentOf,
  identityOf,
  readHandIn,
  readHomework,
  separated,
} from "../../../storage/homework.js";
import { Refusal } from "../../../storage/refusal.js";
import { isRight } from "../solving/findings.js";
import { assignmentFor, keyOf, meets, questionsOf } from "./assignment.js";
import { typedAnswers } from "./obstacles.js";

/** @import { HandIn, Homework } from "../../../storage/homework.js" */
/** @import { LessonSolver } from "../solving/findings.js" */
/** @import { DesignAssignment, LessonAssignment } from "./assignment.js" */
/** @typedef {{name: string, text: string}} Paper */

/**
 * @typedef {object} Mark
 * @property {string} file
 * @property {"marked" | "check_by_hand" | "cost_differs" | "infeasible" | "other_instance" | "other_homework" | "damaged" | "newer"} status
 * @property {string} [student]
 * @property {boolean} [repeated] whether another file has the same student
 * @property {number} [score]
 * @property {number} [cost] as verified here
 * @property {number | null} [claimed]
 * @property {number} [target]
 * @property {boolean[]} [right] for each question
 */

/** @param {Homework} homework */
export const fullScore = ({ task }) =>
  task.kind === "design" ? 1 : questionsOf(task.lesson).length;

/** @param {HandIn} handIn @param {DesignAssignment} assignment @param {LessonSolver} solver
 * @returns {Promise<Omit<Mark, "file">>} */
async function markDesign({ open_arcs, cost: claimed }, { instance, target }, solver) {
  const openArcs = [...new Set(open_arcs)];
  if (openArcs.some((arc) => arc > instance.arcs.length)) return { status: "damaged" };
  const { cost, flows } = await solver.route(instance, { openArcs });
  const design = { open_arcs: openArcs, flows, upper_bound: cost };
  if (cost === null || !(await solver.verify(instance, design)).valid) {
    return { status: "infeasible", score: 0, claimed, target };
  }
  const agrees = claimed !== null && meets(cost, claimed) && meets(claimed, cost);
  const score = Number(meets(cost, target));
  return { status: agrees ? "marked" : "cost_differs", score, cost, claimed, target };
}

/** @param {HandIn} handIn @param {LessonAssignment} assignment @returns {Omit<Mark, "file">} */
function markAnswers({ answers }, { lesson, scope, isVaried }) {
  const questions = questionsOf(lesson);
  if (answers.length !== questions.length) return { status: "damaged" };
  const right = questions.map((question, index) => {
    const answer = answers[index];
    return answer !== null && isRight(question, question.choices ? answer - 1 : answer, scope);
  });
  // An answer that differs from a typed one may be right for the network that the student saw.
  const isDoubtful = typedAnswers(lesson).some(
    (typed, index) => typed && isVaried && answers[index] !== null && !right[index],
  );
  const status = isDoubtful ? "check_by_hand" : "marked";
  return { status, score: right.filter(Boolean).length, right };
}

/** @param {Homework} homework @param {string} text @param {LessonSolver} solver @returns {Promise<Omit<Mark, "file">>} */
async function mark(homework, text, solver) {
  const handIn = await contentOf(text)
    .then(readHandIn)
    .catch((fault) => (fault instanceof Refusal ? fault : Promise.reject(fault)));
  if (handIn instanceof Refusal) return { status: handIn.reason === "newer" ? "newer" : "damaged" };
  const { student } = handIn;
  if (!isFor(homework, handIn)) return { student, status: "other_homework" };
  const assignment = await assignmentFor(homework, student, solver, handIn.instance_hash);
  if (assignment.hash !== handIn.instance_hash) return { student, status: "other_instance" };
  if (assignment.kind === "lesson") return { student, ...markAnswers(handIn, assignment) };
  return { student, ...(await markDesign(handIn, assignment, solver)) };
}

/** @param {Homework} homework @param {Partial<Pick<HandIn, "homework">>} handIn */
export const isFor = (homework, { homework: named }) =>
  homework.title === named?.title &&
  homework.seed === named.seed &&
  (named.digest === undefined || named.digest === identityOf(homework).digest);

/** Those of `known` that some hand-in may be for. @param {Homework[]} known @param {object[]} contents */
export const candidatesAmong = (known, contents) =>
  known.filter((homework) => contents.some((each) => isFor(homework, each)));

/** Tells the teacher's own files from the students'. @param {Paper[]} pile */
export async function sorted(pile) {
  const all = pile.flatMap(separated);
  const contents = await Promise.all(all.map(({ text }) => contentOf(text).then(Object, Object)));
  const isHomework = contents.map(({ format }) => format === "capscale-homework");
  const homeworks = contents.filter((_, index) => isHomework[index]).map(readHomework);
  return {
    homeworks: [...new Map(homeworks.map((each) => [JSON.stringify(each), each])).values()],
    papers: all.filter((_, index) => !isHomework[index]),
    contents,
  };
}

/**
 * One mark for each paper, in the order of their names.
 * @param {Homework} homework @param {Paper[]} papers @param {LessonSolver} solver
 * @param {(done: number) => void} [onPaper]
 */
export async function markAll(homework, papers, solver, onPaper) {
  /** @type {Mark[]} */
  const marks = [];
  const inOrder = papers.toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  for (const { name, text } of inOrder) {
    onPaper?.(marks.length);
    marks.push({ file: name, ...(await mark(homework, text, solver)) });
  }
  const keys = marks.map(
    ({ student, status }) => status !== "other_homework" && student && keyOf(student),
  );
  return marks.map((each, index) => ({
    ...each,
    repeated: keys.some((key, other) => key && other !== index && key === keys[index]),
  }));
}

/** How many files got a score. @param {Mark[]} marks */
export const countMarked = (marks) => marks.filter(({ score }) => score !== undefined).length;

/** @param {Homework} homework @param {Mark[]} marks */
export function marksCsv(homework, marks) {
  const outOf = fullScore(homework);
  const isDesign = homework.task.kind === "design";
  const questions = Array.from({ length: outOf }, (_, index) => `question_${index + 1}`);
  const details = isDesign ? ["cost", "claimed_cost", "target"] : questions;
  /** Drops the last bits of the LP's rounding. @param {number | null | undefined} cost */
  const tidy = (cost) => cost && Number(cost.toPrecision(12));
  const rows = marks.map(({ file, student, status, repeated, score, right, ...costs }) => [
    ...[student, file, status, Number(repeated), score, outOf],
    ...(isDesign
      ? [costs.cost, costs.claimed, costs.target].map(tidy)
      : questions.map((_, index) => right && Number(right[index]))),
  ]);
  return csv(["student", "file", "status", "repeated", "score", "out_of", ...details], rows);
}
