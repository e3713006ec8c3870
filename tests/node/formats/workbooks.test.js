// Workbooks as real programs write them.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { program, root, scratchFolder } from "../support/checkout.js";
import { DETOUR } from "../support/instances.js";

/** Debian's packages serve its own Python, which need not be the first on the PATH. */
const pythonWith = (module) =>
  ["/usr/bin/python3", "python3"].find(
    (python) => spawnSync(python, ["-c", `import ${module}`]).status === 0,
  );
const pythons = { xlsxwriter: pythonWith("xlsxwriter"), openpyxl: pythonWith("openpyxl") };
const hasCalc = spawnSync("sh", ["-c", "command -v localc"]).status === 0;

function written(library, path, sheets) {
  const script = join(root, "tests/node/formats/write_workbook.py");
  execFileSync(pythons[library], [script, library, path], { input: JSON.stringify(sheets) });
  return path;
}

const shownAs = (format) => (value) => ({ value, format });
const kg = shownAs('#,##0" kg"');
const tonnes = shownAs('0.0" t"');
const euros = shownAs("#,##0.00 [$€-407]");

/** A plan with units, decimal and accented names, a percentage, and one cell of the caller's. */
const plan = ({ fixedCost = euros(15), origin = "Łódź" } = {}) => ({
  "Lanes -> 2031": [
    ["from", "to", "unit_cost", "capacity", "fixed_cost"],
    [origin, 1.101, euros(1.125), kg(5000), euros(20)],
    [1.101, 1.1, euros(2), kg(100000), fixedCost],
    ["Łódź", 1.1, euros(4), kg(10000), euros(30)],
    [],
    ["Max utilisation", shownAs("0%")(0.8)],
  ],
  Orders: [
    ["origin", "destination", "demand"],
    ["Łódź", 1.1, tonnes(6)],
    [1.101, 1.1, tonnes(2.5)],
  ],
});
const formula = euros("=C3*7.5");

const convert = (path) =>
  spawnSync(program, ["convert", path, "--to", "json"], { encoding: "utf8" });

function assertIsPlan(path) {
  const { status, stdout, stderr } = convert(path);
  assert.equal(status, 0, stderr);
  const { arcs, commodities } = JSON.parse(stdout);
  assert.deepEqual(arcs, [
    { from: "Łódź", to: "1.101", unit_cost: 1.125, capacity: 4, fixed_cost: 20 },
    { from: "1.101", to: "1.1", unit_cost: 2, capacity: 80, fixed_cost: 15 },
    { from: "Łódź", to: "1.1", unit_cost: 4, capacity: 8, fixed_cost: 30 },
  ]);
  assert.deepEqual(commodities, [
    { origin: "Łódź", destination: "1.1", demand: 6 },
    { origin: "1.101", destination: "1.1", demand: 2.5 },
  ]);
}

function assertRefused(path, pattern) {
  const { status, stderr } = convert(path);
  assert.equal(status, 2, stderr);
  assert.match(stderr, pattern);
}

for (const [library, python] of Object.entries(pythons)) {
  const skip = !python && `Python lacks ${library}`;
  test(`${library}'s workbooks are read, but not its formulas without results`, { skip }, (t) => {
    const path = join(scratchFolder(t), "plan.xlsx");
    assertIsPlan(written(library, path, plan()));
    assertRefused(written(library, path, plan({ fixedCost: formula })), /E3: .*"=C3\*7\.5"/);
    if (library === "xlsxwriter") {
      assertIsPlan(written(library, path, plan({ fixedCost: { ...formula, result: 15 } })));
    }
  });
}

test("a plan that was edited as a workbook is a design", {
  skip: !pythons.openpyxl && "Python lacks openpyxl",
}, (t) => {
  const folder = scratchFolder(t);
  const network = join(folder, "network.dow");
  writeFileSync(network, DETOUR);
  const run = (...words) => execFileSync(program, words, { encoding: "utf8" });
  run("solve", network, "--out", join(folder, "plan"));
  const [columns, ...rows] = readFileSync(join(folder, "plan/design.csv"), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  for (const row of rows) row[columns.indexOf("build")] = "yes";
  const edited = written("openpyxl", join(folder, "plan.xlsx"), { design: [columns, ...rows] });
  // The direct arc's 100 is now paid too, and the flow takes it.
  assert.equal(JSON.parse(run("evaluate", network, "--design", edited, "--json")).upper_bound, 125);
});

const skip = !(hasCalc && pythons.openpyxl) && "LibreOffice Calc or openpyxl is absent";
test("LibreOffice's workbooks are read, with what it calculated", { skip }, (t) => {
  const folder = scratchFolder(t);
  const drafts = [
    plan({ fixedCost: formula }),
    plan({ origin: '=VLOOKUP("none",Orders!A2:B3,2,0)' }),
    plan({ fixedCost: shownAs("[h]:mm")(0.0625) }),
  ].map((sheets, index) => written("openpyxl", join(folder, `${index}.xlsx`), sheets));
  const saved = join(folder, "saved");
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
  const flags = [profile, "--headless", "--convert-to", "xlsx", "--outdir", saved];
  execFileSync("localc", [...flags, ...drafts], { stdio: "ignore" });

  const [calculated, failed, timed] = drafts.map((path) => join(saved, basename(path)));
  assertIsPlan(calculated);
  assertRefused(failed, /A2: "#N\/A"/);
  assertRefused(timed, /E3: .*date or time/);
});
