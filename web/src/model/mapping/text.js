// A mapping as text. The solver refuses one with open questions, so the page keeps those apart.
/** @import { Mapping } from "capscale" */

export const MAPPING_FILE = "mapping.json";

/** The questions come last, so that other lines have the numbers which the solver names.
 * @param {Mapping} mapping */
export const mappingJson = ({ open, ...rest }) => JSON.stringify({ ...rest, open }, null, 2);

/** Text that does not parse is left for the solver to explain.
 * @param {Mapping | string} mapping @returns {{file: {name: string, data: string}, open?: string[]}} */
export function withoutQuestions(mapping) {
  if (typeof mapping !== "string") {
    const data = mappingJson({ ...mapping, open: undefined });
    return { file: { name: MAPPING_FILE, data }, open: mapping.open };
  }
  try {
    const parsed = JSON.parse(mapping);
    if (parsed.open?.length > 0) {
      return withoutQuestions({ ...parsed, open: [parsed.open].flat().map(String) });
    }
  } catch {}
  return { file: { name: MAPPING_FILE, data: mapping } };
}
