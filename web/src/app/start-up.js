// What the page opens with: a link or saved page, or else the user's own work.
import { batch, effect } from "@preact/signals";
import { loadWholeSolver } from "../solver/workers.js";
import { showError } from "../state/alerts.js";
import { instanceSerial, reading, source } from "../state/instance.js";
import { watchKeptWork } from "../state/kept-work.js";
import { leaveLesson, resumeLesson } from "../state/lessons.js";
import { keepVisitedDesign } from "../state/own-design.js";
import { embedded, presenting, showView, title, whileOpening } from "../state/page.js";
import { arrive, followHistory, withPlaceKept } from "../state/place.js";
import { leaveVisitorMode, remembered, visitor } from "../state/remembering.js";
import { runExample } from "../state/runs.js";
import { keepSavingWork, restoreNetwork, restoreSettings } from "../state/saved-work.js";
import { openLink } from "../state/shared/open-link.js";
import { openSavedPage } from "../state/shared/open-saved-page.js";
import { withWordedRefusal } from "../state/shared/sentences.js";
import { restoreDepotExample } from "../state/study/on-demand.js";
import { readAddress } from "../storage/addresses.js";
import { savedJson } from "../storage/own-page.js";
import { isLanguage, language, setLanguage } from "../text/language.js";
import { isDark, largeType, setLargeType, setTheme, theme } from "../ui/appearance.js";
import { holdAtRefusedEntries } from "../ui/refused-entries.js";

/** Examples are small, so they are shown already solved. */
async function openOwnWork() {
  const wantsDepots = batch(() => {
    const isWanted = restoreNetwork();
    restoreSettings();
    leaveVisitorMode();
    return isWanted;
  });
  if (wantsDepots) await restoreDepotExample();
  else if (source.value.kind === "example") await runExample();
}

/** Opens the link in the address, or else what is saved in this page. @param {() => Promise<void>} otherwise */
async function openShared(otherwise) {
  const { fragment, lesson, step } = readAddress(location.href);
  const openLesson = () => lesson && arrive(() => resumeLesson(lesson, step));
  try {
    if (fragment) await withWordedRefusal("link", openLink(fragment));
    else if (savedJson) await openSavedPage(savedJson);
    else await Promise.all([otherwise(), openLesson()]);
    if (fragment || savedJson) openLesson();
  } catch (fault) {
    await otherwise();
    showError(fault);
  }
}

/** The page can be used while a link is read, and a network opened or edited by then stays. */
async function resumeOwnWork() {
  const hasBegun = reading.value || instanceSerial.value > 0 || source.value.kind !== "example";
  if (hasBegun) restoreSettings();
  else await openOwnWork();
}

/** A reload must not bring the link back. */
function forgetLink() {
  if (location.hash) history.replaceState(history.state, "", location.href.split("#")[0]);
}

export function keepAsOwnWork() {
  forgetLink();
  keepVisitedDesign(leaveVisitorMode);
}

export function backToOwnWork() {
  forgetLink();
  leaveLesson();
  showView("watch");
  return openOwnWork();
}

export function followPreferences() {
  const asked = readAddress(location.href).language;
  // A language in the address is for this visit alone.
  if (isLanguage(asked)) setLanguage(asked);
  else remembered("language", [language, setLanguage], isLanguage);
  remembered("theme", [theme, setTheme], (value) => ["system", "light", "dark"].includes(value));
  remembered("large-type", [largeType, setLargeType], (value) => typeof value === "boolean");
  effect(() => {
    const root = document.documentElement;
    root.lang = language.value;
    root.dataset.theme = isDark.value ? "dark" : "light";
    root.dataset.largeType = String(largeType.value);
    root.dataset.presenting = String(presenting.value);
    root.dataset.embedded = String(embedded);
    document.title = title.value ? `${title.value} · capscale` : "capscale";
  });
}

/** Whoever only looks is spared the download. A failure is told when the solver is needed. */
function fetchSolverAtFirstTouch() {
  for (const type of ["pointerdown", "keydown", "dragenter"]) {
    addEventListener(type, () => loadWholeSolver().catch(() => {}), { once: true });
  }
}

/** Back from a link to the plain address is back to the user's own work. */
async function leaveLink() {
  if (visitor.value && !savedJson && !readAddress(location.href).fragment) await openOwnWork();
}

/** @param {() => Promise<void>} otherwise if the address holds nothing that can be opened */
const openAddress = (otherwise) => whileOpening(() => withPlaceKept(() => openShared(otherwise)));

export function startUp() {
  fetchSolverAtFirstTouch();
  watchKeptWork();
  keepSavingWork();
  holdAtRefusedEntries();
  addEventListener("hashchange", () => openAddress(leaveLink));
  const opened = openAddress(resumeOwnWork);
  followHistory();
  return opened;
}
