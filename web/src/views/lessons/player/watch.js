/** @import { Instance, Settings, Source } from "../../../model/types" */
import { showError } from "../../../state/alerts.js";
import { setInstance } from "../../../state/instance.js";
import { ownNetworks } from "../../../state/own-networks.js";
import { showView } from "../../../state/page.js";
import { enterVisitorMode } from "../../../state/remembering.js";
import { startRun } from "../../../state/runs.js";

/** Runs a method in the main view, leaving the visitor's own network stored.
 * @param {Instance} instance @param {Source} source @param {Settings} settings */
export function watch(instance, source, settings) {
  if (ownNetworks.all.value.size > 0) enterVisitorMode();
  setInstance(instance, source);
  showView("watch");
  startRun(settings);
}

/** The same for a study, in the Plan view.
 * @param {Instance} instance @param {Source} source @param {import("capscale").StudyVariant[]} variants */
export function plan(instance, source, variants) {
  import("../../../state/study/depot-example.js")
    .then(({ openInPlan }) => {
      if (ownNetworks.all.value.size > 0) enterVisitorMode();
      return openInPlan([instance, source], variants);
    })
    .catch(showError);
}
