// Changes of instance, with all that must change beside it.
/** @import { Instance, Source } from "../types" */
import { batch } from "@preact/signals";
import { positionsOf } from "../network/layout.js";
import { clearAlerts } from "./alerts.js";
import { examples } from "./examples.js";
import { instance, instanceSerial, selectedArc, selectedCommodity, source } from "./instance.js";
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
  batch(() => {
    instance.value = { ...instance.value, nodes };
    if (source.value.kind !== "file") source.value = { kind: "edited" };
  });
}
