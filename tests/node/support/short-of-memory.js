// Run with little memory for WebAssembly. Prints how each call ends, as JSON.
import { loadSolver } from "capscale";
import { DETOUR } from "./instances.js";

const solver = await loadSolver();
const large = await solver.generate({ nodes: 20, arcs: 230, commodities: 200, to: "dow" });
const calls = {
  inGlpk: () => solver.solve(large, { method: "strong", formulation: "arc", iterations: 1 }),
  inOurCode: () => solver.read(DETOUR + " ".repeat(40 << 20)),
};
const ends = {};
for (const [name, call] of Object.entries(calls)) {
  const { kind, message, result } = await call().catch((error) => error);
  const next = await solver.solve(DETOUR, { method: "strong" });
  ends[name] = { kind, message, interrupted: result?.interrupted, next: next.upper_bound };
}
console.log(JSON.stringify(ends));
