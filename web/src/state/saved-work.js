// What survives a reload. The user's own network is kept apart, so that no example displaces it.
/** @import { Instance, Settings, Source } from "../model/types" */
import { batch, effect } from "@preact/signals";
import { examples, FIRST_EXAMPLE } from "../model/examples.js";
import { endsOf } from "../model/network.js";
import { owned } from "../model/owned.js";
import { entryOf } from "../solver/methods.js";
import { load, store } from "../storage/browser.js";
import { instance, openExample, setInstance, source } from "./instance.js";
import { note, opening, setNote, setTitle, title } from "./page.js";
import { visitor } from "./remembering.js";
import { chooseSettings, FIRST_SETTINGS, settings } from "./settings.js";

/** @typedef {{instance: Instance, source: Source}} Network */
/** @typedef {{example: string | null, settings: Settings, title: string, note: string}} Desk */

/** Enough to draw it. The solver checks the rest. @param {Network} saved */
function isNetwork({ instance: { nodes, arcs, commodities }, source: origin }) {
  const names = new Set(nodes.map(({ name }) => name));
  return (
    (origin.kind === "file" ? Array.isArray(origin.notices) : typeof origin.kind === "string") &&
    nodes.every(({ name }) => typeof name === "string") &&
    arcs.every(({ from, to }) => names.has(from) && names.has(to)) &&
    commodities.every((commodity) => endsOf(commodity).every((name) => names.has(name)))
  );
}

/** @param {Desk} saved */
const isDesk = (saved) =>
  [saved.settings.method, saved.title, saved.note].every((text) => typeof text === "string");

const [ownNetwork, setOwnNetwork] = owned(
  /** @type {Network | null} */ (load("network", isNetwork)),
);

/** True while the browser holds no copy of the latest `ownNetwork`. */
const [networkUnsaved, setNetworkUnsaved] = owned(false);

export { networkUnsaved, ownNetwork };

export function openOwnNetwork() {
  if (ownNetwork.value) setInstance(ownNetwork.value.instance, ownNetwork.value.source);
}

/** @returns {Desk | null} */
const loadDesk = () => load("desk", isDesk);

export function restoreNetwork() {
  const example = loadDesk()?.example ?? "";
  if (Object.hasOwn(examples, example)) openExample(example);
  else if (ownNetwork.value) openOwnNetwork();
  else openExample(FIRST_EXAMPLE);
}

/** The settings, the title and the note. */
export function restoreDesk() {
  const desk = loadDesk();
  batch(() => {
    chooseSettings(desk && entryOf(desk.settings.method) ? desk.settings : FIRST_SETTINGS);
    setTitle(desk?.title ?? "");
    setNote(desk?.note ?? "");
  });
}

export function keepSavingWork() {
  const isOwnWork = () => !opening.value && !visitor.value;
  effect(() => {
    if (!isOwnWork() || source.value.kind === "example") return;
    if (ownNetwork.peek()?.instance === instance.value) return;
    setOwnNetwork({ instance: instance.value, source: source.value });
    setNetworkUnsaved(!store("network", ownNetwork.peek()));
  });
  effect(() => {
    if (!isOwnWork()) return;
    const example = source.value.kind === "example" ? source.value.id : null;
    store("desk", { example, settings: settings.value, title: title.value, note: note.value });
  });
}
