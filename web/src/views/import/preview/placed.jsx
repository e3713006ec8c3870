// A fault or a question, with the place in the files that it is about.
/** @import { Coded, Place } from "capscale" */
import { inEnglish } from "../../../model/notices.js";
import { said } from "../../../text/core-messages.js";
import { Excerpt } from "../../../ui/excerpt.jsx";

/**
 * The question with its place, if the error starts with it. The rest of the error is left out, as
 * it gives the answers as flags.
 * @param {Coded} question @param {Coded} [error] @returns {Coded | undefined}
 */
export function withPlace(question, error) {
  if (error === undefined) return;
  if (inEnglish(error) === inEnglish(question)) return question;
  if (typeof error === "string") return;
  const [inner, ...rest] = error.parameters;
  const placed = withPlace(question, inner);
  if (!placed || !error.code.startsWith("place.")) return placed;
  const text = error.text.replace(inEnglish(inner), () => inEnglish(placed));
  return { ...error, text, parameters: [placed, ...rest] };
}

/** The solver's message ends by quoting the line, which is set apart here.
 * @param {{coded: Coded, place?: Place}} props */
export function Placed({ coded, place }) {
  const text = said(coded);
  const excerpt = place?.excerpt.trim();
  const cause = text
    .split("\n")
    .filter((line, i) => !excerpt || i === 0 || !(line.includes(excerpt) || line.trim() === "^"));
  return (
    <div>
      <p lang={text === inEnglish(coded) ? "en" : undefined}>{cause.join("\n")}</p>
      {place && excerpt && <Excerpt place={place} />}
    </div>
  );
}
