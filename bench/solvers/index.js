import { nativeSolver, scalarNativeSolver, scalarWasmSolver, wasmSolver } from "./capscale.js";
import { cbc } from "./cbc.js";
import { glpk } from "./glpk.js";
import { highs } from "./highs.js";
import { highsNative } from "./highs-native.js";
import { scip } from "./scip.js";

/** @type {Record<import("../types.js").SolverName, import("../types.js").Solver>} */
export const solvers = {
  native: nativeSolver,
  wasm: wasmSolver,
  "native-scalar": scalarNativeSolver,
  "wasm-scalar": scalarWasmSolver,
  highs,
  "highs-native": highsNative,
  scip,
  cbc,
  glpk,
};
