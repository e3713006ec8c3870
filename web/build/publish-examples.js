// Run with Node after adding or changing an example, to give it a short link.
// It only ever adds: links that are out in the world name the entries by their keys.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { keyOf, toColumns } from "../src/storage/columns.js";

const EXAMPLES = new URL("../../examples/", import.meta.url);
const PUBLISHED = new URL("../src/storage/published-examples.json", import.meta.url);

const published = JSON.parse(readFileSync(PUBLISHED, "utf8"));
for (const file of readdirSync(EXAMPLES).filter((name) => name.endsWith(".json"))) {
  const table = toColumns(JSON.parse(readFileSync(new URL(file, EXAMPLES), "utf8")));
  if (keyOf(table, published) !== undefined) continue;
  const name = file.replace(/\.json$/, "");
  const earlier = Object.keys(published).filter((key) => key.startsWith(`${name}.`));
  const key = `${name}.${earlier.length + 1}`;
  published[key] = table;
  console.log(`Added ${key}`);
}
const lines = Object.entries(published).map(
  ([key, table]) => `  "${key}": ${JSON.stringify(table)}`,
);
writeFileSync(PUBLISHED, `{\n${lines.join(",\n")}\n}\n`);
