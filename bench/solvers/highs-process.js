// node highs-process.js MODEL.lp SECONDS: one run of HiGHS, with its claim as JSON.
import { readFileSync } from "node:fs";
import loadHighs from "highs";
import { designFrom, OPTIMAL_GAP, statusOf } from "./peer.js";

const [file, limit] = process.argv.slice(2);
const highs = await loadHighs();
const { callbackType, modelStatus, solutionStatus } = highs.constants;
const model = highs.createModel({ format: "lp", data: readFileSync(file, "utf8") });
model.options.set({ output_flag: false, time_limit: Number(limit), mip_rel_gap: OPTIMAL_GAP });

/** @type {import("../types.js").Improvement[]} */
const improvements = [];
const start = performance.now();
const elapsed = () => (performance.now() - start) / 1000;
model.run({
  /** @param {{data: {objective_function_value?: number}}} event */
  [callbackType.mipImprovingSolution](event) {
    improvements.push([elapsed(), Number(event.data.objective_function_value)]);
  },
});
const seconds = elapsed();

const hasDesign = model.info.get("primal_solution_status") === solutionStatus.feasible;
const values = hasDesign ? [...model.getSolution().colValue] : [];
const bound = Number(model.info.get("mip_dual_bound"));
/** @type {import("../types.js").Claim} */
const claim = {
  status: statusOf(model.getModelStatus() === modelStatus.optimal, hasDesign),
  upper_bound: hasDesign ? model.getObjectiveValue() : null,
  lower_bound: Number.isFinite(bound) ? bound : null,
  ...designFrom(values.map((value, column) => [model.getColName(column), value])),
  seconds,
  improvements,
};
console.log(JSON.stringify(claim));
