// Usage: node scripts/layers.js [FOLDER]. Holds the page to its layers: see docs/architecture.md.
// It also follows the types that JSDoc imports, which the linters' own rules on imports pass over.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";

/** Each top folder, with those that it may import. */
const LAYERS = {
  app: ["views", "figures", "state", "ui", "solver", "storage", "text", "model"],
  views: ["figures", "state", "ui", "solver", "storage", "text", "model"],
  figures: ["ui", "text", "model"],
  state: ["solver", "storage", "text", "model"],
  ui: ["text", "model"],
  solver: ["text", "model"],
  storage: ["model"],
  text: ["model"],
  model: [],
};

const root = process.argv[2] ?? "web/src";
const files = readdirSync(root, { recursive: true }).filter((name) => /\.(jsx?|ts)$/.test(name));

/** @param {string} file @returns {[from: string, to: string][]} */
function importsOf(file) {
  const text = readFileSync(posix.join(root, file), "utf8");
  return [...text.matchAll(/\b(?:from|import|import\.meta\.glob)\s*\(?\s*"(\.[^"?]*)/g)]
    .map(([, path]) => posix.join(posix.dirname(file), path))
    .filter((target) => !target.startsWith(".."))
    .map((target) => [file, posix.extname(target) ? target : `${target}.d.ts`]);
}

/** @param {[string, string]} edge @returns {string[]} */
function trespass([from, to]) {
  const [[layer, view], [target, other]] = [from.split("/"), to.split("/")];
  if (layer === target) {
    return layer === "views" && view !== other ? [`${from} imports another view: ${to}`] : [];
  }
  return LAYERS[layer]?.includes(target) ? [] : [`${from} may not import ${target}/: ${to}`];
}

/** @param {string[][]} edges @returns {string[]} */
function cycles(edges) {
  const [seen, found] = [new Set(), []];
  const visit = (node, path) => {
    if (path.includes(node)) found.push([...path.slice(path.indexOf(node)), node].join(" → "));
    if (seen.has(node)) return;
    seen.add(node);
    for (const [from, to] of edges) if (from === node && to !== node) visit(to, [...path, node]);
  };
  for (const [from] of edges) visit(from, []);
  return found.map((cycle) => `import cycle: ${cycle}`);
}

const edges = files.flatMap(importsOf);
const faults = new Set([
  ...files
    .filter((file) => !Object.hasOwn(LAYERS, file.split("/")[0]))
    .map((file) => `${file} is in no layer`),
  ...edges.flatMap(trespass),
  ...cycles(edges),
  ...cycles(edges.map((edge) => edge.map((file) => `${posix.dirname(file)}/`))),
]);
for (const fault of faults) console.error(fault);
process.exitCode = faults.size > 0 ? 1 : 0;
