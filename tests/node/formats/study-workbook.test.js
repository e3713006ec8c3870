// The workbook of `capscale compare`, as LibreOffice opens it.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { program, scratchFolder } from "../support/checkout.js";

const hasCalc = spawnSync("sh", ["-c", "command -v localc"]).status === 0;

/** Texts that a spreadsheet or its writer might take for something else, and as XML has them. */
const NAMES = new Map([
  ["=1+2", "=1+2"],
  ["007", "007"],
  ["<r>Łódź & 東京</r>", "&lt;r&gt;Łódź &amp; 東京&lt;/r&gt;"],
]);

test("LibreOffice opens a study's workbook, with numbers as numbers and texts as texts", {
  skip: !hasCalc && "LibreOffice Calc is absent",
}, (t) => {
  const folder = scratchFolder(t);
  const save = (name, value) => writeFileSync(join(folder, name), JSON.stringify(value));
  save("network.json", {
    format: "capscale-instance",
    version: 1,
    nodes: [{ name: "=SUM(4,5)" }, { name: "Shop" }],
    arcs: [{ from: "=SUM(4,5)", to: "Shop", unit_cost: 2.5, capacity: 90, fixed_cost: 1000 }],
    commodities: [{ origin: "=SUM(4,5)", destination: "Shop", demand: 7 }],
  });
  const variants = [...NAMES.keys()].map((name, index) => ({ name, demand_factor: index + 1 }));
  save("study.json", { format: "capscale-study", version: 1, variants });
  const words = ["compare", "network.json", "--study", "study.json", "--out", "out"];
  const { status, stderr } = spawnSync(program, words, { cwd: folder, encoding: "utf8" });
  assert.equal(status, 0, stderr);
  if (stderr.includes("libxlsxwriter-dev"))
    return t.skip("capscale was built without libxlsxwriter");

  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
  const flags = [profile, "--headless", "--convert-to", "fods", "out/study.xlsx"];
  execFileSync("localc", flags, { cwd: folder, stdio: "ignore" });
  const sheets = readFileSync(join(folder, "study.fods"), "utf8");
  const texts = [...sheets.matchAll(/value-type="string"[^>]*>\s*<text:p>(.*?)<\/text:p>/g)].map(
    ([, text]) => text.replace(/<[^>]*>/g, ""),
  );
  for (const text of [...NAMES.values(), "=SUM(4,5)"]) assert.ok(texts.includes(text), text);
  assert.ok(!sheets.includes("table:formula"));
  // 1000 + 2.5 × 7, with the demand once, twice and three times.
  for (const cost of [1017.5, 1035, 1052.5]) {
    assert.ok(sheets.includes(`office:value-type="float" office:value="${cost}"`), `${cost}`);
  }
  assert.ok(sheets.includes('fo:font-weight="bold"'));
});
