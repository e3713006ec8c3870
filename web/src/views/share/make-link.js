/** @import { Instance, Settings, Source } from "../../model/types" */
/** @import { Link, Moment } from "../../storage/link.js" */
/** @import { Run } from "../../model/run" */
import { ignoredIn, inEnglish } from "../../model/notices.js";
import { catalogue, settingsOf } from "../../solver/methods.js";
import { instance, source } from "../../state/instance.js";
import { shownRun } from "../../state/runs.js";
import { settings } from "../../state/settings.js";
import { currentFocus } from "../../state/shared/focus.js";
import { storedSettings } from "../../state/shared/stored-settings.js";
import { iteration, shownBounds } from "../../state/timeline.js";
import { linkAt } from "../../storage/addresses.js";
import { writeLink } from "../../storage/link.js";
import published from "../../storage/published-examples.json";

/** A link to what is on show at the moment of the call. */
export async function makeLink() {
  const run = shownRun.value;
  const shown = {
    focus: currentFocus(),
    settings: storedSettings(run ? settingsToSend(run) : settings.value),
    moment: run && momentOf(run),
  };
  const link = {
    ...shown,
    notices: ignoredIn(source.value).map(inEnglish),
    solver: catalogue.version,
    source: sourceOf(instance.value, source.value),
  };
  const address = linkAt(location.href, await writeLink(link, published));
  return { address, iteration: shown.moment?.iteration ?? 0 };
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

/** @param {Run} run @returns {Moment} */
function momentOf({ rows, trace, result }) {
  const { lower, upper } = shownBounds.value;
  const design = trace.designCosting(upper) ?? trace.designCosting(result?.upper_bound ?? null);
  return {
    iteration: iteration.value,
    of: rows.at(-1)?.iteration ?? 0,
    interrupted: result?.interrupted ?? true,
    lower,
    upper,
    design: design?.open.join("") ?? null,
    modules: design?.modules?.map(({ arc, module, count }) => [arc, module, count]),
    open_nodes: design?.open_nodes,
  };
}

/** @param {Instance} instance @param {Source} origin @returns {Link["source"]} */
function sourceOf(instance, origin) {
  if (origin.kind !== "generated") return { instance };
  const { costs = "fixed", capacity = "loose", seed = 1 } = origin.recipe;
  const { version = catalogue.generatorVersion } = origin.recipe;
  return { recipe: { ...origin.recipe, costs, capacity, seed, version } };
}
