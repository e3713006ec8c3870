// The instance on show, where it came from, and what is picked out in it.
/** @import { Instance, Source } from "../model/types" */
import { batch } from "@preact/signals";
import { examples, FIRST_EXAMPLE } from "../model/examples.js";
import { withGeography } from "../model/geography.js";
import { positionsOf } from "../model/layout.js";
import { versioned } from "../model/network.js";
import { noticesOf } from "../model/notices.js";
import { owned } from "../model/owned.js";
import { clearAlerts, showError } from "./alerts.js";
import { note, setNote, setTitle, title, view } from "./page.js";

/**
 * One opening of a network, which stays the same object through its edits. It holds the network's
 * title and note while another is on show.
 * @typedef {{title: string, note: string}} Lineage
 */

const [lineage, setLineage] = owned(/** @type {Lineage} */ ({ title: "", note: "" }));
const [instance, put] = owned(examples[FIRST_EXAMPLE]);
const [source, setSource] = owned(/** @type {Source} */ ({ kind: "example", id: FIRST_EXAMPLE }));
/** Rises when another instance is opened, but not when this one is edited. */
const [instanceSerial, setSerial] = owned(0);
/** While files are being read: a promise of whether they could be. */
const [reading, setReading] = owned(/** @type {Promise<boolean> | null} */ (null));

export { instance, instanceSerial, lineage, reading, source };

export const [selectedArc, selectArc] = owned(/** @type {number | null} */ (null));
export const [selectedCommodity, selectCommodity] = owned(/** @type {number | null} */ (null));
export const [selectedFailure, selectFailure] = owned(/** @type {number | null} */ (null));

/** @type {WeakMap<Instance, Instance>} */
const beforeMoving = new WeakMap();

/** The same object for all instances that differ only by moves of their nodes. @param {Instance} drawn */
export const problemOf = (drawn) => beforeMoving.get(drawn) ?? drawn;

/** @type {(() => void)[]} */
const dependants = [];

/** For state that is false of any other instance. @param {() => void} drop */
export const beforeInstanceChanges = (drop) => dependants.push(drop);

/** @param {Instance} next @param {Source} origin */
function replace(next, origin) {
  for (const drop of dependants) drop();
  clearAlerts();
  selectArc(null);
  selectCommodity(null);
  selectFailure(null);
  put(next);
  setSource(origin);
}

/** @param {Instance} next @param {Source} origin @param {Lineage} [opened] to go on with an earlier one */
export function setInstance(next, origin, opened = { title: "", note: "" }) {
  batch(() => {
    Object.assign(lineage.value, { title: title.value, note: note.value });
    setLineage(opened);
    setTitle(opened.title);
    setNote(opened.note);
    replace(next, origin);
    setSerial(instanceSerial.value + 1);
  });
}

/** What a file's reading left out is still left out after an edit. @returns {Source} */
function editedSource() {
  const name = "name" in source.value ? source.value.name : undefined;
  return { kind: "edited", name, notices: noticesOf(source.value) };
}

/** @param {Instance} next */
export const editInstance = (next) => batch(() => replace(versioned(next), editedSource()));

/** Returns to an earlier or later state of the network on show. @param {Instance} next @param {Source} origin */
export const revertInstance = (next, origin) => batch(() => replace(next, origin));

/** @param {string} id */
export const openExample = (id) => setInstance(examples[id], { kind: "example", id });

/** Positions change no number, so the runs stay. @param {Instance} next */
function reposition(next) {
  // Tidying an example's picture is no edit, which would displace the user's own network.
  const { kind } = source.value;
  const isEdit = kind === "generated" || (kind === "example" && view.value === "edit");
  beforeMoving.set(next, problemOf(instance.value));
  batch(() => {
    put(next);
    if (isEdit) setSource({ kind: "edited" });
  });
}

/** @param {number} moved @param {number} x @param {number} y */
export function moveNode(moved, x, y) {
  const positions = positionsOf(instance.value);
  const nodes = instance.value.nodes.map((node, i) => ({
    ...node,
    ...(i === moved ? { x, y } : positions[i]),
  }));
  reposition({ ...instance.value, nodes });
}

/** @param {boolean} geographic whether positions are longitudes and latitudes */
export const setGeographic = (geographic) => reposition(withGeography(instance.value, geographic));

/**
 * Holds runs back until `read` is over, and shows its fault. A later call takes its place.
 * @param {(isLatest: () => boolean) => Promise<void>} read
 */
export function whileReading(read) {
  const isLatest = () => reading.value === outcome;
  /** @type {Promise<boolean>} */
  const outcome = read(isLatest)
    .then(() => true)
    .catch((fault) => {
      if (isLatest() && fault?.name !== "AbortError") showError(fault);
      return false;
    })
    .finally(() => {
      if (isLatest()) setReading(null);
    });
  setReading(outcome);
}
