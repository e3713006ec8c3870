/** @import { InputFile } from "capscale" */
import { batch } from "@preact/signals";
import { solver } from "../../solver/client.js";
import { Refusal } from "../../storage/refusal.js";
import { readResult } from "../../storage/result.js";
import { t } from "../../text/messages.js";
import { instance, setInstance, reading as upload } from "../instance.js";
import { addRun } from "../runs.js";
import { chooseSettings } from "../settings.js";
import { reportedResult } from "./reported.js";
import { aboutReported, tell, withWordedRefusal } from "./sentences.js";
import { settingsToRepeat } from "./stored-settings.js";
import { sourceOf } from "./visit.js";

/**
 * Shows an uploaded result without solving. Its instance is the one inside it, or else in the
 * files that came with it, or else the one on show.
 * @param {{instance?: unknown}} data
 * @param {InputFile[]} otherFiles
 * @returns {Promise<void>}
 */
export function openResult(data, otherFiles) {
  return withWordedRefusal("file", open(data, otherFiles));
}

/** @type {typeof openResult} */
async function open(data, otherFiles) {
  const own = upload.value;
  const stored = readResult(data);
  const apart = otherFiles.length > 0 ? otherFiles : instance.value;
  const reading = await solver.read(data.instance ? JSON.stringify(data.instance) : apart);
  if (!data.instance && reading.hash !== stored.instance_hash) throw new Refusal("no_instance");
  const result = await reportedResult(reading, stored);
  const chosen = settingsToRepeat(result);
  if (upload.value !== own) return;

  batch(() => {
    if (data.instance || otherFiles.length > 0) {
      setInstance(reading.instance, sourceOf(reading, t("share.source.result"), stored.notices));
    }
    chooseSettings(chosen);
    addRun(result, { keep: true, reported: true });
    tell([() => t("share.opened.result"), ...aboutReported(result)]);
  });
}
