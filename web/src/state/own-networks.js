// The user's own networks. Each is kept, with its title and note, until the user deletes it.
/** @import { Instance, Source } from "../model/types" */
/** @import { Lineage } from "./instance.js" */
import { batch, computed, effect, untracked } from "@preact/signals";
import { FIRST_EXAMPLE } from "../model/examples.js";
import { endsOf } from "../model/network.js";
import { owned } from "../model/owned.js";
import { erase } from "../storage/browser.js";
import { instance, lineage, openExample, setInstance, source } from "./instance.js";
import { keptWork, refusedKinds } from "./kept-work.js";
import { note, title } from "./page.js";
import { visitor } from "./remembering.js";

/** @typedef {{instance: Instance, source: Source, title?: string, note?: string}} Network */

const KIND = "network";

/** Enough to draw it. The solver checks the rest. @param {Network} saved */
function isNetwork({
  instance: { nodes, arcs, commodities, limits = [], failures = [] },
  source: origin,
  title = "",
  note = "",
}) {
  const names = new Set(nodes.map(({ name }) => name));
  return (
    (origin.kind === "file" ? Array.isArray(origin.notices) : typeof origin.kind === "string") &&
    [title, note, ...names].every((text) => typeof text === "string") &&
    [...limits, ...(failures === "each-arc" ? [] : failures)].every((rule) =>
      (rule.arcs ?? []).every((arc) => arcs[arc - 1]),
    ) &&
    arcs.every(({ from, to }) => names.has(from) && names.has(to)) &&
    commodities.every((commodity) => endsOf(commodity).every((name) => names.has(name)))
  );
}

/** @type {ReturnType<typeof keptWork<Network>>} */
export const ownNetworks = keptWork(KIND, isNetwork);

/** Where each network that this tab has shown is kept, and what this tab last saw there.
 * @type {WeakMap<Lineage, {id: string, base: Network}>} */
const homes = new WeakMap();

/** @param {Lineage} opened */
export const homeOf = (opened) => homes.get(opened)?.id;

const [shownId, setShownId] = owned(/** @type {string | null} */ (null));

/** The id of the network on show, if it is kept. */
export const ownId = computed(() =>
  shownId.value !== null && ownNetworks.get(shownId.value) ? shownId.value : null,
);

/** True while the browser holds no copy of the network on show. */
export const networkUnsaved = computed(
  () => ownId.value !== null && refusedKinds.value.includes(KIND),
);

/** @param {string} id */
export function openOwnNetwork(id) {
  const base = ownNetworks.get(id);
  if (!base) return;
  const opened = { title: base.title ?? "", note: base.note ?? "" };
  homes.set(opened, { id, base });
  setInstance(base.instance, base.source, opened);
}

/** @param {string} id */
export function deleteOwnNetwork(id) {
  batch(() => {
    if (id === ownId.value) openExample(FIRST_EXAMPLE);
    // Its study goes with it. See study/keeping.js.
    for (const kind of ["study", "study-results"]) erase(`${kind}.own-${id}`);
    ownNetworks.remove(id);
  });
}

/** @param {Network} a @param {Network} b */
const isUnchanged = (a, b) =>
  a.instance === b.instance && (a.title ?? "") === b.title && (a.note ?? "") === b.note;

/** @param {Lineage} opened @param {Network} shown @returns {string | null} its id, if it is kept */
function keep(opened, shown) {
  const home = homes.get(opened);
  if (shown.source.kind === "example" && !shown.title && !shown.note) {
    // A plain example is nobody's work. It was kept only for words that the user has now erased.
    if (home?.base.source.kind === "example") {
      ownNetworks.remove(ownNetworks.save(home.id, shown, home.base));
      homes.delete(opened);
    }
    return null;
  }
  if (home && isUnchanged(home.base, shown) && ownNetworks.get(home.id)) return home.id;
  const id = home ? ownNetworks.save(home.id, shown, home.base) : ownNetworks.add(shown);
  homes.set(opened, { id, base: shown });
  return id;
}

export function keepOwnNetworks() {
  effect(() => {
    if (visitor.value) return setShownId(null);
    const opened = lineage.value;
    const shown = {
      instance: instance.value,
      source: source.value,
      title: title.value,
      note: note.value,
    };
    setShownId(untracked(() => keep(opened, shown)));
  });
}
