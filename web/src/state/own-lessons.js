// The lessons that were opened from a file, a link or the writer. The browser keeps them for the list.
import { validLesson } from "../storage/lesson.js";
import { keptWork } from "./kept-work.js";

/** @type {ReturnType<typeof keptWork<import("../storage/lesson.js").Lesson>>} */
export const ownLessons = keptWork("own-lesson", (file) => Boolean(validLesson(file)));

/** It replaces what was last played of that draft. @param {string} draftId @param {unknown} file */
export const keepPlayedDraft = (draftId, file) =>
  ownLessons.update(`draft-${draftId}`, () => validLesson(file));
