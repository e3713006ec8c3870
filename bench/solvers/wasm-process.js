// node wasm-process.js ENTRY INSTANCE CALL: one run of the npm package, with its result as JSON.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [entry, file, call] = process.argv.slice(2);
const { command, options: asked } = JSON.parse(call);
const { rehearsals = 0, ...options } = asked;
const { loadSolver } = await import(pathToFileURL(entry).href);
const solver = await loadSolver();
const bytes = readFileSync(file);

// The engine compiles the module during its first runs.
for (let i = 0; i < rehearsals; i++) await solver[command](bytes, options);
const result = await solver[command](bytes, options);
console.log(JSON.stringify(result));
