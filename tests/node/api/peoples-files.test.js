// The tables of expected outcomes in the shared data, on the command line and through the package.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { loadSolver } from "capscale";
import { inputPath, needsSharedData, program, root, scratchFolder } from "../support/checkout.js";

const solver = await loadSolver();

const MOST_ANSWERS = 5;
const MOST_PREVIEWS = 400;
/** The last line of a refusal has words that would match many a pattern. */
const OFFER = /\nEdit .*(templates|FILE\.xlsx`)\.\n?$/;

function rowsOf(folder) {
  const cwd = inputPath(`../${folder}`);
  const lines = readFileSync(join(cwd, "expected.csv"), "utf8").trim().split(/\r?\n/).slice(1);
  assert.ok(lines.length > 0);
  return lines.map((line) => {
    const [, list, second, cell] = line.match(/^([^,]*),([^,]*),("(?:[^"]|"")*"|[^,]*),/);
    const third = cell.replace(/^"(.*)"$/, "$1").replaceAll('""', '"');
    const names = list.split(" ");
    const files = names.map((name) => ({ name, data: readFileSync(join(cwd, name)) }));
    const optimum = Number(second === "optimum" ? third : second) || null;
    const flags = third.startsWith("(?s)") ? "is" : "i";
    const pattern = third && new RegExp(third.replace("(?s)", ""), flags);
    return { cwd, names, files, optimum, pattern };
  });
}

const run = ({ cwd, names }, command, ...flags) =>
  spawnSync(program, [command, ...names, ...flags], { cwd, encoding: "utf8" });

/** Each gives a result, or `{ message }` for a refusal. */
const FRONTS = {
  "the command line"(row, mapping) {
    const flags = mapping ? ["--mapping", mapping] : [];
    const { status, stdout, stderr } = run(row, "solve", "--json", "--time-limit", "600", ...flags);
    assert.ok([0, 2, 3].includes(status), stderr);
    return status === 2 ? { message: stderr } : JSON.parse(stdout);
  },
  "the package": ({ files }, mapping) =>
    solver
      .solve(files, { timeLimit: 600, mapping: mapping && readFileSync(mapping) })
      .catch((error) => {
        assert.equal(error.kind, "input", error.message);
        return error;
      }),
};

const reaches = (result, optimum) =>
  result.status === "optimal" && Math.abs(result.upper_bound - optimum) <= 1e-6 * optimum;

const told = (result) =>
  result.message ?? result.infeasibility?.message ?? `${result.upper_bound}: ${result.notices}`;

function checkOutcome(row, result, noticeWillDo) {
  const solved = result.status === "optimal";
  if (!row.pattern || (solved && (row.optimum || !noticeWillDo))) {
    return assert.ok(reaches(result, row.optimum), told(result));
  }
  // A file's name must not be what matches.
  const said = row.names.reduce((text, name) => text.replaceAll(name, ""), told(result));
  assert.match(said.replace(OFFER, ""), row.pattern);
}

/** The fewest of the offered answers that lead to the optimum, as flags; or null. */
async function rightAnswers({ files, optimum }) {
  const waiting = [{ options: {}, depth: 0 }];
  for (let tried = 0; waiting.length > 0 && tried < MOST_PREVIEWS; tried++) {
    const { options, depth } = waiting.shift();
    const { instance, questions, flags } = await solver.preview(files, options);
    if (instance && reaches(await solver.solve(instance, { timeLimit: 600 }), optimum))
      return flags;
    if (depth === MOST_ANSWERS) continue;
    for (const { options: more } of questions[0]?.answers ?? []) {
      const columns = { ...options.columns, ...more.columns };
      const answers = { ...options.answers, ...more.answers };
      waiting.push({ options: { ...options, ...more, columns, answers }, depth: depth + 1 });
    }
  }
  return null;
}

/** Our own, for files that no offered answer reads rightly; or else the one that is proposed. */
async function mappingFor(row, t) {
  const own = join(root, "tests/fixtures/mappings", `${row.names[0].split(".")[0]}.json`);
  if (existsSync(own)) return own;
  const flags = await rightAnswers(row);
  assert.ok(flags, "no answers lead to the optimum");
  const proposed = join(scratchFolder(t), "mapping.json");
  const { status, stderr } = run(row, "inspect", ...flags, "--out", proposed);
  assert.equal(status, 0, stderr);
  return proposed;
}

// shared-files.test.js and tests/native have the outcomes of `inputs`.
for (const folder of ["field_files", "own_data"]) {
  for (const [front, solve] of Object.entries(FRONTS)) {
    test(`${folder} has its outcomes on ${front}`, needsSharedData, async (t) => {
      for (const row of rowsOf(folder)) {
        await t.test(row.names[0], async () =>
          checkOutcome(row, await solve(row), folder === "own_data"),
        );
      }
    });
  }
}

for (const folder of ["field_files", "own_data", "inputs"]) {
  test(
    `the tables of ${folder} reach each optimum through a mapping`,
    needsSharedData,
    async (t) => {
      for (const row of rowsOf(folder).filter(({ optimum }) => optimum)) {
        const { instance, mapping, format } = await solver.preview(row.files);
        if (!mapping && (instance || format === "json")) continue;
        await t.test(row.names[0], async (t) => {
          const file = await mappingFor(row, t);
          for (const solve of Object.values(FRONTS)) {
            const result = await solve(row, file);
            assert.ok(reaches(result, row.optimum), told(result));
          }
        });
      }
    },
  );
}
