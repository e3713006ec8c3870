// Files on their way in. Unless they are in our own form, the user reviews how they are read.
/** @import { InputFile, Mapping, Preview, ReadOptions } from "capscale" */
/** @import { Choice } from "../model/choices.js" */
/** @import { Instance, Source } from "../model/types" */
import { computed } from "@preact/signals";
import { optionsOf, suggestionsFor, withChoice } from "../model/choices.js";
import { fitsTheGlobe, givenPositions, withGeography } from "../model/geography.js";
import { withoutQuestions } from "../model/mapping/text.js";
import { owned } from "../model/owned.js";
import { solver } from "../solver/client.js";
import { catalogue } from "../solver/methods.js";
import { solverError } from "../solver/pool.js";
import { whenSayable } from "../text/core-messages.js";
import { clearAlerts, error } from "./alerts.js";
import { reading, setInstance, source, whileReading } from "./instance.js";
import { abandonRun } from "./runs.js";

/**
 * @typedef {object} Upload
 * @property {InputFile[]} files
 * @property {Choice[]} choices the answers to the guesser
 * @property {Mapping | string} [mapping] the user's own, edited or opened; as text until it parses
 * @property {{files: InputFile[], choices: Choice[], preview: Preview}} [proposal] what the guesser
 *   last made of the files. A mapping that was opened has none.
 */
/** @typedef {Upload & {preview: Preview}} Previewed */
/** @typedef {Previewed & {earlier: Upload[], busy: boolean, during: unknown, end: (use: boolean) => void}} Review */

/** These formats give positions without saying what they are. */
const UNLABELLED = ["sndlib", "tntp"];
/** With this share of the nodes on land, they are taken for real places. */
const LEAST_ASHORE = 0.8;
const MOST_SAMPLED = 30;

const [latest, setLatest] = owned(/** @type {Review | null} */ (null));
const [used, setUsed] = owned(/** @type {(Upload & {source: Source}) | null} */ (null));
/** The last upload, if it was refused or given up. The user can go back to it. */
const [setAside, putAside] = owned(/** @type {(Upload & {fault?: unknown}) | null} */ (null));

export { setAside };

/** Another upload ends it. */
export const review = computed(() =>
  latest.value?.during === reading.value ? latest.value : null,
);

/** @param {Upload} upload */
export const nameOf = ({ files }) => files.map(({ name }) => name).join(", ");

/** The questions that the user's own mapping still has. @param {Upload} upload */
export const openIn = ({ mapping }) => (typeof mapping === "object" && mapping.open) || [];

/** @param {Previewed} upload */
export const isUsable = (upload) => upload.preview.instance !== null && openIn(upload).length === 0;

/** @param {Instance} instance */
async function seemsGeographic(instance) {
  const given = givenPositions(instance);
  const arePixels = given.every(({ x, y }) => Number.isInteger(x) && Number.isInteger(y));
  if (arePixels || !fitsTheGlobe(instance)) return false;
  const sample = given.filter((_, i) => i % Math.ceil(given.length / MOST_SAMPLED) === 0);
  const atlas = await import("../model/atlas.js").catch(() => null);
  return atlas !== null && sample.filter(atlas.isAshore).length >= LEAST_ASHORE * sample.length;
}

/** @param {InputFile[]} files @param {ReadOptions} options */
async function previewOf(files, options) {
  const preview = await solver.preview(files, options);
  const { instance, format } = preview;
  const isGuessed = instance && !instance.coordinates && UNLABELLED.includes(format ?? "");
  if (!isGuessed || !(await seemsGeographic(instance))) return preview;
  return { ...preview, instance: withGeography(instance, true) };
}

/** New answers or files give a new proposal, and the user's edits are carried over to it.
 * @param {Upload} upload @returns {Promise<Previewed>} */
async function look({ files, choices, mapping, proposal }) {
  if (typeof mapping === "string") {
    const { file, open } = withoutQuestions(mapping);
    const preview = await previewOf(files, { mapping: file });
    if (!preview.mapping) return { files, choices, mapping, proposal, preview };
    mapping = { ...preview.mapping, open };
  }
  const isCurrent = proposal?.files === files && proposal.choices === choices;
  if ((proposal || !mapping) && !isCurrent) {
    const before = proposal?.preview.mapping;
    proposal = { files, choices, preview: await previewOf(files, optionsOf(choices)) };
    if (mapping) {
      const { carriedOver } = await import("../model/mapping/merging.js");
      mapping = carriedOver(mapping, before, proposal.preview.mapping);
    }
  }
  if (proposal && !mapping) return { files, choices, mapping, proposal, preview: proposal.preview };
  // Open questions hold back only its use, so that the effect of each edit can be seen.
  const preview = await previewOf(files, { mapping: mapping && withoutQuestions(mapping).file });
  return { files, choices, mapping, proposal, preview };
}

