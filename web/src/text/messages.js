/** @import { Params } from "../model/types" */
import { language } from "./language.js";
import { formatNumber } from "./numbers.js";

/** @type {Record<string, Record<string, string>>} */
const messages = { en: {}, ja: {} };

/** @param {Record<string, any>} files each with `{key: {en, ja}}` */
export function addMessages(files) {
  for (const [key, text] of Object.values(files).flatMap((file) => Object.entries(file))) {
    messages.en[key] = text.en;
    messages.ja[key] = text.ja;
  }
}

addMessages(import.meta.glob("./messages/*.json", { eager: true, import: "default" }));

/** @param {string} key */
export const hasMessage = (key) => Object.hasOwn(messages.en, key);

/** The message with its blanks still in it. @param {string} key @param {Params} [params] */
export function template(key, params) {
  const own = messages[language.value];
  return (params?.count === 1 ? own[`${key}.one`] : null) ?? own[key] ?? key;
}

/** @param {string} text @param {Params} [params] */
export function fill(text, params = {}) {
  return text.replace(/\{(\w+)\}/g, (blank, name) => {
    if (!Object.hasOwn(params, name)) return blank;
    const value = params[name];
    return typeof value === "string" ? value : formatNumber(value);
  });
}

/** @param {string} key @param {Params} [params] */
export const t = (key, params) => fill(template(key, params), params);
