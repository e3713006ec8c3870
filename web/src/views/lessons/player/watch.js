/** @import { Instance, Settings, Source } from "../../../model/types" */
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
