/** @import { Coded } from "capscale" */

/**
 * @typedef {object} Catalogue
 * @property {Record<string, string>} codes Each has {0}, {1} and so on for its parameters.
 * @property {Record<string, string>} terms By their English.
 */

/**
 * One of the core's messages in Japanese. What the catalogue lacks stays in English.
 * @param {Coded} coded
 * @param {Catalogue} catalogue
 * @returns {string}
 */
export function translated(coded, catalogue) {
  if (typeof coded === "string") return coded;
  const { code, text } = coded;
  if (code === "term") return Object.hasOwn(catalogue.terms, text) ? catalogue.terms[text] : text;
  const parameters = coded.parameters.map((each) => translated(each, catalogue));
  if (code === "list") return parameters.join("、");
  if (!Object.hasOwn(catalogue.codes, code)) return text;
  return catalogue.codes[code].replace(/\{(\d)\}/g, (blank, index) => parameters[index] ?? blank);
}
