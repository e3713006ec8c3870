import { csv } from "./csv.js";

const ITERATION_COLUMNS = /** @type {const} */ ([
  "iteration",
  "phase",
  "seconds",
  "lower_bound",
  "upper_bound",
  "candidate",
  "outcome",
  "threshold",
  "relaxation",
]);

/**
 * @param {import("./result.js").StoredResult["iterations"]} rows
 * @param {boolean} reported whether the lower bounds were taken on trust
 */
export function iterationsCsv(rows, reported) {
  return csv(
    ITERATION_COLUMNS.map((name) =>
      reported && name === "lower_bound" ? `reported_${name}` : name,
    ),
    rows.map((row) => ITERATION_COLUMNS.map((name) => row[name])),
  );
}
