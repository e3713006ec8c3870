// What the browser keeps: the homework that a teacher set, and a student's unfinished work. Both
// are kept for visitors too, since homework comes by link, and neither displaces other work.
import { load, store } from "../../../storage/browser.js";
import { readHomework } from "../../../storage/homework.js";

/** @import { Homework } from "../../../storage/homework.js" */
/** @typedef {{student: string, hash?: string, answers?: (number | null)[], open?: number[]}} Work */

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

/** @param {Homework} homework */
const workKey = ({ seed, title }) => `homework-work.${seed}.${title}`;

/** @param {Work} work */
const isWork = ({ student, answers = [], open = [] }) =>
  typeof student === "string" && Array.isArray(answers) && open.every(Number.isInteger);

/** @param {Homework} homework @returns {Work} */
export const loadWork = (homework) => load(workKey(homework), isWork) ?? { student: "" };

/** @param {Homework} homework @param {Work} work */
export const keepWork = (homework, work) => store(workKey(homework), work);
