// Files on their way in. Where they leave something to ask, the user reviews how they are read.
/** @import { InputFile, Preview } from "capscale" */
/** @import { Choice } from "../model/choices.js" */
/** @import { Instance, Source } from "../model/types" */
import { computed } from "@preact/signals";
import { optionsOf, suggestionsFor, withChoice } from "../model/choices.js";
import { fitsTheGlobe, givenPositions, withGeography } from "../model/geography.js";
import { owned } from "../model/owned.js";
import { solver } from "../solver/client.js";
import { solverError } from "../solver/pool.js";
import { whenSayable } from "../text/core-messages.js";
import { reading, setInstance, source, whileReading } from "./instance.js";
import { abandonRun } from "./runs.js";

/** @typedef {{name: string, files: InputFile[], choices: Choice[]}} Upload */
/** @typedef {Upload & {preview: Preview, busy: boolean, during: unknown, end: (use: boolean) => void}} Review */

/** These formats give positions without saying what they are. */
const UNLABELLED = ["sndlib", "tntp"];
/** With this share of the nodes on land, they are taken for real places. */
const LEAST_ASHORE = 0.8;
const MOST_SAMPLED = 30;

const [latest, setLatest] = owned(/** @type {Review | null} */ (null));
const [used, setUsed] = owned(/** @type {(Upload & {source: Source}) | null} */ (null));

/** Another upload ends it. */
export const review = computed(() =>
  latest.value?.during === reading.value ? latest.value : null,
);

/** @param {Instance} instance */
async function seemsGeographic(instance) {
  const given = givenPositions(instance);
  const arePixels = given.every(({ x, y }) => Number.isInteger(x) && Number.isInteger(y));
  if (arePixels || !fitsTheGlobe(instance)) return false;
  const sample = given.filter((_, i) => i % Math.ceil(given.length / MOST_SAMPLED) === 0);
  const atlas = await import("../model/atlas.js").catch(() => null);
  return atlas !== null && sample.filter(atlas.isAshore).length >= LEAST_ASHORE * sample.length;
}

/** @param {Upload} upload */
async function look({ files, choices }) {
  const preview = await solver.preview(files, optionsOf(choices));
  const { instance, format } = preview;
  const isGuessed = instance && !instance.coordinates && UNLABELLED.includes(format ?? "");
  if (!isGuessed || !(await seemsGeographic(instance))) return preview;
  return { ...preview, instance: withGeography(instance, true) };
}

/** Resolves with the review as the user left it, or rejects if they gave up.
 * @param {Upload} upload @param {Preview} preview @returns {Promise<Review>} */
const reviewed = (upload, preview) =>
  new Promise((resolve, reject) => {
    /** @param {boolean} use */
    const end = (use) => {
      const last = review.value;
      setLatest(null);
      if (use && last) resolve(last);
      else reject(new DOMException("Cancelled", "AbortError"));
    };
    setLatest({ ...upload, preview, busy: false, during: reading.value, end });
  });

/**
 * Puts the files' instance on show. Call it inside `whileReading`.
 * @param {Upload} upload @param {() => boolean} isLatest @param {boolean} [mustReview]
 */
export async function openUpload(upload, isLatest, mustReview = false) {
  let state = { ...upload, preview: await look(upload) };
  const asks = mustReview || state.preview.needsReview;
  const suggested = suggestionsFor(state.preview.questions);
  if (suggested.length > 0) {
    state.choices = suggested.reduce(withChoice, state.choices);
    state.preview = await look(state);
  }
  if (!isLatest()) return;
  if (asks) state = await reviewed(state, state.preview);

  const { name, files, choices, preview } = state;
  if (!preview.instance) {
    await whenSayable();
    throw preview.error && solverError(preview.error);
  }
  /** @type {Source} */
  const origin = {
    kind: "file",
    name,
    format: preview.format ?? "",
    notices: preview.codedNotices,
  };
  setInstance(preview.instance, origin);
  const hasChoices = asks || preview.tables.length > 0;
  setUsed(hasChoices ? { name, files, choices, source: origin } : null);
}

/** @param {Choice[]} choices */
async function readWith(choices) {
  const before = review.value;
  if (!before) return;
  const asked = { ...before, choices, busy: true };
  setLatest(asked);
  const preview = await look(asked).catch(({ message }) => ({
    ...before.preview,
    ...{ instance: null, totals: null, questions: [], error: { message, coded: message } },
  }));
  if (review.value === asked) setLatest({ ...asked, preview, busy: false });
}

/** @param {Choice} choice */
export const choose = (choice) => readWith(withChoice(review.value?.choices ?? [], choice));

/** Takes back all that was said of columns and tables. */
export const startOver = () => readWith([]);

/** The files of the instance on show are still at hand. */
export const canReviewAgain = computed(() => used.value?.source === source.value);

export function reviewAgain() {
  const upload = used.value;
  if (!upload) return;
  abandonRun();
  whileReading((isLatest) => openUpload(upload, isLatest, true));
}
