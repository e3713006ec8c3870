/** @import { Reading } from "capscale" */
/** @import { Settings, Source } from "../../model/types" */
/** @import { Focus } from "../../storage/fields.js" */
import { batch } from "@preact/signals";
import { examples } from "../../model/examples.js";
import { keyOf, toColumns } from "../../storage/columns.js";
import { isLanguage, setLanguage } from "../../text/language.js";
import { t } from "../../text/messages.js";
import { setInstance, source } from "../instance.js";
import { note, setNote, setTitle, title } from "../page.js";
import { arrive } from "../place.js";
import { enterVisitorMode } from "../remembering.js";
import { chooseSettings, settings } from "../settings.js";
import { turnTo } from "./focus.js";

/**
 * Puts somebody else's demo on the page, once all of it has been checked. From here on, nothing
 * is written over the visitor's own work.
 * @param {{reading: Reading, source?: Source, settings: Settings, focus: Focus,
 *   title?: string, note?: string, notices?: string[], openStudy?: (() => void) | null}} demo
 */
export function visit(demo) {
  enterVisitorMode();
  batch(() => {
    // First, so that the network is named in the sender's language.
    if (isLanguage(demo.focus.language)) setLanguage(demo.focus.language);
    setInstance(
      demo.reading.instance,
      demo.source ?? sourceOf(demo.reading, t("share.source"), demo.notices),
    );
    arrive(() => turnTo(demo.focus));
    chooseSettings(demo.settings);
    setTitle(demo.title ?? "");
    setNote(demo.note ?? "");
    demo.openStudy?.();
  });
}

/** An example only if today's is still the same.
 * @param {Reading} reading @param {string} name @param {string[]} [told] the sender's notices @returns {Source} */
export function sourceOf({ instance, format, codedNotices }, name, told = []) {
  const notices = codedNotices.length > 0 ? codedNotices : told;
  const tables = Object.entries(examples).map(([id, example]) => [id, toColumns(example)]);
  const id = keyOf(toColumns(instance), Object.fromEntries(tables));
  return id === undefined ? { kind: "file", name, format, notices } : { kind: "example", id };
}
