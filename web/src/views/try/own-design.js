// The visitor's design. It outlives a reload and a change of costs, but not a change of arcs.
/** @import { Built } from "../../model/types" */
import { computed } from "@preact/signals";
import { everything } from "../../model/design.js";
import { conformed } from "../../model/hand-design.js";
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

/** @typedef {{wiring: string, open: number[]} & Partial<Omit<Built, "open_arcs">>} Stored */

/** @param {unknown} list */
const areWhole = (list) => Array.isArray(list) && list.every(Number.isInteger);

/** @param {Stored} value */
const isStored = ({ open, open_nodes = [], modules = [] }) =>
  areWhole(open) &&
  areWhole(open_nodes) &&
  modules.every(({ arc, module, count }) => areWhole([arc, module, count]));

const [stored, setStored] = remembered(
  "design",
  owned(/** @type {Stored} */ ({ wiring: "", open: [] })),
  isStored,
);

export const ownDesign = computed(() => {
  const { wiring: storedWiring, open, modules = [], open_nodes = [] } = stored.value;
  if (storedWiring !== wiring.value) return everything(instance.value);
  return conformed(instance.value, { open_arcs: open, modules, open_nodes });
});

/** @param {Built} built */
export function setOwnDesign({ open_arcs: open, modules, open_nodes }) {
  setStored({ wiring: wiring.value, open, modules, open_nodes });
}
