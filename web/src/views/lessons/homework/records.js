// What the browser keeps: the homework that a teacher set, and a student's unfinished work. Both
// are kept for visitors too, since homework comes by link, and neither displaces other work.
import { load, store } from "../../../storage/browser.js";
import { digestOf } from "../../../storage/digest.js";
import { readHomework } from "../../../storage/homework.js";
import { keyOf } from "./assignment.js";

/** @import { Homework } from "../../../storage/homework.js" */
/**
 * @typedef {{student: string, hash?: string, answers?: (number | null)[], open?: number[],
 *   reached?: number}} Work `reached` is the furthest step that the student has seen, from 0.
 */

const MOST_KEPT = 20;

/** @returns {Homework[]} The latest first. */
export const homeworkSet = () => load("homework-set", (list) => list.every(readHomework)) ?? [];

/** @param {Homework} homework */
export function rememberHomework(homework) {
  const others = homeworkSet().filter(
    (other) => JSON.stringify(other) !== JSON.stringify(homework),
  );
  store("homework-set", [homework, ...others].slice(0, MOST_KEPT));
}

/** @param {Work} work */
const isWork = ({ student, answers = [], open = [], reached = 0 }) =>
  typeof student === "string" &&
  Array.isArray(answers) &&
  [...open, reached].every(Number.isInteger);

/** An earlier release kept one student's work for each title and seed. @param {Homework} homework */
const earlierWork = ({ seed, title }) => load(`homework-work.${seed}.${title}`, isWork);

/** @param {Homework} homework @param {string} student */
const workKey = (homework, student) => `student-work.${digestOf(homework)}.${keyOf(student)}`;

/** Who worked on it last in this browser, or "". @param {Homework} homework @returns {string} */
export const lastStudent = (homework) =>
  load(`student.${digestOf(homework)}`, (name) => typeof name === "string") ??
  earlierWork(homework)?.student ??
  "";

/** @param {Homework} homework @param {string} student */
export const rememberStudent = (homework, student) =>
  store(`student.${digestOf(homework)}`, student);

/** @param {Homework} homework @param {string} student @returns {Work} */
export function loadWork(homework, student) {
  const work = load(workKey(homework, student), isWork) ?? earlierWork(homework);
  return work && keyOf(work.student) === keyOf(student) ? { ...work, student } : { student };
}

/** @param {Homework} homework @param {Work} work */
export const keepWork = (homework, work) => store(workKey(homework, work.student), work);
