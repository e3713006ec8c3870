// What the browser keeps: the homework that was set or opened, and each student's unfinished work.
// They are kept for visitors too, since homework comes by link, and none displaces other work.
import { keptWork } from "../../../state/kept-work.js";
import { load, store } from "../../../storage/browser.js";
import { digestOf } from "../../../storage/digest.js";
import { readHomework } from "../../../storage/homework.js";
import { keyOf } from "./assignment.js";

/** @import { Homework } from "../../../storage/homework.js" */
/**
 * @typedef {{student: string, hash?: string, answers?: (number | null)[], open?: number[],
 *   reached?: number}} Work `reached` is the furthest step that the student has seen, from 0.
 */

/** One list, the latest first. @type {ReturnType<typeof keptWork<Homework[]>>} */
const set = keptWork("homework-set", (list) => list.every(readHomework));
/** By digest. Marking never takes one of these: a student may have sent it. @type {ReturnType<typeof keptWork<Homework>>} */
const opened = keptWork("homework-opened", (file) => Boolean(readHomework(file)));

export const homeworkSet = () => set.get("") ?? [];

/** @param {string} digest @param {Homework[]} [list] */
const without = (digest, list = []) => list.filter((other) => digestOf(other) !== digest);

/** @param {Homework} homework */
export const rememberHomework = (homework) =>
  set.update("", (list) => [homework, ...without(digestOf(homework), list)]);

/** @param {Homework} homework */
export const rememberOpened = (homework) => opened.update(digestOf(homework), () => homework);

/** Whatever was set or opened here, by digest. */
export const knownHomework = () =>
  new Map([...homeworkSet(), ...opened.all.value.values()].map((each) => [digestOf(each), each]));

/** Students' work on it stays, in case it is opened again. @param {string} digest */
export function forgetHomework(digest) {
  opened.remove(digest);
  set.update("", (list) => without(digest, list));
}

/** @param {Work} work */
const isWork = ({ student, answers = [], open = [], reached = 0 }) =>
  typeof student === "string" &&
  Array.isArray(answers) &&
  [...open, reached].every(Number.isInteger);

/** An earlier release kept one student's work for each title and seed. @param {Homework} homework */
const earlierWork = ({ seed, title }) => load(`homework-work.${seed}.${title}`, isWork);

/** @type {ReturnType<typeof keptWork<Work>>} */
const works = keptWork("student-work", isWork);

/** Who worked on it last in this browser, or "". @param {Homework} homework @returns {string} */
export const lastStudent = (homework) =>
  load(`student.${digestOf(homework)}`, (name) => typeof name === "string") ??
  earlierWork(homework)?.student ??
  "";

/** @param {Homework} homework @param {string} student */
export const rememberStudent = (homework, student) =>
  store(`student.${digestOf(homework)}`, student);

/** One student's work on one homework, whichever tab changed it last. @param {Homework} homework @param {string} student */
export function workOf(homework, student) {
  const id = `${digestOf(homework)}.${keyOf(student)}`;
  const earlier = earlierWork(homework);
  /** @type {Work} */
  const first = earlier && keyOf(earlier.student) === keyOf(student) ? earlier : { student };
  return {
    get: () => works.get(id) ?? first,
    /** @param {(latest: Work) => Work} change */
    update: (change) => works.update(id, (latest) => change(latest ?? first)),
  };
}
