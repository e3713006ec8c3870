import { startCore } from "../../../dist/npm/loader.js";
import { solverOn } from "../../../dist/npm/solver.js";

/** A solver, with every WebAssembly instance that it starts. */
export async function watchedSolver() {
  const cores = [];
  const solver = await solverOn(async () => {
    const core = await startCore();
    cores.push(core);
    return core;
  });
  return { solver, cores };
}
