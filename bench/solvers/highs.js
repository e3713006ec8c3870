// HiGHS as WebAssembly, from the npm package `highs`.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { outputOf } from "../process.js";
import { root } from "../program.js";
import { writeModel } from "./peer.js";

/** @type {import("../types.js").Solver} */
export const highs = {
  label: "HiGHS",
  ours: false,
  build() {
    const manifest = join(createRequire(import.meta.url).resolve("highs"), "../../package.json");
    return `(npm highs ${JSON.parse(readFileSync(manifest, "utf8")).version})`;
  },
  command(job, scratch) {
    const script = join(root, "bench/solvers/highs-process.js");
    return {
      words: [process.execPath, script, writeModel(job, scratch), String(job.limit)],
      claim: (ending) => JSON.parse(outputOf(ending)),
    };
  },
};
