// Changes to the files under review.
/** @import { InputFile, Mapping } from "capscale" */
/** @import { Upload } from "../../../state/review.js" */
import { withoutTables } from "../../../model/mapping/tables.js";

/** @param {Upload} upload @param {(mapping: Mapping) => Mapping} change @returns {Partial<Upload>} */
function inBothMappings({ mapping, proposal }, change) {
  const proposed = proposal?.preview.mapping;
  return {
    mapping: typeof mapping === "object" ? change(mapping) : mapping,
    proposal: proposed
      ? { ...proposal, preview: { ...proposal.preview, mapping: change(proposed) } }
      : proposal,
  };
}

/** @param {Upload} upload @param {InputFile[]} added @returns {Partial<Upload>} */
export function withFiles(upload, added) {
  const { files, proposal } = upload;
  const replaced = files.map((file) => added.find(({ name }) => name === file.name) ?? file);
  const all = [...new Set([...replaced, ...added])];
  if (files.length !== 1 || all.length === 1 || !proposal) return { files: all };
  // A mapping need not name its file while there is only one.
  /** @param {Mapping} mapping */
  const named = (mapping) => ({
    ...mapping,
    tables: mapping.tables.map((table) =>
      table.range ? { ...table, file: table.file ?? files[0].name } : table,
    ),
  });
  return { files: all, ...inBothMappings(upload, named) };
}

/** A mapping that was opened keeps the file's tables, for the file that will take its place.
 * @param {Upload} upload @param {InputFile} removed @returns {Partial<Upload>} */
export function withoutFile(upload, removed) {
  const files = upload.files.filter((file) => file !== removed);
  if (!upload.proposal) return { files };
  /** @param {Mapping} mapping */
  const pruned = (mapping) =>
    withoutTables(mapping, ({ file = removed.name, range }) => !!range && file === removed.name);
  // Answers may name its columns, or tables by numbers that now change. An edited mapping has
  // taken them in, so it goes on without the guesser.
  if (typeof upload.mapping !== "object") return { files, choices: [] };
  const detached = upload.choices.length > 0 ? { choices: [], proposal: undefined } : {};
  return { files, ...inBothMappings(upload, pruned), ...detached };
}
