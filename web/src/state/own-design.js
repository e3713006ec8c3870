// The design made by hand in Try it. Each network keeps its own, which outlives a reload and a change
// of costs, but not a change of arcs.
/** @import { Built } from "../model/types" */
import { batch, computed, effect } from "@preact/signals";
import { builtIn, everything } from "../model/design.js";
import { conformed } from "../model/hand-design.js";
import { owned } from "../model/owned.js";
import { instance } from "./instance.js";
import { keptWork } from "./kept-work.js";
import { visitor } from "./remembering.js";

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
const isStored = ({ open, open_nodes = [], modules = [], site_modules = [] }) =>
  areWhole(open) &&
  areWhole(open_nodes) &&
  modules.every(({ arc, module, count }) => areWhole([arc, module, count])) &&
  site_modules.every(({ node, module, count }) => areWhole([node, module, count]));

/** By wiring. The one design of earlier releases has the id "". */
const kept = /** @type {ReturnType<typeof keptWork<Stored>>} */ (keptWork("design", isStored));

const stored = computed(() => {
  const found = [kept.get(wiring.value), kept.get("")].find(
    (each) => each?.wiring === wiring.value,
  );
  return found ? builtIn({ ...found, open_arcs: found.open }) : null;
});

/** A visitor's designs, which hide the stored ones and never replace them unasked. By wiring. */
const [visited, setVisited] = owned(/** @type {Record<string, Built>} */ ({}));
/** The steps to undo, by wiring. */
const [histories, setHistories] = owned(/** @type {Record<string, Built[]>} */ ({}));
/** The solver's design, while it is shown in place of the user's. */
export const [rivalDesign, showRivalDesign] = owned(/** @type {Built | null} */ (null));

const ownDesign = computed(
  () => visited.value[wiring.value] ?? stored.value ?? everything(instance.value),
);
const history = computed(() => histories.value[wiring.value] ?? []);

export const shownDesign = computed(() =>
  conformed(instance.value, rivalDesign.value ?? ownDesign.value),
);
export const canUndo = computed(() => rivalDesign.value !== null || history.value.length > 0);

/** @param {Built} built */
function store({ open_arcs: open, ...bought }) {
  kept.update(wiring.value, () => ({ wiring: wiring.value, open, ...bought }));
}

/** @param {Built} built @param {Built[]} [before] the steps to undo from there */
export function setOwnDesign(built, before = []) {
  batch(() => {
    showRivalDesign(null);
    setHistories({ ...histories.value, [wiring.value]: before });
    if (visitor.value) setVisited({ ...visited.value, [wiring.value]: built });
    else store(built);
  });
}

/** A change to the solver's design makes it the user's. @param {Built} next */
export function changeDesign(next) {
  if (next === shownDesign.value) return;
  const rival = rivalDesign.value ? [rivalDesign.value] : [];
  setOwnDesign(next, [...history.value, ownDesign.value, ...rival]);
}

export function undoDesign() {
  const last = history.value.at(-1);
  if (rivalDesign.value) showRivalDesign(null);
  else if (last) setOwnDesign(last, history.value.slice(0, -1));
}

/** Ends a visit with its design kept. Undo brings back the one that this network had. @param {() => void} leave */
export function keepVisitedDesign(leave) {
  const built = visited.value[wiring.value];
  leave();
  if (built) changeDesign(built);
}

// What was done on a visit is no step in the user's own work.
effect(() => {
  if (visitor.value) return;
  const left = visited.peek();
  setHistories(
    Object.fromEntries(Object.entries(histories.peek()).filter(([key]) => !(key in left))),
  );
  setVisited({});
});
