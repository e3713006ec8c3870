// A study in a link or a saved page. It has designs and no figures, since a figure from elsewhere
// is not proven here. The core checks the study's own file.
import * as v from "valibot";
import * as field from "./fields.js";
import { checked, refuseNewer } from "./refusal.js";

/** @typedef {v.InferOutput<typeof sentStudy>} SentStudy */

const FILE_VERSION = 1;

const sentStudy = v.object({
  file: v.looseObject({}),
  time_limit: v.pipe(
    field.finite,
    v.check((seconds) => seconds > 0),
  ),
  selected: v.optional(v.string(), ""),
  /** The variants that had a result, each with its design if there was one. */
  solved: v.optional(v.array(v.object({ name: v.string(), ...field.built.entries })), []),
});

/** @param {unknown} data @returns {SentStudy} */
export function readSentStudy(data) {
  refuseNewer(Object(data).file, FILE_VERSION);
  return checked(v.object({ study: sentStudy }), { study: data }).study;
}
