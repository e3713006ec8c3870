// The mapping under review, and how the preview's fields change it.
/** @import { Coded, Mapping, Question } from "capscale" */
/** @import { Review } from "../../../state/review.js" */
import { closed } from "../../../model/mapping/columns.js";
import { EMPTY_MAPPING } from "../../../model/mapping/tables.js";
import { choose, review, revise } from "../../../state/review.js";
import { leavesOutTable } from "./meanings.js";

/** The user's own, or else the proposed one. @param {Review} review @returns {Mapping} */
export const mappingOf = ({ mapping, proposal }) =>
  (typeof mapping === "object" ? mapping : proposal?.preview.mapping) ?? EMPTY_MAPPING;

/** A mapping that is refused shows no cells, just when they are needed. @param {Review} review */
export const sheetsOf = ({ preview, proposal }) =>
  preview.sheets.length > 0 ? preview.sheets : (proposal?.preview.sheets ?? []);

/** A table with the range that it covers in these files. @param {Review} review @param {number} index */
export function closedTable(review, index) {
  const { tables } = mappingOf(review);
  return closed(tables[index], tables, sheetsOf(review));
}

/** The guesser's question behind a line of the mapping's `open`. @param {Review} review @param {string} text */
export const questionBehind = ({ proposal }, text) =>
  proposal?.preview.questions.find(({ message }) => message === text) ??
  proposal?.preview.questions.find(
    ({ message }) => message.includes(text) || text.includes(message),
  );

/** A mapping has its reasons in English only. @param {Review} review @param {string} reason @returns {Coded} */
export const codedReason = ({ proposal }, reason) =>
  proposal?.preview.tables
    .flatMap((table) => [table, ...table.columns])
    .find((each) => each.reason === reason)?.codedReason ?? reason;

/**
 * @param {(mapping: Mapping) => Mapping} change
 * @param {(text: string, question?: Question) => boolean} [settles] the open questions that it answers
 */
export function edit(change, settles = () => false) {
  const now = review.value;
  if (!now) return;
  const mapping = change(mappingOf(now));
  const open = mapping.open?.filter((text) => !settles(text, questionBehind(now, text)));
  revise({ mapping: { ...mapping, open: open?.length ? open : undefined } });
}

/**
 * Whether a question asks what this table describes or, with `at`, what that column of it means.
 * @param {Review} review @param {number} index in the mapping @param {string | number} [at]
 * @returns {(text: string, question?: Question) => boolean}
 */
export const isAbout = (review, index, at) => (_, question) => {
  const proposal = review.proposal?.preview;
  if (question?.kind !== (at === undefined ? "table" : "column")) return false;
  const table = proposal?.tables[question.table ?? -1];
  const column = table?.columns[question.column ?? -1];
  const proposed = proposal?.mapping?.tables[(column ?? table)?.mappedTable ?? -1];
  if (!proposed || proposed.name !== mappingOf(review).tables[index].name) return false;
  return at === undefined || proposed.columns?.[column?.mappedColumn ?? -1]?.at === at;
};

/**
 * Leaves out a table by the answer that a question offers for it, if one does. The guesser then goes
 * on to what the table held up, such as the sources, which an edit of the mapping would leave undone.
 * @param {Review} review @param {number} index in the mapping @returns {boolean} whether it did
 */
export function leftOutByAnswer(review, index) {
  const proposal = review.proposal?.preview;
  const { name } = mappingOf(review).tables[index];
  const question = proposal?.questions.find(({ kind, table }) => {
    const mapped = proposal.tables[table ?? -1]?.mappedTable ?? -1;
    return kind === "missing" && name && proposal.mapping?.tables[mapped]?.name === name;
  });
  const answer = question?.answers.findIndex(({ options }) => leavesOutTable(options)) ?? -1;
  if (!question || answer < 0) return false;
  choose({ about: question.message, options: question.answers[answer].options, question, answer });
  return true;
}
