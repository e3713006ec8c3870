// Runs the `js` and `sh` samples of the manual, each page's in order, in one folder of its own.
// A comment that starts with "→" states a line of the sample's output.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { test } from "node:test";
import { program, root, scratchFolder } from "../support/checkout.js";

const PAGES = ["README.md", "docs/api.md", "docs/own-data.md"];

/** These need an address, or build the project: the very work that has led to this test. */
const NOT_RUN = /^(git clone|cd capscale|\.\/dev|cmake|ctest|npm install git\+)/;

const devUsage = execFileSync(join(root, "dev"), ["help"], { encoding: "utf8" });

function runnable(script) {
  for (const [, command] of script.matchAll(/^\.\/dev (\S+)/gm)) {
    assert.match(devUsage, new RegExp(`^  ${command} `, "m"));
  }
  return script
    .split("\n")
    .filter((line) => !NOT_RUN.test(line))
    .join("\n");
}

function readersFolder(t) {
  const folder = scratchFolder(t);
  writeFileSync(join(folder, "package.json"), '{"type":"module"}');
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(join(root, "dist/npm"), join(folder, "node_modules/capscale"));
  for (const name of ["dist", "examples"]) symlinkSync(join(root, name), join(folder, name));
  return folder;
}

for (const page of PAGES) {
  const text = readFileSync(join(root, page), "utf8");

  test(`the samples of ${page} run`, async (t) => {
    const cwd = readersFolder(t);
    const env = { ...process.env, PATH: dirname(program) + delimiter + process.env.PATH };
    const options = { cwd, env, encoding: "utf8", stdio: "pipe" };
    const samples = [...text.matchAll(/^```(js|sh|bash)\n(.*?)^```/gms)];
    assert.ok(samples.length > 0);
    for (const [, language, code] of samples) {
      await t.test(code.trim().split("\n").at(-1), () => {
        const output =
          language === "js"
            ? execFileSync("node", ["--input-type=module"], { ...options, input: code })
            : execFileSync("bash", ["-eo", "pipefail", "-c", runnable(code)], options);
        for (const [, line] of code.matchAll(/(?:\/\/|#) → (.*)/g)) {
          assert.ok(output.split("\n").includes(line), `no line "${line}" in:\n${output}`);
        }
      });
    }
  });

  test(`the links of ${page} lead to files`, () => {
    for (const [, target] of text.matchAll(/\]\((?!\w+:|#)([^)#]+)/g)) {
      assert.ok(existsSync(join(root, dirname(page), target)), target);
    }
  });
}

test("each rule's example has the optimum that the manual states", () => {
  const page = readFileSync(join(root, "docs/problem.md"), "utf8");
  const rules = page.slice(page.indexOf("## Rules"));
  const examples = [...rules.matchAll(/^```json\n([^`]*)```\n\nThe optimum is (\d+)/gm)];
  assert.equal(examples.length, rules.split("```json").length - 1);
  const network = JSON.parse(examples[0][1]);
  const solved = (field, method) => {
    const input = JSON.stringify({ ...network, ...JSON.parse(`{${field}}`) });
    const flags = ["solve", "-", "--json", "--method", method];
    return JSON.parse(spawnSync(program, flags, { input, encoding: "utf8" }).stdout);
  };
  for (const [, code, optimum] of examples) {
    for (const method of ["auto", "exact"]) {
      const result = solved(code.startsWith("{") ? "" : code, method);
      assert.equal(result.status, "optimal", code);
      assert.ok(Math.abs(result.upper_bound - Number(optimum)) < 1e-6, code);
    }
  }
  const [, field, message] = rules.match(/With `("limits".*?)`.*\n\n```text\n(.*)/);
  const { infeasibility } = solved(field, "auto");
  assert.deepEqual([infeasibility.kind, infeasibility.message], ["rule", message]);
});
