// The drafts that the browser keeps, and the one that this tab is writing. They are kept for a
// visitor too: a draft is their own, whatever link they came by.
import { batch, computed } from "@preact/signals";
import { newId } from "../../../model/ids.js";
import { owned } from "../../../model/owned.js";
import { keptWork } from "../../../state/kept-work.js";
import { load, store } from "../../../storage/browser.js";
import { WRITTEN_VERSION } from "../../../storage/lesson.js";
import { emptyDraft, isDraft } from "./draft.js";

/** @import { Lesson } from "../../../storage/lesson.js" */

/** @type {ReturnType<typeof keptWork<Lesson>>} */
const kept = keptWork("lesson-draft", isDraft);
const EMPTY = emptyDraft();
const OPEN = "open-draft";

const latestId = () => [...kept.all.peek().keys()].at(-1) ?? "";

const [draftId, setDraftId] = owned(
  /** @type {string} */ (
    load(OPEN, (id) => kept.all.peek().has(id), "sessionStorage") ?? latestId()
  ),
);
/** What brings back each step or draft that was put aside, the latest last. */
const [undoings, setUndoings] = owned(/** @type {(() => void)[]} */ ([]));

export { draftId };
export const drafts = kept.all;
export const draft = computed(() => kept.get(draftId.value) ?? EMPTY);
export const canUndo = computed(() => undoings.value.length > 0);

/** @param {string} id */
function show(id) {
  setDraftId(id);
  store(OPEN, id, "sessionStorage");
}

/** @param {string} id */
export function openDraft(id) {
  setUndoings([]);
  show(id);
}

/** @param {Lesson} next */
export const edit = (next) => batch(() => show(kept.save(draftId.value, next)));

/** The draft so far stays among the others. @param {Lesson} [lesson] */
export function startFrom(lesson) {
  const before = draftId.value;
  setUndoings([...undoings.value, () => show(before)]);
  const version = lesson && lesson.version > WRITTEN_VERSION ? lesson.version : WRITTEN_VERSION;
  show(lesson ? kept.add({ ...lesson, version }) : newId());
}

/** @param {number} index */
export function removeStep(index) {
  const step = draft.value.steps[index];
  const putBack = () =>
    edit({ ...draft.value, steps: draft.value.steps.toSpliced(index, 0, step) });
  setUndoings([...undoings.value, putBack]);
  edit({ ...draft.value, steps: draft.value.steps.toSpliced(index, 1) });
}

export function undo() {
  undoings.value.at(-1)?.();
  setUndoings(undoings.value.slice(0, -1));
}

export function deleteDraft() {
  kept.remove(draftId.value);
  openDraft(latestId());
}
