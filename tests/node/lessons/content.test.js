// Every lesson file, the ones that a teacher adds included, against the real solver.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { loadSolver } from "capscale";
import { directSolver } from "../../../web/src/solver/direct.js";
import { parseCourseFile, validLesson } from "../../../web/src/storage/lesson.js";
import { withBlanks } from "../../../web/src/views/lessons/solving/blanks.js";
import {
  answerTo,
  failedClaims,
  findings,
  isRight,
} from "../../../web/src/views/lessons/solving/findings.js";
import { subjectOf } from "../../../web/src/views/lessons/solving/shown.js";
import { complaintOf } from "../support/messages.js";

const folder = new URL("../../../web/src/text/lessons/", import.meta.url);
const fileOf = (name) => JSON.parse(readFileSync(new URL(name, folder), "utf8"));
const solver = directSolver(await loadSolver());

const lessonSolver = (overrides = {}) => ({
  ...solver,
  run: (instance, options, onSteps) => solver.run(instance, { ...options, ...overrides }, onSteps),
});

function textsIn(value) {
  if (typeof value !== "object" || value === null) return [];
  return "en" in value ? [value] : Object.values(value).flatMap(textsIn);
}

const answersOf = ({ steps }, scope) =>
  steps.map(({ question }) => question && answerTo(question, scope).toFixed(3));

for (const name of readdirSync(folder)) {
  test(`${name}: its claims hold, whichever way the LP breaks ties`, async () => {
    const lesson = validLesson(fileOf(name));
    const scope = await findings(lesson, lessonSolver());
    const turned = { ...lesson.instance, nodes: lesson.instance.nodes?.toReversed() };
    // A lesson on generated networks or tables claims nothing of single arcs, and is slow over arcs.
    const other = !lesson.instance.nodes
      ? scope
      : await findings({ ...lesson, instance: turned }, lessonSolver({ formulation: "arc" }));
    for (const step of lesson.steps) {
      assert.deepEqual([...failedClaims(step, scope), ...failedClaims(step, other)], []);
    }
    for (const question of lesson.steps.flatMap((step) => step.question ?? [])) {
      assert.ok(isRight(question, answerTo(question, other), scope), question.ask.en);
    }

    for (const text of textsIn(lesson.steps)) {
      const numbersIn = (source) => new Set(Object.values(withBlanks(source, scope).params));
      assert.deepEqual(numbersIn(text.ja ?? text.en), numbersIn(text.en), text.en);
    }
  });
}

test("a step is explored on the network that it shows", async () => {
  const shownIn = async (name, index) => {
    const lesson = fileOf(name);
    return subjectOf(lesson, lesson.steps[index].show, await findings(lesson, solver));
  };
  const tripled = await shownIn("1-build-or-route.json", 2);
  assert.deepEqual(
    tripled.instance.commodities.map(({ demand }) => demand),
    [12, 15],
  );
  const first = await shownIn("4-capacity-scaling.json", 5);
  assert.equal(first.instance.arcs.length, fileOf("../../../../examples/first.json").arcs.length);
  assert.equal(first.run.solve.method, "strong");
  assert.equal((await shownIn("13-real-networks.json", 1)).instance.nodes.length, 2);
});

test("a stored link counts a lesson's steps, so released steps keep their places", () => {
  const released = JSON.parse(readFileSync(new URL("steps-of-version-1.json", import.meta.url)));
  for (const [name, titles] of Object.entries(released)) {
    const steps = fileOf(name).steps.slice(0, titles.length);
    assert.deepEqual(
      steps.map((step) => step.title.en),
      titles,
    );
  }
});

test("the built-in lessons are whole in Japanese", () => {
  for (const name of readdirSync(folder)) {
    assert.deepEqual(
      textsIn(fileOf(name)).filter((text) => !text.ja),
      [],
    );
  }
});

test("the lesson in the teacher's guide works", async () => {
  const guide = readFileSync(new URL("../../../docs/lessons.md", import.meta.url), "utf8");
  const lesson = validLesson(JSON.parse(guide.match(/```json\n(.*?)```/s)[1]));
  const scope = await findings(lesson, lessonSolver());
  assert.deepEqual(failedClaims(lesson.steps[0], scope), []);
  // The first arc costs 10 + 4 · 3 = 22, and the second 30 + 4 · 1 = 34.
  assert.deepEqual(answersOf(lesson, scope), ["22.000"]);
});

test("a fault in a lesson file is told with its place, in either language", () => {
  for (const [path, value, complaint] of [
    ["steps.1.text.en", "", "steps[2].text.en: this must not be empty"],
    ["steps.1.text", {}, "steps[2].text: give the text in some language"],
    ["steps.0.clams", [], "steps[1].clams: there is no such field"],
    ["steps.0.show", 3, "steps[1].show: expected a list, found 3"],
    ["steps.0.question.answer", undefined, "steps[1].question: give either choices or answer"],
    ["steps.0.question.within", 0, "steps[1].question.within: expected >0, found 0"],
    ["summary", undefined, "summary: this field is missing"],
    ["title", "Mine", 'title: expected fields in braces, found "Mine"'],
    ["runs.idle", {}, "runs.idle: give one of solve, bound, route, variant and lose"],
    ["version", 4, "version: expected (1 | 2 | 3), found 4"],
  ]) {
    const lesson = fileOf("1-build-or-route.json");
    const keys = path.split(".");
    keys.slice(0, -1).reduce((owner, key) => owner[key], lesson)[keys.at(-1)] = value;
    const open = () => validLesson(parseCourseFile(JSON.stringify(lesson)));
    assert.equal(complaintOf(open), `lesson.${complaint}`);
    assert.match(complaintOf(open, "ja"), /^lesson\.\S+：.*[ぁ-ん]/);
  }
  assert.match(
    complaintOf(() => parseCourseFile('{"a": 1,}')),
    /^the file is not valid JSON/,
  );
});

test("a question must have exactly one choice that holds", () => {
  const choices = [{ when: "1 < 2" }, { when: "2 < 3" }];
  assert.equal(
    complaintOf(() => answerTo({ ask: { en: "Which?" }, choices }, {})),
    '"Which?": 2 choices are correct, but exactly one must be',
  );
});
