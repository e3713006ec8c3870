import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { loadSolver } from "capscale";
import { directSolver } from "../../../web/src/solver/direct.js";
import { identityOf, readHomework, writeHandIn } from "../../../web/src/storage/homework.js";
import { assignmentFor } from "../../../web/src/views/lessons/homework/assignment.js";
import {
  candidatesAmong,
  countMarked,
  markAll,
  sorted,
} from "../../../web/src/views/lessons/homework/marking.js";
import { obstacleIn } from "../../../web/src/views/lessons/homework/obstacles.js";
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

/** The lesson of two roads, whose first costs 10 to build, with its question changed. */
function asking(changes) {
  const file = jsonAt(`${FIXTURES}/lesson.json`);
  const [step] = file.task.lesson.steps;
  Object.assign(step, { claims: [], question: { ...step.question, ...changes } });
  return JSON.parse(JSON.stringify(file));
}

const paperOf = (parts) => ({ name: parts.student, text: JSON.stringify(writeHandIn(parts)) });

test("a lesson is not varied where its author typed what would move", async () => {
  const choices = ["true", "false"].map((when) => ({ text: { en: when }, when }));
  for (const [changes, answer] of [
    [{ answer: "10" }, 10],
    [{ answer: "2 * 5" }, 10],
    [{ answer: undefined, choices }, 1],
    [{ ask: { en: "The first road costs 10 to build. What is the least cost?" } }, 22],
  ]) {
    const homework = readHomework(asking(changes));
    for (const student of ["s1", "s2", "s3"]) {
      const { hash, scope } = await assignmentFor(homework, student, solver);
      assert.deepEqual(
        scope.arcs.map((arc) => arc.fixed_cost),
        [10, 30],
      );
      const paper = paperOf({ homework, student, instance_hash: hash, answers: [answer] });
      const [{ status, score }] = await markAll(homework, [paper], solver);
      assert.deepEqual([status, score], ["marked", 1]);
    }
  }
});

test("a typed answer that an earlier release set on varied numbers goes to the teacher", async () => {
  // This student's first road cost 9: they answered 21, for 9 + 4 · 3.
  const handIn = { ...jsonAt(`${FIXTURES}/lesson-hand-in.json`), answers: [9] };
  const [{ status }] = await markAll(
    readHomework(asking({ answer: "10" })),
    [paperOf(handIn)],
    solver,
  );
  assert.equal(status, "check_by_hand");
});

test("nothing typed keeps a built-in lesson from being varied", () => {
  const folder = "web/src/text/lessons";
  const held = readdirSync(inRepository(folder)).filter((name) =>
    ["typed", "quoted"].includes(obstacleIn(jsonAt(`${folder}/${name}`))),
  );
  assert.deepEqual(held, []);
});

test("two homeworks with one title and seed are told apart, and a damaged file is not counted", async () => {
  const [one, other] = ["22", "34"].map((answer) => readHomework(asking({ answer })));
  const { hash } = await assignmentFor(one, "s1", solver);
  const handIn = { homework: identityOf(one), student: "s1", instance_hash: hash, answers: [22] };
  const papers = [paperOf(handIn), { name: "torn", text: "{" }];
  const marks = await markAll(one, papers, solver);
  assert.deepEqual([marks[0].score, countMarked(marks)], [1, 1]);
  assert.equal((await markAll(other, papers, solver))[0].status, "other_homework");
  assert.deepEqual(candidatesAmong([other, one], [handIn]), [one]);
  const earlier = jsonAt(`${FIXTURES}/lesson-hand-in.json`);
  assert.deepEqual(candidatesAmong([other, one], [earlier]), [other, one]);
});

test("the digests that hand-ins carry never change", () => {
  const digestIn = (name) => identityOf(readHomework(jsonAt(`${FIXTURES}/${name}`))).digest;
  assert.deepEqual(["design.json", "lesson.json"].map(digestIn), [
    "5f82822d19acd725",
    "b084b7c957773f47",
  ]);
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
