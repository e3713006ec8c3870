import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root, scratchFolder } from "../support/checkout.js";
import { DETOUR } from "../support/instances.js";

const PROGRAM = `import { loadSolver } from "capscale";
const solver = await loadSolver();
const result = await solver.solve(${JSON.stringify(DETOUR)}, { method: "strong" });
console.log(String(result.upper_bound));
`;

test("the packed package, installed outside the checkout", async (t) => {
  const folder = scratchFolder(t);
  const run = (program, ...words) =>
    execFileSync(program, words, { cwd: folder, encoding: "utf8" });
  const tool = (name) => join(root, "node_modules/.bin", name);
  const write = (name, text) => writeFileSync(join(folder, name), text);
  const installed = (name) => readFileSync(join(folder, "node_modules/capscale", name), "utf8");

  write("package.json", '{"type":"module"}');
  write("main.js", PROGRAM);
  const tarball = run("npm", "pack", "--silent", join(root, "dist/npm")).trim();
  run("npm", "install", "--offline", "--no-audit", "--no-fund", `./${tarball}`);

  await t.test("solves in Node, with no evaluation of strings", () => {
    assert.equal(run("node", "--disallow-code-generation-from-strings", "main.js"), "40\n");
  });

  await t.test("solves once Vite has bundled it, with no warning", () => {
    write("index.html", '<script type="module" src="main.js"></script>');
    write(
      "vite.config.js",
      `export default { build: { modulePreload: false, chunkSizeWarningLimit: 2000,
         rollupOptions: { output: { entryFileNames: "bundle.js" } } } };`,
    );
    assert.equal(run("sh", "-c", '"$0" build --logLevel warn 2>&1', tool("vite")), "");
    assert.equal(run("node", "dist/bundle.js"), "40\n");
  });

  await t.test("has types that catch a mistake", () => {
    write("main.ts", `${PROGRAM}// @ts-expect-error\nsolver.solve("", { timeLimit: "soon" });\n`);
    run(tool("tsc"), "--strict", "--noEmit", "--module", "nodenext", "main.ts");
  });

  await t.test("carries the licences, and the solver's own version", async () => {
    assert.match(installed("LICENSE"), /GNU GENERAL PUBLIC LICENSE/);
    assert.match(installed("THIRD_PARTY_NOTICES.txt"), /GLPK 5\.0/);
    const solver = await (await import("capscale")).loadSolver();
    assert.equal(JSON.parse(installed("package.json")).version, solver.version);
  });
});
