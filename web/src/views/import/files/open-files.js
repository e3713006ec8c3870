// From files or pasted text to the instance on show. What cannot be read changes nothing.
import { effect } from "@preact/signals";
import { unusedName } from "../../../model/unused-name.js";
import { clearAlerts, showError } from "../../../state/alerts.js";
import { addToPile, isMarking, openCourseFiles, papersOf } from "../../../state/desk.js";
import { reading, whileReading } from "../../../state/instance.js";
import { showView, view } from "../../../state/page.js";
import { openUpload, review, revise, uploadOnShow } from "../../../state/review.js";
import { abandonRun } from "../../../state/runs.js";
import { openResult } from "../../../state/shared/open-result.js";
import { openUploadedPage } from "../../../state/shared/open-saved-page.js";
import { t } from "../../../text/messages.js";

/** The solver's own limit, checked here so that a huge file is never loaded. */
const MOST_MEGABYTES = 64;

/** @typedef {{name: string, data: Uint8Array}} Upload */

/** @param {File} file @returns {Promise<Upload>} */
async function load(file) {
  const { name } = file;
  if (file.size > MOST_MEGABYTES * 2 ** 20) {
    throw new Error(t("upload.too-large", { name, limit: MOST_MEGABYTES }));
  }
  try {
    return { name, data: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    throw new Error(t("upload.unreadable", { name }));
  }
}

/** A file's text, if it starts as JSON does. @param {Upload} upload */
function jsonIn({ data }) {
  const decoder = new TextDecoder(data[0] === 0xff ? "utf-16le" : "utf-8");
  return decoder.decode(data.subarray(0, 64)).trimStart().startsWith("{")
    ? decoder.decode(data)
    : "";
}

/** The result in a file, if it is one. Broken JSON is left for the solver to explain.
 * @param {Upload} upload */
function resultIn(upload) {
  try {
    const parsed = JSON.parse(jsonIn(upload));
    return parsed.format === "capscale-result" ? parsed : null;
  } catch {
    return null;
  }
}

/** Sets a mapping apart from the data. @param {Upload[]} uploads */
function sorted(uploads) {
  const found = uploads.find((upload) => /"format"\s*:\s*"capscale-mapping"/.test(jsonIn(upload)));
  return { files: uploads.filter((upload) => upload !== found), mapping: found && jsonIn(found) };
}

/** @param {File[]} given @param {() => boolean} isLatest */
async function read(given, isLatest) {
  if (await openCourseFiles(given)) return;
  const uploads = await Promise.all(given.map(load));
  for (const upload of uploads) {
    if (await openUploadedPage(upload)) return;
    const result = resultIn(upload);
    const others = uploads.filter((other) => other !== upload);
    if (result) return openResult(result, others);
  }
  const { files, mapping } = sorted(uploads);
  // A mapping alone is for the files on show.
  const data = files.length > 0 ? files : (uploadOnShow.value?.files ?? []);
  await openUpload({ files: data, choices: [], mapping }, isLatest);
}

/** Several files are the tables of one instance. @param {File[]} files */
export function openFiles(files) {
  if (files.length === 0) return;
  if (isMarking()) return void papersOf(files).then(addToPile);
  abandonRun();
  clearAlerts();
  if (view.value === "lessons") showView("watch");
  whileReading((isLatest) => read(files, isLatest));
}

/** Resolves once the files on their way in are under review, on show or refused. */
async function whenLookedAt() {
  let stop = () => {};
  await new Promise((resolve) => {
    stop = effect(() => void ((review.value || !reading.value) && resolve(null)));
  });
  stop();
}

/** Files join those under review, if any are, and replace those of the same name.
 * @param {File[]} given */
export async function addFiles(given) {
  if (!review.value) return openFiles(given);
  try {
    const { files, mapping } = sorted(await Promise.all(given.map(load)));
    const { withFiles } = await import("./file-edits.js");
    if (!review.value || given.length === 0) return;
    const opened = mapping ? { mapping, choices: [], proposal: undefined } : {};
    revise({ ...withFiles(review.value, files), ...opened });
  } catch (fault) {
    showError(fault);
  }
}

/** Tables that are pasted one after the other are kept together. @param {string} text */
export async function addText(text) {
  await whenLookedAt();
  const taken = review.value?.files.map(({ name }) => name) ?? [];
  await addFiles([new File([text], unusedName(t("upload.pasted"), taken))]);
}
