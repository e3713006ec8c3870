// Between the page's settings and the stored ones, which are named as in a result.
/** @import { Result, Settings } from "../types" */
/** @import { StoredSettings } from "./stored/fields.js" */
import { entryOf, relevantSettings, settingsOf } from "../state/settings.js";
import { t } from "../text/messages.js";
import * as field from "./stored/fields.js";
import { checked, Refusal } from "./stored/refusal.js";

/** @param {object} fields @param {(key: string) => string} rename */
function renamed(fields, rename) {
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [rename(key), value]));
}

/** @param {Settings} chosen @returns {StoredSettings} */
export function storedSettings(chosen) {
  const named = renamed(relevantSettings(chosen), (key) =>
    key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`),
  );
  try {
    return checked(field.settings, named);
  } catch (refusal) {
    throw new Error(t("share.bad_setting", { name: /** @type {Refusal} */ (refusal).detail }));
  }
}

/** @param {StoredSettings} stored @returns {Settings} */
export function pageSettings(stored) {
  if (!entryOf(stored.method)) throw new Refusal("newer");
  const named = renamed(stored, (key) => key.replace(/_(.)/g, (_, letter) => letter.toUpperCase()));
  // Nobody else decides to start more workers than this device has cores.
  const threads = Math.min(stored.threads, navigator.hardwareConcurrency || 1);
  return relevantSettings({ ...named, method: stored.method, threads });
}

/** @param {Result} result */
export const settingsToRepeat = (result) => pageSettings(storedSettings(settingsOf(result)));
