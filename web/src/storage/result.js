// A stored result, checked as far as the page shows it. The core verifies its design.
import * as v from "valibot";
import * as field from "./fields.js";
import { checked, refuseNewer } from "./refusal.js";

/** @typedef {v.InferOutput<typeof result>} StoredResult */

const VERSION = 3;

const row = v.object({
  iteration: field.whole(1),
  phase: field.word,
  seconds: v.pipe(field.finite, v.minValue(0)),
  relaxation: field.numberOrNull,
  lower_bound: field.numberOrNull,
  candidate: field.numberOrNull,
  upper_bound: field.numberOrNull,
  outcome: v.optional(v.nullable(v.picklist(["feasible", "infeasible"])), null),
  threshold: field.numberOrNull,
  next_threshold: field.numberOrNull,
});

const rows = v.pipe(
  v.array(row),
  v.check((all) => all.every((each, index) => each.iteration === all[0].iteration + index)),
);

const flow = v.object({
  commodity: field.ordinal,
  arc: field.ordinal,
  amount: field.finite,
  backward: v.optional(v.boolean()),
});
const bought = v.object({ arc: field.ordinal, module: field.ordinal, count: field.finite });
const missed = v.object({ commodity: field.ordinal, node: field.ordinal, amount: field.finite });
const size = v.object({ node: field.ordinal, module: field.ordinal, count: field.finite });
const reroute = v.object({
  failure: field.ordinal,
  commodities: v.array(field.ordinal),
  flows: v.optional(v.array(flow), []),
  unserved: v.optional(v.array(missed)),
});

export const result = v.object({
  format: v.literal("capscale-result"),
  version: v.picklist([1, 2, VERSION]),
  instance_hash: field.word,
  solver_version: field.word,
  method: field.word,
  relaxation: v.optional(field.word),
  settings: field.settings,
  status: v.picklist(["optimal", "feasible", "infeasible", "unknown"]),
  interrupted: v.optional(v.boolean(), false),
  upper_bound: field.numberOrNull,
  lower_bound: field.numberOrNull,
  seconds: v.pipe(field.finite, v.minValue(0)),
  open_arcs: v.nullish(v.array(field.ordinal), []),
  flows: v.nullish(v.array(flow), []),
  modules: v.optional(v.array(bought)),
  open_nodes: v.optional(v.array(field.ordinal)),
  unserved: v.optional(v.array(missed)),
  site_modules: v.optional(v.array(size)),
  reroutes: v.optional(v.array(reroute)),
  notices: v.optional(field.notices),
  iterations: v.optional(rows, []),
});

/** @param {unknown} data */
export function readResult(data) {
  refuseNewer(data, VERSION);
  return checked(result, data);
}
