// Between the page's settings and the stored ones, which are named as in a result.
/** @import { Result, Settings } from "../../model/types" */
/** @import { StoredSettings } from "../../storage/fields.js" */
import { camelCase } from "../../model/option-names.js";
import { entryOf, relevantSettings, settingsOf } from "../../solver/methods.js";
import { MOST_WORKERS } from "../../solver/team.js";
import * as field from "../../storage/fields.js";
import { checked, Refusal } from "../../storage/refusal.js";
import { t } from "../../text/messages.js";

/** @param {string} key */
const snakeCase = (key) => key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

/** @param {Settings} chosen @returns {StoredSettings} */
export function storedSettings(chosen) {
  const named = Object.entries(relevantSettings(chosen)).map(([key, value]) => [
    snakeCase(key),
    value,
  ]);
  try {
    return checked(field.settings, Object.fromEntries(named));
  } catch (refusal) {
    throw new Error(t("share.bad_setting", { name: /** @type {Refusal} */ (refusal).detail }));
  }
}

/**
 * Leaves unset what is still the solver's default, but for the limits, which affect each other.
 * @param {StoredSettings} stored @returns {Settings}
 */
export function pageSettings({ method, iterations, time_limit: timeLimit, ...parameters }) {
  const entry = entryOf(method);
  if (!entry) throw new Refusal("newer");
  // Nobody else decides to start more workers than this device has cores.
  const threads = Math.min(parameters.threads, MOST_WORKERS, navigator.hardwareConcurrency || 1);
  const unusual = Object.entries({ ...parameters, threads })
    .map(([key, value]) => /** @type {const} */ ([camelCase(key), value]))
    .filter(([key, value]) => value !== Reflect.get(entry.defaults, key));
  const limits = { iterations: iterations ?? undefined, timeLimit: timeLimit ?? undefined };
  return relevantSettings({ method, ...limits, ...Object.fromEntries(unusual) });
}

/** @param {Result} result */
export const settingsToRepeat = (result) => pageSettings(storedSettings(settingsOf(result)));

/** To repeat such a run would keep the reader waiting, only to end elsewhere. @param {Result} result */
export const hadClock = (result) => result.interrupted && result.settings.time_limit !== null;
