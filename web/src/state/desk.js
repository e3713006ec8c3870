// The course's desks: a rule of one's own, homework, and the writing of a lesson. What they are
// handed is checked when they show it, so that their code can load later.
import { batch } from "@preact/signals";
import { owned } from "../model/owned.js";
import { erase, load, store } from "../storage/browser.js";
import { parseCourseFile } from "../storage/lesson.js";
import { adoptLesson, FROM_FILE, leaveLesson, resumeLesson } from "./lessons.js";
import { showView, view } from "./page.js";

/** @typedef {"rule" | "write" | "set" | "homework" | "mark"} DeskName */
/** @typedef {{name: DeskName, file?: unknown}} Desk `file` is a rule's text, or a homework. */
/** @typedef {{name: string, text: string}} Paper a file or link that was handed in */

/** @type {DeskName[]} */
export const DESKS = ["rule", "write", "set", "homework", "mark"];

/** Handed to the writer's desk, it adds the moment that Watch shows as a step. */
export const CAPTURE = Symbol("capture");

/** No homework or hand-in comes near this. */
const MOST_BYTES = 8 * 2 ** 20;

const [desk, setDesk] = owned(/** @type {Desk | null} */ (null));

/** @param {Paper[]} papers */
const isPile = (papers) =>
  papers.every(({ name, text }) => typeof name === "string" && typeof text === "string");

const [pile, holdPile] = owned(
  /** @type {Paper[]} */ (load("pile", isPile, "sessionStorage") ?? []),
);

/** The students' files outlast a reload, but not the tab. @param {Paper[]} papers */
function setPile(papers) {
  holdPile(papers);
  // A part of the pile must not come back as if it were all.
  if (!store("pile", papers, "sessionStorage")) erase("pile", "sessionStorage");
}

export { desk, pile };

/** @param {DeskName} name @param {unknown} [file] */
export function openDesk(name, file) {
  batch(() => {
    leaveLesson();
    setDesk({ name, file });
    showView("lessons");
  });
}

export const leaveDesk = () => setDesk(null);

export const isMarking = () => view.value === "lessons" && desk.value?.name === "mark";

/** What is on the pile already is not added twice. @param {Paper[]} papers */
export function addToPile(papers) {
  /** @param {Paper} paper */
  const isNew = (paper) =>
    !pile.value.some(({ name, text }) => name === paper.name && text === paper.text);
  setPile([...pile.value, ...papers.filter(isNew)]);
  openDesk("mark");
}

export const clearPile = () => setPile([]);

/** A file that cannot be read counts as an empty one. @param {File[]} files @returns {Promise<Paper[]>} */
export const papersOf = (files) =>
  Promise.all(
    files.map(async (file) => ({
      name: file.name,
      text: file.size > MOST_BYTES ? "" : await file.text().catch(() => ""),
    })),
  );

/** Takes lessons, homework and hand-ins to their places. @param {File[]} files @returns whether they were such */
export async function openCourseFiles(files) {
  const papers = await papersOf(files);
  /** @param {string} kind */
  const paperOf = (kind) =>
    papers.find(({ text }) => new RegExp(`"format"\\s*:\\s*"capscale-${kind}"`).test(text));
  // A saved page may hold any of them.
  if (papers.some(({ text }) => /^<!doctype html/i.test(text))) return false;
  const [homework, lesson] = [paperOf("homework"), paperOf("lesson")];
  if (paperOf("hand-in")) addToPile(papers);
  else if (homework) openDesk("homework", parseCourseFile(homework.text));
  else if (lesson) {
    adoptLesson(parseCourseFile(lesson.text));
    resumeLesson(FROM_FILE, 0);
  } else return false;
  return true;
}
