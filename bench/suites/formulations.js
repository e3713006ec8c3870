import { table } from "../report/markdown.js";
import { byInstance } from "../report/measures.js";
import { ratioCell, timeCell } from "../report/speed.js";
import { isOneOf } from "./sets.js";

/** @import { Job, Suite } from "../types.js" */

const ITERATIONS = 100;
const REHEARSALS = 3;
/** The arc LP of the others would take hours. */
const isSmall = isOneOf("c33", "c35", "c36");
const isLarge = isOneOf("c37", "c38", "c39", "c40");

/** @type {Suite} */
export const formulations = {
  about: "strong capacity scaling: paths against arcs, and WebAssembly against native",
  jobs: ({ instances }) =>
    instances.flatMap((instance) => {
      /** @param {Job["solver"]} solver @param {string} formulation @returns {Job} */
      const job = (solver, formulation) => {
        const options = { method: "strong", iterations: ITERATIONS, formulation };
        return { solver, instance, limit: 60, seed: 1, options };
      };
      const paths = [job("native", "path"), job("wasm", "path")];
      const warm = { ...paths[1], options: { ...paths[1].options, rehearsals: REHEARSALS } };
      if (isSmall(instance)) return [...paths, warm, job("native", "arc")];
      return isLarge(instance) ? paths : [];
    }),
  report(runs) {
    const rows = byInstance(runs).map(([name, own]) => {
      /** @param {string} solver @param {string} formulation @param {number} [rehearsals] */
      const find = (solver, formulation, rehearsals) =>
        own.find(
          ({ options = {}, ...run }) =>
            run.solver === solver &&
            options.formulation === formulation &&
            options.rehearsals === rehearsals,
        );
      const path = find("native", "path");
      const others = [
        find("native", "arc"),
        find("wasm", "path"),
        find("wasm", "path", REHEARSALS),
      ];
      return [name, timeCell(path), ...others.flatMap((o) => [timeCell(o), ratioCell(o, path)])];
    });
    return [
      `Seconds for ${ITERATIONS} iterations of \`strong\`. Both formulations are warm-started. ` +
        "WebAssembly's time includes the engine compiling it, which is most of a short run; " +
        `"compiled" is the same run after ${REHEARSALS} others in its process.`,
      table(
        [
          "instance",
          "path",
          "arc",
          "÷ path",
          "path, WebAssembly",
          "÷ native",
          "compiled",
          "÷ native",
        ],
        rows,
      ),
    ].join("\n\n");
  },
};
