// The lessons, where the visitor is in them, and how far they have come.
/** @import { Lesson, Question } from "../storage/lesson.js" */
import { owned } from "../model/owned.js";
import { validLesson } from "../storage/lesson.js";
import { showView } from "./page.js";
import { remembered } from "./remembering.js";

/** A file is named NUMBER-ID.json: the number orders the list, and links keep the id. @param {string} path */
export const idOfLesson = (path) => path.replace(/^.*\/(\d+-)?|\.json$/g, "");

/** The names alone: the lessons themselves load with their view. */
const BUILT_IN = Object.keys(import.meta.glob("../text/lessons/*.json")).map(idOfLesson);

export const FROM_FILE = "from-file";

/** The lesson that the visitor opened from a file. */
const [fromFile, setFromFile] = owned(/** @type {Lesson | undefined} */ (undefined));
const [place, setPlace] = owned(/** @type {{id: string, step: number} | null} */ (null));
/** The ids of the lessons that were followed to their end. */
const [finished, setFinished] = remembered(
  "lessons",
  owned(/** @type {string[]} */ ([])),
  Array.isArray,
);
/** A choice's index or a number; null where the answer was just asked for. */
const [guesses, setGuesses] = owned(/** @type {Map<Question, number | null>} */ (new Map()));

export { finished, fromFile, guesses, place };

/** @param {string} id */
export const hasLesson = (id) =>
  id === FROM_FILE ? Boolean(fromFile.value) : BUILT_IN.includes(id);

/** Throws what is wrong with it. @param {unknown} file */
export const adoptLesson = (file) => setFromFile(validLesson(file));

/** Steps count from 0. @param {string} id @param {number} step */
export function resumeLesson(id, step) {
  setPlace({ id, step });
  showView("lessons");
}

export const leaveLesson = () => setPlace(null);

/** @param {Question} question @param {number | null} guess */
export const predict = (question, guess) => setGuesses(new Map(guesses.value).set(question, guess));

/** @param {Question} question */
export function withdraw(question) {
  setGuesses(new Map([...guesses.value].filter(([asked]) => asked !== question)));
}

/** Its questions are fresh again for the next class. @param {string} id */
export function finish(id) {
  if (!finished.value.includes(id)) setFinished([...finished.value, id]);
  setGuesses(new Map());
  leaveLesson();
}
