/** @import { Reading } from "capscale" */
/** @import { Settings, Source } from "../types" */
/** @import { Focus } from "./stored/fields.js" */
import { batch } from "@preact/signals";
import { examples } from "../state/examples.js";
import { source } from "../state/instance.js";
import { note, title } from "../state/page.js";
import { settings } from "../state/settings.js";
import { enterVisitorMode } from "../state/storage.js";
import { setInstance } from "../state/workspace.js";
import { t } from "../text/messages.js";
import { turnTo } from "./focus.js";
import { keyOf, toColumns } from "./stored/columns.js";

/**
 * Puts somebody else's demo on the page, once all of it has been checked. From here on, nothing
 * is written over the visitor's own work.
 * @param {{reading: Reading, source?: Source, settings: Settings, focus: Focus,
 *   title?: string, note?: string}} demo
 */
export function visit(demo) {
  enterVisitorMode();
  batch(() => {
    setInstance(demo.reading.instance, { kind: "edited" });
    turnTo(demo.focus);
    source.value = demo.source ?? sourceOf(demo.reading, t("share.source"));
    settings.value = demo.settings;
    title.value = demo.title ?? "";
    note.value = demo.note ?? "";
  });
}

/** An example only if today's is still the same. @param {Reading} reading @param {string} name @returns {Source} */
export function sourceOf({ instance, format, notices }, name) {
  const tables = Object.entries(examples).map(([id, example]) => [id, toColumns(example)]);
  const id = keyOf(toColumns(instance), Object.fromEntries(tables));
  return id === undefined ? { kind: "file", name, format, notices } : { kind: "example", id };
}
