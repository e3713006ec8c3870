import { inEnglish, noticesOf } from "../../model/notices.js";
import { fileStem } from "../../state/file-name.js";
import { instance, source } from "../../state/instance.js";
import { note, title } from "../../state/page.js";
import { runs, shownRun } from "../../state/runs.js";
import { settings } from "../../state/settings.js";
import { currentFocus } from "../../state/shared/focus.js";
import { studyToSend } from "../../state/shared/sent-study.js";
import { storedSettings } from "../../state/shared/stored-settings.js";
import {
  blockIn,
  NOTICES_BLOCK,
  ONE_FILE,
  SAVED_BLOCK,
  withBlock,
} from "../../storage/data-block.js";
import { notices, ownHtml } from "../../storage/own-page.js";
import { writeSavedPage } from "../../storage/saved-page.js";
import { t } from "../../text/messages.js";
import { download } from "../../ui/download.js";
import { isSandboxed } from "../../ui/frame.jsx";
import { momentOf } from "./moment.js";

/** Downloads the one file with the current work inside, and returns its name. */
export async function savePage() {
  const name = `${fileStem()}.html`;
  const page = currentPage(await studyToSend());
  download(name, withBlock(ownHtml ?? (await fetchOneFile()), SAVED_BLOCK, page), "text/html");
  return name;
}

/** @param {unknown} study */
function currentPage(study) {
  const sent = runs.value.filter(({ result }) => result);
  const place = sent.findIndex(({ id }) => id === shownRun.value?.id);
  return writeSavedPage({
    title: title.value,
    note: note.value,
    focus: currentFocus(sent),
    instance: { ...instance.value },
    notices: noticesOf(source.value).map(inEnglish),
    settings: storedSettings(settings.value),
    study,
    results: sent.flatMap(({ result }) => result ?? []),
    shown: place < 0 ? null : { result: place, ...positionIn(sent[place]) },
  });
}

/** The result holds the rest of the moment. @param {import("../../model/run").Run} run */
function positionIn(run) {
  const { iteration, design, modules, open_nodes, site_modules } = momentOf(run);
  return { iteration, design, modules, open_nodes, site_modules };
}

/** The copy is told the full address of the site's source, since it will not lie beside it. */
async function fetchOneFile() {
  const html = await fetch(ONE_FILE)
    .then((response) => response.text())
    .catch(() => "");
  // Some hosts answer a request for a missing file with a page of their own.
  if (!blockIn(html, SAVED_BLOCK))
    throw new Error(t(isSandboxed ? "frame.same-origin" : "share.file.failed"));
  const own = JSON.parse(blockIn(html, NOTICES_BLOCK) ?? "{}");
  return withBlock(html, NOTICES_BLOCK, { ...own, source: notices().sourceAddress });
}