/** @param {import("capscale").PreviewTable} table */
const hasOurHeadings = ({ layout, kind, columns }) =>
  layout === "list" &&
  kind !== "unknown" &&
  columns.every(
    ({ heading, how }) =>
      how === "ignored" || [...catalogue.meanings, "failure"].includes(heading.toLowerCase()),
  );

/** Under our own headings nothing is guessed, and a fault in a row needs only its line.
 * @param {Preview} preview */
function needsReview({ format, tables, sheets, questions, error, needsReview }) {
  if (questions.length > 0 || !tables.every(hasOurHeadings)) return true;
  if (!error) return needsReview;
  if (tables.length === 0) return sheets.length > 0 && [null, "csv", "xlsx"].includes(format);
  const line = error.place?.line;
  return !line || tables.some((table) => table.line === line);
}

/** Resolves with the review as the user left it, or rejects if they gave up.
 * @param {Previewed} upload @returns {Promise<Previewed>} */
const reviewed = (upload) =>
  new Promise((resolve, reject) => {
    /** @param {boolean} use */
    const end = (use) => {
      const last = review.value;
      setLatest(null);
      if (use && last) return resolve(last);
      if (last?.files.length) putAside(last);
      reject(new DOMException("Cancelled", "AbortError"));
    };
    setLatest({ ...upload, earlier: [], busy: false, during: reading.value, end });
  });

/**
 * Puts the files' instance on show. Call it inside `whileReading`.
 * @param {Upload} upload @param {() => boolean} isLatest @param {boolean} [mustReview]
 */
export async function openUpload(upload, isLatest, mustReview = false) {
  let state = await look(upload);
  const asks = mustReview || Boolean(state.mapping) || needsReview(state.preview);
  const suggested = suggestionsFor(state.preview.questions);
  if (suggested.length > 0) {
    state = await look({ ...state, choices: suggested.reduce(withChoice, state.choices) });
  }
  if (!isLatest()) return;
  putAside(null);
  if (asks) state = await reviewed(state);

  const { preview } = state;
  if (!preview.instance) {
    await whenSayable();
    const fault = preview.error && solverError(preview.error);
    if (preview.sheets.length > 0) putAside({ ...state, fault });
    throw fault;
  }
  /** @type {Source} */
  const origin = {
    kind: "file",
    name: nameOf(state),
    format: preview.format ?? "",
    notices: preview.codedNotices,
  };
  setInstance(preview.instance, origin);
  setUsed(asks || preview.tables.length > 0 ? { ...state, source: origin } : null);
}

/** @param {Review} next */
async function show(next) {
  const asked = { ...next, busy: true };
  setLatest(asked);
  const seen = await look(asked).catch(({ message }) => {
    const nothing = { instance: null, totals: null, summary: null, questions: [] };
    return { preview: { ...next.preview, ...nothing, error: { message, coded: message } } };
  });
  if (review.value === asked) setLatest({ ...asked, ...seen, busy: false });
}

/** Changes the upload under review, in a step that can be undone. @param {Partial<Upload>} change */
export function revise(change) {
  if (!review.value) return;
  const { files, choices, mapping, proposal, earlier } = review.value;
  // The proposals of a large file would fill the memory, and are soon made again.
  const light = proposal && {
    ...proposal,
    files: [],
    preview: { ...proposal.preview, instance: null },
  };
  const step = { files, choices, mapping, proposal: light };
  show({ ...review.value, ...change, earlier: [...earlier, step] });
}

export function undo() {
  const earlier = review.value?.earlier ?? [];
  if (review.value) show({ ...review.value, ...earlier.at(-1), earlier: earlier.slice(0, -1) });
}

/** @param {Choice} choice */
export const choose = (choice) =>
  revise({ choices: withChoice(review.value?.choices ?? [], choice) });

/** Takes back every answer and edit. */
export const startOver = () => revise({ choices: [], mapping: undefined });

/** The files of the instance on show, while they are still at hand. */
export const uploadOnShow = computed(() =>
  used.value?.source === source.value ? used.value : null,
);

/** The upload that the error on show refused, if it may hold tables. */
export const refusedUpload = computed(() =>
  error.value && setAside.value?.fault === error.value ? setAside.value : null,
);

/** @param {Upload | null} upload */
export function reviewAgain(upload) {
  if (!upload) return;
  abandonRun();
  clearAlerts();
  whileReading((isLatest) => openUpload(upload, isLatest, true));
}
