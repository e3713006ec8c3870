// A worker with the whole solver.
import { loadSolver } from "capscale";
import { studyCalls } from "./study-calls.js";
import { serveCalls } from "./worker.js";

serveCalls(loadSolver(), studyCalls);
