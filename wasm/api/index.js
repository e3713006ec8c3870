import { startCore } from "./loader.js";
import { solverOn } from "./solver.js";

/** @type {typeof import("./index.js").loadSolver} */
export const loadSolver = () => solverOn(startCore);
