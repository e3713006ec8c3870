// node wasm-process.js ENTRY INSTANCE CALL: one run of the npm package, with its result as JSON.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [entry, file, call] = process.argv.slice(2);
const { command, options } = JSON.parse(call);
const { loadSolver } = await import(pathToFileURL(entry).href);
const solver = await loadSolver();
const bytes = readFileSync(file);

const result = await solver[command](bytes, options);
console.log(JSON.stringify(result));
