import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { loadSolver } from "capscale";
import { directSolver } from "../../../web/src/solver/direct.js";
import { readHomework, writeHandIn } from "../../../web/src/storage/homework.js";
import { assignmentFor } from "../../../web/src/views/lessons/homework/assignment.js";
import { markAll, sorted } from "../../../web/src/views/lessons/homework/marking.js";
import { classOfThirty } from "../support/class-of-thirty.js";

const inRepository = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
const jsonAt = (path) => JSON.parse(readFileSync(inRepository(path), "utf8"));
const solver = directSolver(await loadSolver());
const FIXTURES = "tests/browser/fixtures/homework-1";
const MARK = inRepository("scripts/mark.js");

test("the command marks a class of thirty", async (t) => {
  const homework = readHomework(jsonAt(`${FIXTURES}/design.json`));
  const { files, csv } = await classOfThirty(homework, solver);
  const folder = mkdtempSync(join(tmpdir(), "capscale-class-"));
  t.after(() => rmSync(folder, { recursive: true }));
  for (const { name, text } of files) writeFileSync(join(folder, name), text);
  const given = [MARK, inRepository(`${FIXTURES}/design.json`), folder];
  assert.equal(execFileSync(process.execPath, given, { encoding: "utf8" }), csv);

  const { status, stderr } = spawnSync(process.execPath, [MARK, join(folder, "1.json"), folder]);
  assert.equal(status, 2);
  assert.match(String(stderr), /1\.json is no homework/);
});

test("a lesson's answers are marked on each student's own numbers", async () => {
  const homework = readHomework(jsonAt(`${FIXTURES}/lesson.json`));
  const [papers, costs] = [[], new Set()];
  for (const [index, student] of ["s1", "s2", "s3", "s4", "s5", "s6"].entries()) {
    const { hash, scope } = await assignmentFor(homework, student, solver);
    // Four units on the cheaper of two roads.
    const least = Math.min(...scope.arcs.map((arc) => arc.fixed_cost + 4 * arc.unit_cost));
    costs.add(least);
    const answers = [[least, least + 1, null][index % 3]];
    const handIn = writeHandIn({ homework, student, instance_hash: hash, answers });
    papers.push({ name: student, text: JSON.stringify(handIn) });
  }
  assert.ok(costs.size > 2);
  const marks = await markAll(homework, papers, solver);
  assert.deepEqual(
    marks.map(({ score }) => score),
    [1, 0, 0, 1, 0, 0],
  );
});

test("a design homework with modules or sites is refused, and not set without them", () => {
  for (const option of ["modules", "sites"]) {
    const file = jsonAt(`${FIXTURES}/design.json`);
    file.task.recipe[option] = 2;
    assert.throws(() => readHomework(file), { reason: "unsupported", detail: option });
  }
});

test("a name gives the same task however it is typed", async () => {
  const homework = readHomework(jsonAt(`${FIXTURES}/design.json`));
  const hashOf = async (name) => (await assignmentFor(homework, name, solver)).hash;
  assert.equal(await hashOf("Ｓ　１２"), await hashOf("s12"));
  assert.notEqual(await hashOf("s13"), await hashOf("s12"));
});

test("what was set and handed in with version 1 is still marked the same", async () => {
  for (const [kind, score] of [
    ["design", 0],
    ["lesson", 1],
  ]) {
    const pile = [`${kind}.json`, `${kind}-hand-in.json`, `${kind}-hand-in-link.txt`].map(
      (name) => ({
        name,
        text: readFileSync(inRepository(`${FIXTURES}/${name}`), "utf8"),
      }),
    );
    const { homeworks, papers } = await sorted(pile);
    const marks = await markAll(homeworks[0], papers, solver);
    assert.deepEqual(
      marks.map((mark) => [mark.student, mark.status, mark.score, mark.repeated]),
      Array(2).fill(["s001", "marked", score, true]),
    );
  }
});
