// The core's report of the study on show.
/** @import { Report, VariantResult } from "capscale" */
import { noticesOf } from "../../model/notices.js";
import { enqueue } from "../../solver/queue.js";
import { language } from "../../text/language.js";
import { instance, source } from "../instance.js";
import { title } from "../page.js";
import { currentResult } from "./comparing.js";
import { neverBegun } from "./outcomes.js";
import { entries, study } from "./workspace.js";

/** @param {VariantResult[]} variants @returns {Promise<Report>} */
function reportOf(variants) {
  const options = {
    variants,
    title: study.value.title || title.value,
    source: "name" in source.value ? source.value.name : undefined,
    date: new Date().toLocaleDateString(language.value, { dateStyle: "long" }),
    notices: noticesOf(source.value),
    language: language.value,
  };
  return enqueue("report", [instance.value, options]);
}

/** A variant without a current result is named, and has no figures. */
export const studyReport = () =>
  reportOf(entries.value.map((entry) => currentResult(entry) ?? neverBegun(entry.variant)));

/** @param {VariantResult} result */
export const geojsonOf = async (result) => (await reportOf([result])).geojson[0];
