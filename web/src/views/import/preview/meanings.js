// The page's words for what the reader calls things.
/** @import { MappedTable, Question, ReadOptions, TableKind } from "capscale" */
import { catalogue } from "../../../solver/methods.js";
import { hasMessage, t } from "../../../text/messages.js";

/** What a table describes that is not read. */
export const LEFT_OUT = "nothing";

/** It is undefined for a table that is not read. @param {MappedTable} table @returns {readonly string[] | undefined} */
export const meaningsIn = ({ describes }) =>
  catalogue.meaningsOf[/** @type {TableKind} */ (describes)];

/** @param {{file?: string, sheet?: string | null}} place */
export const sheetName = ({ file, sheet }) => [file, sheet].filter(Boolean).join(" › ");

/** A meaning that is new in the reader goes by its own name. @param {string} meaning */
export const meaningName = (meaning) =>
  hasMessage(`meaning.${meaning}`) ? t(`meaning.${meaning}`) : meaning;

/**
 * An answer is a heading, which is the user's own text, or else a meaning, perhaps scaled or added.
 * @param {string} label @param {ReadOptions} options
 */
export function answerName(label, { columns = {}, answers = {} }) {
  const [name] = Object.keys(answers);
  if (name) {
    const isKind = /^table \d+$/.test(name);
    const key = isKind ? `preview.kind.${label}` : `preview.answer.${name}.${label}`;
    return hasMessage(key) ? t(key) : label;
  }
  if (label === "none") return t("preview.answer.none");
  if (Object.hasOwn(columns, label))
    return t("preview.answer.column", { heading: label.replace(/^\d+:/, "") });
  if (hasMessage(`edit.direction.${label}`)) return t(`edit.direction.${label}`);
  const [, cell] = /^\w+\?(?:.*,)?([^,]+):inf$/.exec(label) ?? [];
  if (cell) return t("preview.answer.no-limit", { cell });
  const [, blank] = /^\w+\?(inf|0)$/.exec(label) ?? [];
  if (blank) return t(`preview.answer.blank-${blank}`);
  const [, meaning, factor, added] = /^(\w+)(?:\*(\S+))?( \(\+\))?$/.exec(label) ?? [];
  if (!meaning) return label;
  const named = meaningName(meaning);
  if (added) return t("preview.answer.added", { meaning: named });
  if (factor === "1") return t("preview.answer.as-written", { meaning: named });
  return factor ? `${named} × ${factor}` : named;
}

/** The names of the answers that are numbers. */
const NUMERIC = /^(detour|rate|.* factor)$/;

/** Where any number answers a question: one to offer, and the options that give another.
 * @param {Question} question
 * @returns {{suggested: string, isList?: boolean, options: (value: string) => ReadOptions} | undefined} */
export function numberAsked({ answers }) {
  for (const { options } of answers) {
    const [[name, suggested] = []] = Object.entries(options.answers ?? {});
    if (name && suggested && NUMERIC.test(name)) {
      return {
        suggested,
        isList: name === "rate",
        options: (value) => ({ answers: { [name]: value } }),
      };
    }
    const [[key, meaning] = []] = Object.entries(options.columns ?? {});
    const [, before, factor, after] = /^(\w+\*)([\d.e+-]+)(.*)$/.exec(meaning ?? "") ?? [];
    if (key && factor) {
      return {
        suggested: factor,
        options: (value) => ({ columns: { ...options.columns, [key]: before + value + after } }),
      };
    }
  }
}
