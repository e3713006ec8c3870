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

/** Without the number of its table. @param {string} key a column's */
const headingIn = (key) => key.replace(/^\d+:/, "");

/** @param {string} name as "zeros", "note 2" or "only Month" @param {string} value */
function namedAnswer(name, value) {
  const [topic] = name.split(" ");
  if (topic === "table" && hasMessage(`preview.kind.${value}`)) {
    return t("preview.answer.kind", { kind: t(`preview.kind.${value}`) });
  }
  const key = [`preview.answer.${topic}.${value}`, `preview.answer.${topic}`].find(hasMessage);
  return key ? t(key, { value }) : value;
}

/** Whether an answer's options leave out a whole table. @param {ReadOptions} options */
export const leavesOutTable = ({ columns = {} }) => /^\d+:\*$/.test(Object.keys(columns)[0] ?? "");

/**
 * An answer is a heading, which is the user's own text, or else a meaning, perhaps scaled or added.
 * @param {string} label @param {ReadOptions} options
 */
export function answerName(label, { columns = {}, answers = {} }) {
  const [name] = Object.keys(answers);
  if (name) return namedAnswer(name, label);
  const [key = ""] = Object.keys(columns);
  if (leavesOutTable({ columns })) return t("preview.answer.ignore-table");
  if (label === `${key}=${columns[key]}`) {
    return t("preview.answer.column-as", {
      heading: headingIn(key),
      meaning: meaningName(columns[key]),
    });
  }
  if (label === "none") return t("preview.answer.none");
  if (Object.hasOwn(columns, label)) {
    const isOnly = Object.entries(columns).some(([each, as]) => each !== label && as === "ignore");
    return t(`preview.answer.${isOnly ? "only" : "column"}`, { value: headingIn(label) });
  }
  if (hasMessage(`edit.direction.${label}`)) return t(`edit.direction.${label}`);
  const [, cell] = /^\w+[?,](?:.*,)?([^,]+):inf$/.exec(label) ?? [];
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
const NUMERIC = /^(detour|rate|rate \d+|.* factor)$/;

/** Where any number answers a question: one to offer, and the options that give another.
 * @param {Pick<Question, "answers">} question
 * @returns {{suggested: string, name?: string, options: (value: string) => ReadOptions} | undefined} */
export function numberAsked({ answers }) {
  for (const { options } of answers) {
    const [[name, suggested] = []] = Object.entries(options.answers ?? {});
    if (name && suggested && NUMERIC.test(name)) {
      return {
        suggested,
        name,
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
