// What the user has said about their files, as options for the reader.
/** @import { Question, ReadOptions } from "capscale" */

/**
 * @typedef {object} Choice
 * @property {string} about a later choice about the same thing takes its place
 * @property {ReadOptions} options
 * @property {Question} [question] the one that it answers
 * @property {number} [answer] its index among that question's answers, or −1 for a typed number
 */

/** @param {Choice[]} choices @param {Choice} choice */
export const withChoice = (choices, choice) => [
  ...choices.filter(({ about }) => about !== choice.about),
  choice,
];

/** Where two choices disagree, the later wins. @param {Choice[]} choices @returns {ReadOptions} */
export function optionsOf(choices) {
  const all = choices.map(({ options }) => options);
  /** @param {"columns" | "answers"} key */
  const joined = (key) =>
    Object.fromEntries(all.flatMap((each) => Object.entries(each[key] ?? {})));
  return { ...Object.assign({}, ...all), columns: joined("columns"), answers: joined("answers") };
}

/** These questions have fields of their own, which start at the reader's suggestion.
 * @param {Question[]} questions @returns {Choice[]} */
export const suggestionsFor = (questions) =>
  questions.flatMap(({ kind, number, answers }) => {
    if (kind === "fixed_cost_factor" && number) {
      return [{ about: number.option, options: { [number.option]: number.suggested } }];
    }
    return kind === "sndlib_model" ? [{ about: "sndlibModel", options: answers[0].options }] : [];
  });
