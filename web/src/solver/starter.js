// A worker with the part of the solver that the first screen needs: see workers.js.
import { loadSolver } from "capscale-starter";
import { serveCalls } from "./worker.js";

serveCalls(loadSolver());
