// What "Save as page" puts into the one file. Without a study, it has the version of its instance.
import * as v from "valibot";
import * as field from "./fields.js";
import { STUDY_VERSION } from "./fragment.js";
import { checked, parseJson, refuseNewer } from "./refusal.js";
import { result } from "./result.js";

/** @typedef {Omit<v.InferOutput<typeof savedPage>, "format" | "version">} SavedPage */

export const MAX_TITLE_LENGTH = 200;
export const MAX_NOTE_LENGTH = 10_000;
const MAX_RESULTS = 100;

const savedPage = v.pipe(
  v.object({
    format: v.literal("capscale-page"),
    version: v.picklist([1, 2, 3, STUDY_VERSION]),
    title: v.pipe(v.string(), v.maxLength(MAX_TITLE_LENGTH)),
    note: v.pipe(v.string(), v.maxLength(MAX_NOTE_LENGTH)),
    focus: field.focus,
    instance: v.looseObject({}),
    notices: v.optional(field.notices),
    settings: field.settings,
    study: v.optional(v.unknown()),
    results: v.pipe(v.array(result), v.maxLength(MAX_RESULTS)),
    shown: v.nullable(
      v.object({ result: field.whole(0), iteration: field.whole(0), ...field.built.entries }),
    ),
  }),
  v.check(({ shown, results }) => shown === null || shown.result < results.length),
);

/** @param {SavedPage} page */
export function writeSavedPage(page) {
  const version = page.study ? STUDY_VERSION : (page.instance.version ?? 1);
  return { format: "capscale-page", version, ...page };
}

/**
 * @param {string} text
 * @returns {SavedPage}
 */
export function readSavedPage(text) {
  const data = parseJson(text);
  refuseNewer(data, STUDY_VERSION);
  return checked(savedPage, data);
}
