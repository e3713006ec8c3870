/** @import { Instance, Settings, Source } from "../../model/types" */
/** @import { Link } from "../../storage/link.js" */
/** @import { Run } from "../../model/run" */
import { ignoredIn, inEnglish } from "../../model/notices.js";
import { catalogue, hasUnknownRule, settingsOf } from "../../solver/methods.js";
import { instance, source } from "../../state/instance.js";
import { view } from "../../state/page.js";
import { runs, shownRun } from "../../state/runs.js";
import { settings } from "../../state/settings.js";
import { currentFocus } from "../../state/shared/focus.js";
import { studyToSend } from "../../state/shared/sent-study.js";
import { storedSettings } from "../../state/shared/stored-settings.js";
import { linkAt } from "../../storage/addresses.js";
import { writeLink } from "../../storage/link.js";
import { momentOf } from "./moment.js";

/** Only Compare shows more than one, and each makes the link longer and slower to open.
 * Plan shows none. */
export const runsInLink = () =>
  runs.value.filter(
    (run) =>
      shownRun.value &&
      view.value !== "plan" &&
      (view.value === "compare" || run === shownRun.value),
  );

/** A link to what is on show at the moment of the call. */
export async function makeLink() {
  const sent = runsInLink();
  const stored = sent.map((run) => ({
    settings: {
      ...storedSettings(settingsToSend(run)),
      ...(hasUnknownRule(run.result?.settings) && { custom_rule: /** @type {const} */ (true) }),
    },
    moment: momentOf(run),
  }));
  const place = sent.findIndex(({ id }) => id === shownRun.value?.id);
  const shown = stored.at(place) ?? { settings: storedSettings(settings.value), moment: null };
  const link = {
    ...shown,
    before: stored.slice(0, place),
    after: stored.slice(place + 1),
    focus: currentFocus(sent),
    notices: ignoredIn(source.value).map(inEnglish),
    solver: catalogue.version,
    source: sourceOf(instance.value, source.value),
    study: view.value === "plan" ? await studyToSend() : undefined,
  };
  const { default: published } = await import("../../storage/published-examples.json");
  const address = linkAt(location.href, await writeLink(link, published));
  return { address, iteration: shown.moment?.iteration ?? 0, runs: sent.length };
}

/**
 * Every parameter as it was used, but only the limits that the user set: the others would
 * follow the visitor to every method.
 * @param {Run} run @returns {Settings}
 */
function settingsToSend({ result, settings: chosen }) {
  const { iterations, timeLimit } = chosen;
  return { ...(result ? settingsOf(result) : chosen), iterations, timeLimit };
}

/** @param {Instance} instance @param {Source} origin @returns {Link["source"]} */
function sourceOf(instance, origin) {
  if (origin.kind !== "generated") return { instance };
  const { costs = "fixed", capacity = "loose", seed = 1 } = origin.recipe;
  const { version = catalogue.generatorVersion } = origin.recipe;
  return { recipe: { ...origin.recipe, costs, capacity, seed, version } };
}
