// Fills the {formulas} in a lesson's text. Braces inside $TeX$ are TeX's own.
import { LessonFault } from "../../../model/lesson-fault.js";
import { dollarsOr } from "../../../text/markup.js";
import { evaluate } from "./expression.js";

const BLANKS = dollarsOr(/\{([^{}]+)\}/);

/** @param {unknown} value @returns {string} */
export function written(value) {
  if (Array.isArray(value)) return value.map(written).join(", ");
  if (typeof value === "string") return value;
  if (value === null) return "–";
  if (typeof value !== "number") throw new LessonFault("printable");
  // Two decimals, as on a blackboard, but a small number keeps its digits.
  const digits = Math.abs(value) > 1e-6 && Math.abs(value) < 0.01 ? 4 : 2;
  return (+value.toFixed(digits) + 0).toLocaleString("en-US", { maximumFractionDigits: digits });
}

/** A table's column, in which the decimal points line up. @param {unknown[]} values */
export function writtenAlike(values) {
  const texts = values.map(written);
  /** @param {number} index */
  const decimals = (index) =>
    typeof values[index] === "number" ? (texts[index].split(".")[1] ?? "").length : null;
  const most = texts.reduce((longest, _, index) => Math.max(longest, decimals(index) ?? 0), 0);
  return texts.map((text, index) => {
    const own = decimals(index) ?? most;
    return own === most ? text : `${text}${own === 0 ? "." : ""}${"0".repeat(most - own)}`;
  });
}

/**
 * The values go apart from the text, so that a node's name never becomes markup.
 * @param {string} source @param {import("./expression.js").Scope} scope
 */
export function withBlanks(source, scope) {
  /** @type {Record<string, string>} */
  const params = {};
  const text = source.replace(BLANKS, (whole, _mark, formula, offset) => {
    if (formula === undefined) return whole;
    params[`at${offset}`] = evaluate(formula, scope, written);
    return `{at${offset}}`;
  });
  return { text, params };
}
