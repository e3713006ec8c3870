// The visitor's design. It outlives a reload and a change of costs, but not a change of arcs.
import { computed } from "@preact/signals";
import { everyArc } from "../../model/design.js";
import { owned } from "../../model/owned.js";
import { instance } from "../../state/instance.js";
import { remembered } from "../../state/remembering.js";

/** A fingerprint of which nodes the arcs join. */
const wiring = computed(() => {
  let hash = 0;
  for (const { from, to } of instance.value.arcs) {
    for (const letter of `${from}\n${to}\n`)
      hash = (Math.imul(hash, 31) + letter.charCodeAt(0)) | 0;
  }
  return `${instance.value.arcs.length}:${hash}`;
});

const [stored, setStored] = remembered(
  "design",
  owned({ wiring: "", open: /** @type {number[]} */ ([]) }),
  (value) => Array.isArray(value?.open) && value.open.every(Number.isInteger),
);

const allOpen = computed(() => everyArc(instance.value));

export const openArcs = computed(() =>
  stored.value.wiring === wiring.value ? stored.value.open : allOpen.value,
);

/** @param {number[]} open */
export function setOpenArcs(open) {
  setStored({ wiring: wiring.value, open });
}
