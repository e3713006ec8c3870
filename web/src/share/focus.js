// Where the user is looking: the language, the view, the lesson and what is picked out.
/** @import { Layer, View } from "../types" */
/** @import { Focus } from "./stored/fields.js" */
import { FROM_FILE, fromFile, lessonById } from "../lessons/catalogue.js";
import { resumeLesson } from "../lessons/place.js";
import { validLesson } from "../lessons/validation.js";
import { instance, selectedArc, selectedCommodity } from "../state/instance.js";
import { lesson, view } from "../state/page.js";
import { language } from "../state/preferences.js";
import { goTo, iteration, layer, line } from "../state/timeline.js";
import { t } from "../text/messages.js";
import { Refusal, refuseNewer } from "./stored/refusal.js";

/** @type {View[]} */
const VIEWS = ["watch", "compare", "try", "edit", "lessons"];
/** @type {Layer[]} */
const LAYERS = ["relaxation", "tried", "best"];

/** Leaves out what is as usual, to keep links short. @returns {Focus} */
export function currentFocus() {
  const fromOne = (/** @type {number | null} */ index) => (index === null ? undefined : index + 1);
  return {
    language: language.value,
    view: view.value === "watch" ? undefined : view.value,
    lesson: view.value === "lessons" ? currentLesson() : undefined,
    line: line.value ?? undefined,
    layer: layer.value === "relaxation" ? undefined : layer.value,
    arc: fromOne(selectedArc.value),
    commodity: fromOne(selectedCommodity.value),
  };
}

/** A teacher's own lesson is in no release, so it travels whole. */
function currentLesson() {
  if (!lesson.value) return undefined;
  return { ...lesson.value, file: lesson.value.id === FROM_FILE ? fromFile.value : undefined };
}

/** @param {Focus} focus */
function lessonIsGone({ lesson: place }) {
  return place !== undefined && !place.file && !lessonById(place.id);
}

/** A sentence for the visitor, if one is due. @param {Focus} focus */
export const aboutLesson = (focus) => lessonIsGone(focus) && (() => t("share.opened.lesson_gone"));

/** @param {Focus} focus */
export function checkOwnLesson({ lesson: place }) {
  if (!place?.file) return;
  refuseNewer(place.file, 1);
  try {
    validLesson(place.file);
  } catch (fault) {
    throw new Refusal("damaged", /** @type {Error} */ (fault).message);
  }
}

/** The part that needs no run. @param {Focus} focus */
export function turnTo(focus) {
  if (focus.language === "en" || focus.language === "ja") language.value = focus.language;
  const known = VIEWS.find((name) => name === focus.view);
  view.value = known && !lessonIsGone(focus) ? known : "watch";
  if (focus.lesson?.file) fromFile.value = validLesson(focus.lesson.file);
  lesson.value = null;
  if (focus.lesson && !lessonIsGone(focus)) resumeLesson(focus.lesson.id, focus.lesson.step);
  selectedArc.value = indexAmong(instance.value.arcs, focus.arc);
  selectedCommodity.value = indexAmong(instance.value.commodities, focus.commodity);
}

/** The part within the iteration on show. @param {Focus} focus */
export function turnToLine(focus) {
  if (focus.line) goTo(iteration.value, focus.line);
  layer.value = LAYERS.find((name) => name === focus.layer) ?? "relaxation";
}

/** @param {unknown[]} items @param {number} [ordinal] */
function indexAmong(items, ordinal) {
  return ordinal !== undefined && ordinal <= items.length ? ordinal - 1 : null;
}
