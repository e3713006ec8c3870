// What the page opens with: a link or saved page, or else the user's own work.
import { batch, effect } from "@preact/signals";
import { openAtStart } from "../share/open-at-start.js";
import { showError } from "../state/alerts.js";
import { instanceSerial, reading, source } from "../state/instance.js";
import { embedded, lesson, opening, title, view } from "../state/page.js";
import { isDark, language, largeType } from "../state/preferences.js";
import { loadCatalogue, startRun } from "../state/runs.js";
import { keepSavingWork, restoreDesk, restoreNetwork } from "../state/saved-work.js";
import { visitor } from "../state/storage.js";

/** Examples are small, so they are shown already solved. */
async function openOwnWork() {
  batch(() => {
    restoreNetwork();
    restoreDesk();
    visitor.value = false;
  });
  if (source.value.kind === "example") await startRun();
}

/** The page can be used while the solver loads, and a network opened or edited by then stays. */
async function resumeOwnWork() {
  const hasBegun = reading.value || instanceSerial.value > 0 || source.value.kind !== "example";
  if (hasBegun) restoreDesk();
  else await openOwnWork();
}

/** @param {() => Promise<void>} otherwise */
async function openShared(otherwise) {
  opening.value = true;
  try {
    await loadCatalogue();
    if (!(await openAtStart())) await otherwise();
  } catch (fault) {
    await otherwise();
    showError(fault);
  } finally {
    opening.value = false;
  }
}

/** A reload must not bring the link back. */
function forgetLink() {
  if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
}

export function keepAsOwnWork() {
  forgetLink();
  visitor.value = false;
}

export function backToOwnWork() {
  forgetLink();
  lesson.value = null;
  view.value = "watch";
  return openOwnWork();
}

export function followPreferences() {
  effect(() => {
    const root = document.documentElement;
    root.lang = language.value;
    root.dataset.theme = isDark.value ? "dark" : "light";
    root.dataset.largeType = String(largeType.value);
    root.dataset.embedded = String(embedded.value);
    document.title = title.value ? `${title.value} · capscale` : "capscale";
  });
}

export function startUp() {
  keepSavingWork();
  addEventListener("hashchange", () => openShared(async () => {}));
  return openShared(resumeOwnWork);
}
