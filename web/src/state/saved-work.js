// What the page reopens with: the network that was on show, and the settings.
/** @import { Settings, Source } from "../model/types" */
import { effect } from "@preact/signals";
import { DEPOT_EXAMPLE, examples, FIRST_EXAMPLE } from "../model/examples.js";
import { entryOf } from "../solver/methods.js";
import { load, store } from "../storage/browser.js";
import { openExample, source } from "./instance.js";
import { keepOwnNetworks, openOwnNetwork, ownId, ownNetworks } from "./own-networks.js";
import { opening } from "./page.js";
import { visitor } from "./remembering.js";
import { chooseSettings, FIRST_SETTINGS, settings } from "./settings.js";

/** @typedef {{example: string | null, network: string | null, settings: Settings}} Desk */
/** @typedef {{example: string | null, settings: Settings, title: string, note: string}} EarlierDesk */

const KEY = "desk";

/** @param {Desk} saved */
const isDesk = (saved) => typeof saved.settings.method === "string";

/** @param {string | null | undefined} id @returns {id is string} */
const isExample = (id) => Object.hasOwn(examples, id ?? "");

/** Versions 1 and 2 had one network, with the id "", and kept the title and the note here.
 * @param {EarlierDesk} earlier @returns {Desk} */
function migrated({ example, settings, title, note }) {
  const own = ownNetworks.get("");
  const isOwn = own && !isExample(example);
  if (!(title || note) || typeof title !== "string" || typeof note !== "string") {
    return { example, settings, network: isOwn ? "" : null };
  }
  if (isOwn) return { example, settings, network: ownNetworks.save("", { ...own, title, note }) };
  const id = isExample(example) ? example : FIRST_EXAMPLE;
  /** @type {Source} */
  const origin = { kind: "example", id };
  const network = ownNetworks.add({ instance: examples[id], source: origin, title, note });
  return { example, settings, network };
}

/** This tab's own, or in a new tab that of the tab last used. @returns {Desk | null} */
function loadDesk() {
  /** @type {Desk | EarlierDesk | null} */
  const latest = load(KEY, isDesk);
  if (!latest) return null;
  return "network" in latest ? (load(KEY, isDesk, "sessionStorage") ?? latest) : migrated(latest);
}

/** @returns {boolean} whether the depot example is still to be read, for which the first stands in */
export function restoreNetwork() {
  const { example, network = null } = loadDesk() ?? {};
  const newest = [...ownNetworks.all.value.keys()].at(-1);
  const isDepots = example === DEPOT_EXAMPLE;
  const isKept = network !== null && ownNetworks.get(network) !== undefined;
  if (isKept) openOwnNetwork(network);
  else if (isExample(example)) openExample(example);
  else if (newest !== undefined && !isDepots) openOwnNetwork(newest);
  else openExample(FIRST_EXAMPLE);
  return isDepots && !isKept;
}

export function restoreSettings() {
  const desk = loadDesk();
  chooseSettings(desk && entryOf(desk.settings.method) ? desk.settings : FIRST_SETTINGS);
}

export function keepSavingWork() {
  keepOwnNetworks();
  effect(() => {
    if (opening.value || visitor.value) return;
    const example = source.value.kind === "example" ? source.value.id : null;
    const desk = { example, network: ownId.value, settings: settings.value };
    store(KEY, desk);
    store(KEY, desk, "sessionStorage");
  });
}
