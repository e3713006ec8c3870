import { table } from "../report/markdown.js";
import { groups } from "../report/measures.js";
import { ratioCell, timeCell } from "../report/speed.js";
import { isOneOf } from "./sets.js";

/** @import { Job, Suite } from "../types.js" */

const BUILDS = /** @type {const} */ (["native-scalar", "native", "wasm-scalar", "wasm"]);

/** Fixed amounts of work: the vectorised loops alone, and all of `auto`. */
const WORK = [
  { options: { relaxation: "knapsack", iterations: 3000 } },
  { options: { method: "auto", iterations: 100 }, seed: 1 },
];

/** @param {Job} job */
function nameOf({ instance, options = {} }) {
  const work = options.relaxation ? `${options.relaxation} bound` : options.method;
  return `${instance.name}, ${work}, ${options.iterations} iterations`;
}

/** @type {Suite} */
export const simd = {
  about: "what vector instructions gain, against builds with -DCAPSCALE_SIMD=OFF",
  jobs: ({ instances }) =>
    instances
      .filter(isOneOf("c36", "c37", "c53"))
      .flatMap((instance) =>
        WORK.flatMap((work) => BUILDS.map((solver) => ({ ...work, solver, instance, limit: 30 }))),
      ),
  report(runs) {
    const rows = groups(runs, nameOf).map(([name, own]) => {
      const cells = ["native", "wasm"].flatMap((target) => {
        const scalar = own.find((run) => run.solver === `${target}-scalar`);
        const vector = own.find((run) => run.solver === target);
        return [timeCell(scalar), timeCell(vector), ratioCell(scalar, vector)];
      });
      return [name, ...cells];
    });
    const header = ["native", "WebAssembly"].flatMap((at) => [`${at}, scalar`, "vector", "gain"]);
    return ["Seconds, and their ratio.", table(["work", ...header], rows)].join("\n\n");
  },
};
