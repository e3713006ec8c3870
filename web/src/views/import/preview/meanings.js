import { hasMessage, t } from "../../../text/messages.js";

/** A meaning that is new in the reader goes by its own name. @param {string} meaning */
export const meaningName = (meaning) =>
  hasMessage(`meaning.${meaning}`) ? t(`meaning.${meaning}`) : meaning;

/**
 * An answer is a heading, which is the user's own text, or else a meaning, perhaps scaled or added.
 * @param {string} label @param {import("capscale").ReadOptions} options
 */
export function answerName(label, { columns = {} }) {
  if (label === "none") return t("preview.answer.none");
  if (Object.hasOwn(columns, label))
    return t("preview.answer.column", { heading: label.replace(/^\d+:/, "") });
  if (hasMessage(`edit.direction.${label}`)) return t(`edit.direction.${label}`);
  const [, blank] = /^\w+\?(inf|0)$/.exec(label) ?? [];
  if (blank) return t(`preview.answer.blank-${blank}`);
  const [, meaning, factor, added] = /^(\w+)(?:\*(\S+))?( \(\+\))?$/.exec(label) ?? [];
  if (!meaning) return label;
  const name = meaningName(meaning);
  if (added) return t("preview.answer.added", { meaning: name });
  if (factor === "1") return t("preview.answer.as-written", { meaning: name });
  return factor ? `${name} × ${factor}` : name;
}
