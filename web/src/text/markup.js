// The marks in a message or a lesson's text: $TeX$, $$TeX on its own line$$, and \$ for a dollar sign.

// Inside TeX, a backslash takes the next character with it, so `\$` closes nothing.
const DOLLARS = /\\\$|\$\$(?:\\[\s\S]|[^$\\])+\$\$|\$(?:\\.|[^$\\\n])+\$/g;

/** Matches what dollar signs mark, or else `other`, whichever starts first. @param {RegExp} other */
export const dollarsOr = (other) => new RegExp(`(${DOLLARS.source}|${other.source})`, "g");

/** Null for any mark but TeX. @param {string} mark */
export function texOf(mark) {
  if (!mark.startsWith("$")) return null;
  const display = mark.startsWith("$$");
  return { tex: display ? mark.slice(2, -2) : mark.slice(1, -1), display };
}

/** @param {string} text */
export const texIn = (text) => [...text.matchAll(DOLLARS)].flatMap(([mark]) => texOf(mark) ?? []);

/** @param {string} text */
export const hasUnclosedTex = (text) => text.split(DOLLARS).some((rest) => rest.includes("$"));

/** A line break starts a paragraph, except between `$$` and `$$`. @param {string} text */
export const paragraphsOf = (text) =>
  text.match(new RegExp(`(?:${DOLLARS.source}|[^\\n])+`, "g")) ?? [];
