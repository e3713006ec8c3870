// A worker with the whole solver.
import { loadSolver } from "capscale";
import { serveCalls } from "./worker.js";

serveCalls(loadSolver());
