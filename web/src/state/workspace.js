// Changes of instance, with all that must change beside it.
/** @import { Instance, Source } from "../types" */
import { batch } from "@preact/signals";
import { positionsOf } from "../network/layout.js";
import { clearAlerts } from "./alerts.js";
import { examples } from "./examples.js";
import { instance, instanceSerial, selectedArc, selectedCommodity, source } from "./instance.js";
import { view } from "./page.js";
import { dropRuns } from "./runs.js";

/** @param {Instance} next @param {Source} origin */
function replace(next, origin) {
  dropRuns();
  clearAlerts();
  selectedArc.value = null;
  selectedCommodity.value = null;
  instance.value = next;
  source.value = origin;
}

/** @param {Instance} next @param {Source} origin */
export function setInstance(next, origin) {
  batch(() => {
    replace(next, origin);
    instanceSerial.value++;
  });
}

/** @param {Instance} next */
export function editInstance(next) {
  batch(() => replace(next, { kind: "edited" }));
}

/** @param {string} id */
export function openExample(id) {
  setInstance(examples[id], { kind: "example", id });
}

/** Positions change no number, so the runs stay. @param {number} moved @param {number} x @param {number} y */
export function moveNode(moved, x, y) {
  const positions = positionsOf(instance.value);
  const nodes = instance.value.nodes.map((node, i) => ({
    ...node,
    ...(i === moved ? { x, y } : positions[i]),
  }));
  // Tidying an example's picture is no edit, which would displace the user's own network.
  const { kind } = source.value;
  const isEdit = kind === "generated" || (kind === "example" && view.value === "edit");
  batch(() => {
    instance.value = { ...instance.value, nodes };
    if (isEdit) source.value = { kind: "edited" };
  });
}
