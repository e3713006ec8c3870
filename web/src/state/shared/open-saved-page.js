/** @import { Result } from "../../model/types" */
/** @import { Outcome } from "./replay.js" */
import { solver } from "../../solver/client.js";
import { blockIn, SAVED_BLOCK } from "../../storage/data-block.js";
import { readSavedPage } from "../../storage/saved-page.js";
import { reading as upload } from "../instance.js";
import { addRun, keepRun, shownRun, showRun } from "../runs.js";
import { chooseSettings } from "../settings.js";
import { goTo } from "../timeline.js";
import { aboutLesson, checkOwnLesson, turnToLine } from "./focus.js";
import { replay } from "./replay.js";
import { reportedResult } from "./reported.js";
import { aboutReplay, tell, withWordedRefusal } from "./sentences.js";
import { pageSettings, settingsToRepeat } from "./stored-settings.js";
import { visit } from "./visit.js";

/** @param {string} json */
export async function openSavedPage(json) {
  const page = await withWordedRefusal("file", checkedPage(json));
  visit(page);
  await restoreRuns(page);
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
  own?.then(() => restoreRuns(page));
  return true;
}

/** @param {string} json */
async function checkedPage(json) {
  const page = readSavedPage(json);
  checkOwnLesson(page.focus);
  const reading = await solver.read(JSON.stringify(page.instance));
  const sent = await Promise.all(page.results.map((result) => reportedResult(reading, result)));
  // Refuses a method that this release does not have.
  for (const result of sent) settingsToRepeat(result);
  return { ...page, reading, sent, settings: pageSettings(page.settings) };
}

/** @param {Awaited<ReturnType<typeof checkedPage>>} page */
async function restoreRuns({ sent, shown, focus, settings: chosen }) {
  /** @type {{id: number, outcome: Outcome | null}[]} */
  const opened = [];
  for (const [index, result] of sent.entries()) {
    const isPatient = opened.every(({ outcome }) => outcome !== "stopped");
    const at = index === shown?.result ? shown.iteration : lengthOf(result);
    const outcome = isPatient && !hadClock(result) ? await replayTo(result, at) : null;
    if (outcome === "left") return;
    const run = (outcome === "same" && shownRun.value) || addRun(result, { reported: true });
    if (sent.length > 1 || run.reported) keepRun(run.id);
    opened.push({ id: run.id, outcome });
  }

  chooseSettings(chosen);
  if (!shown) return tell([aboutLesson(focus)]);
  showRun(opened[shown.result].id);
  goTo(shown.iteration);
  turnToLine(focus);
  tell([aboutLesson(focus), ...aboutReplay(sent[shown.result], opened[shown.result].outcome)]);
}

/** @param {Result} result */
const lengthOf = (result) => result.iterations.at(-1)?.iteration ?? 0;

/** Such a run would keep the reader waiting, only to end elsewhere. @param {Result} result */
const hadClock = (result) => result.interrupted && result.settings.time_limit !== null;

/** A result has the bounds of each iteration, but not its picture. @param {Result} result @param {number} iteration */
function replayTo(result, iteration) {
  const of = lengthOf(result);
  const row = iteration < of && result.iterations.find((each) => each.iteration === iteration);
  const { lower_bound: lower, upper_bound: upper } = row || result;
  const moment = { iteration, of, interrupted: result.interrupted, lower, upper };
  return replay(settingsToRepeat(result), moment);
}
