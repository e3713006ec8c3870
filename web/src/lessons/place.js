// Where the visitor is in the lessons, and how far they have come.
import { signal } from "@preact/signals";
import { lesson, view } from "../state/page.js";
import { storedSignal } from "../state/storage.js";

/** @import { Question } from "./validation.js" */

/** Steps count from 0. @param {string} id @param {number} step */
export function resumeLesson(id, step) {
  lesson.value = { id, step };
  view.value = "lessons";
}

/** The ids of the lessons that were followed to their end. */
export const finished = storedSignal("lessons", /** @type {string[]} */ ([]), Array.isArray);

/** A choice's index or a number; null where the answer was just asked for. */
export const guesses = signal(/** @type {Map<Question, number | null>} */ (new Map()));

/** @param {Question} question @param {number | null} guess */
export function predict(question, guess) {
  guesses.value = new Map(guesses.value).set(question, guess);
}

/** Its questions are fresh again for the next class. @param {string} id */
export function finish(id) {
  if (!finished.value.includes(id)) finished.value = [...finished.value, id];
  guesses.value = new Map();
}
