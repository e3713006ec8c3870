// From files or pasted text to the instance on show. What cannot be read changes nothing.
import { clearAlerts } from "../../state/alerts.js";
import { addToPile, isMarking, openCourseFiles, papersOf } from "../../state/desk.js";
import { whileReading } from "../../state/instance.js";
import { showView, view } from "../../state/page.js";
import { openUpload } from "../../state/review.js";
import { abandonRun } from "../../state/runs.js";
import { openResult } from "../../state/shared/open-result.js";
import { openUploadedPage } from "../../state/shared/open-saved-page.js";
import { t } from "../../text/messages.js";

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

/** The result in a file, if it is one. Broken JSON is left for the solver to explain.
 * @param {Upload} upload */
function resultIn({ data }) {
  const encoding = data[0] === 0xff ? "utf-16le" : "utf-8";
  const decoder = new TextDecoder(encoding);
  if (!decoder.decode(data.subarray(0, 64)).trimStart().startsWith("{")) return null;
  try {
    const parsed = JSON.parse(decoder.decode(data));
    return parsed.format === "capscale-result" ? parsed : null;
  } catch {
    return null;
  }
}

/** @param {File[]} files @param {() => boolean} isLatest */
async function read(files, isLatest) {
  if (await openCourseFiles(files)) return;
  const uploads = await Promise.all(files.map(load));
  for (const upload of uploads) {
    if (await openUploadedPage(upload)) return;
    const result = resultIn(upload);
    const others = uploads.filter((other) => other !== upload);
    if (result) return openResult(result, others);
  }
  const name = files.map((file) => file.name).join(", ");
  await openUpload({ name, files: uploads, choices: [] }, isLatest);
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

/** @param {string} text */
export const openText = (text) => openFiles([new File([text], t("upload.pasted"))]);
