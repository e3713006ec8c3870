// Where the user is: the view, its pane, the lesson and the desk. Each entry of the browser's history
// holds one such place, so a reload stays there, and Back and Forward move within the page.
/** @import { View } from "../model/types" */
/** @import { Desk } from "./desk.js" */
import { batch, effect } from "@preact/signals";
import { DESKS, desk, leaveDesk, openDesk } from "./desk.js";
import {
  adoptLesson,
  FROM_FILE,
  fromFile,
  hasLesson,
  leaveLesson,
  place as lesson,
  resumeLesson,
} from "./lessons.js";
import { embedded, showView, VIEWS, view } from "./page.js";
import { pane, showPane } from "./plan-pane.js";

/** @typedef {{view: View, pane?: string, lesson: {id: string, step: number} | null, file?: unknown, desk: Desk | null}} Place */

/** @returns {Place} */
const currentPlace = () => ({
  view: view.value,
  pane: pane.value,
  lesson: lesson.value,
  file: lesson.value?.id === FROM_FILE ? fromFile.value : undefined,
  desk: desk.value,
});

/** @returns {Place | null} */
const entryPlace = () => (VIEWS.includes(history.state?.place?.view) ? history.state.place : null);

/** The steps of one lesson share an entry, so that one Back leaves it. @param {Place} place */
const screenOf = (place) =>
  place.view === "lessons"
    ? `lessons/${place.lesson?.id ?? place.desk?.name}`
    : place.view + (place.view === "plan" ? place.pane : "");

/** @param {boolean} mayAdd whether another screen gets an entry of its own */
function record(mayAdd) {
  const [before, place] = [entryPlace(), currentPlace()];
  const adds = mayAdd && before && screenOf(before) !== screenOf(place);
  try {
    history[adds ? "pushState" : "replaceState"](JSON.parse(JSON.stringify({ place })), "");
  } catch {
    // Browsers limit the size of entries and their rate. The page works without them.
  }
}

/** @param {Place} place */
function returnTo(place) {
  batch(() => {
    if (place.desk && DESKS.includes(place.desk.name)) openDesk(place.desk.name, place.desk.file);
    else leaveDesk();
    if (place.file) adoptLesson(place.file);
    if (place.lesson && hasLesson(place.lesson.id)) {
      resumeLesson(place.lesson.id, place.lesson.step);
    } else leaveLesson();
    showView(place.view);
    showPane(place.pane);
  });
}

/** While an address is opened again, the place where the user left it. @type {Place | null} */
let left = null;

/** Opens the address. If the user has been here before, they stay where they were. @param {() => Promise<void>} open */
export function withPlaceKept(open) {
  left = entryPlace();
  if (left) returnTo(left);
  return open().finally(() => {
    left = null;
  });
}

/** Turns to where an address or a saved page begins, which is no step for Back to undo. @param {() => void} turn */
export function arrive(turn) {
  batch(() => {
    turn();
    if (left) returnTo(left);
    record(false);
  });
}

export function followHistory() {
  // A frame's entries would get in the way of the Back button of the page around it.
  effect(() => record(!embedded));
  addEventListener("popstate", () => {
    const place = entryPlace();
    if (place) returnTo(place);
  });
}
