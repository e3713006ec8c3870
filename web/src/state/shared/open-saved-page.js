/** @import { Instance, Result } from "../../model/types" */
/** @import { SavedPage } from "../../storage/saved-page.js" */
/** @import { SentRun } from "./replay.js" */
import { boundsAt, lastIteration } from "../../model/trace.js";
import { solver } from "../../solver/client.js";
import { hasUnknownRule } from "../../solver/methods.js";
import { blockIn, SAVED_BLOCK } from "../../storage/data-block.js";
import { builtAt } from "../../storage/link.js";
import { readSavedPage } from "../../storage/saved-page.js";
import { reading as upload } from "../instance.js";
import { checkFocus } from "./focus.js";
import { reportedDesign, reportedResult } from "./reported.js";
import { restoreRuns } from "./restore-runs.js";
import { checkedStudy } from "./sent-study.js";
import { withWordedRefusal } from "./sentences.js";
import { hadClock, pageSettings, settingsToRepeat } from "./stored-settings.js";
import { visit } from "./visit.js";

/** @param {string} json */
export async function openSavedPage(json) {
  const page = await withWordedRefusal("file", checkedPage(json));
  visit(page);
  await restore(page);
}

/**
 * Opens what a page of any release has saved, and runs none of that page's code.
 * @param {{data: Uint8Array}} file
 * @returns {Promise<boolean>} false if the file is no saved page
 */
export async function openUploadedPage({ data }) {
  const decoder = new TextDecoder();
  if (!/^<!doctype html/i.test(decoder.decode(data.subarray(0, 20)))) return false;
  const json = blockIn(decoder.decode(data), SAVED_BLOCK);
  if (!json || json === "null") return false;

  const own = upload.value;
  const page = await withWordedRefusal("file", checkedPage(json));
  if (upload.value !== own) return true;
  visit(page);
  // No run starts until the upload is over.
  own?.then(() => restore(page));
  return true;
}

/** @param {string} json */
async function checkedPage(json) {
  const page = readSavedPage(json);
  const reading = await solver.read(JSON.stringify(page.instance));
  checkFocus(page.focus, reading.instance);
  const openStudy = await checkedStudy(page.study, reading.instance);
  const sent = await Promise.all(
    page.results.map(async (stored, index) => {
      const shown = index === page.shown?.result ? page.shown : null;
      return sentRun(reading.instance, await reportedResult(reading, stored), shown);
    }),
  );
  return { ...page, reading, sent, openStudy, settings: pageSettings(page.settings) };
}

/** @param {Awaited<ReturnType<typeof checkedPage>>} page */
const restore = ({ sent, shown, focus }) => restoreRuns(sent, shown?.result ?? null, focus);

/**
 * A result has the bounds of each iteration, but not its picture.
 * @param {Instance} instance @param {Result} result @param {SavedPage["shown"]} shown
 * @returns {Promise<SentRun>}
 */
async function sentRun(instance, result, shown) {
  // Refuses a method that this release does not have.
  const settings = settingsToRepeat(result);
  const { iterations: rows, interrupted } = result;
  const of = lastIteration(rows);
  const iteration = shown?.iteration ?? of;
  const { lower, upper } = boundsAt({ rows, result }, iteration);
  const built = shown && builtAt(shown, instance);
  const isEarlier = built && upper !== null && upper !== result.upper_bound;
  return {
    settings: hadClock(result) || hasUnknownRule(result.settings) ? null : settings,
    moment: { iteration, of, interrupted, lower, upper },
    result,
    design: isEarlier ? await reportedDesign(instance, built, upper) : null,
  };
}
