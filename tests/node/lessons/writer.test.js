import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { loadSolver } from "capscale";
import { SYMBOLS } from "../../../web/src/figures/glossary/terms.js";
import { directSolver } from "../../../web/src/solver/direct.js";
import { validLesson } from "../../../web/src/storage/lesson.js";
import { texIn } from "../../../web/src/text/markup.js";
import { mathMl } from "../../../web/src/text/typeset.js";
import { answerTo, findings } from "../../../web/src/views/lessons/solving/findings.js";
import * as drafts from "../../../web/src/views/lessons/writer/draft.js";
import { faultsOf } from "../../../web/src/views/lessons/writer/faults.js";

const inRepository = (path) => new URL(`../../../${path}`, import.meta.url);
const jsonAt = (path) => JSON.parse(readFileSync(inRepository(path), "utf8"));
const solver = directSolver(await loadSolver());
const run = { solve: { method: "strong" } };
const moment = {
  instance: jsonAt("examples/first.json"),
  run,
  iteration: 14,
  layer: "best",
  tried: null,
};

test("moments on two networks make a lesson, and a removed step leaves nothing behind", async () => {
  const other = { ...moment, instance: jsonAt("examples/triangle.json"), layer: "relaxation" };
  const draft = [moment, other].reduce(drafts.withMoment, drafts.emptyDraft());
  assert.ok(drafts.isDraft(draft));
  assert.ok(drafts.isDraft(drafts.withMoment(drafts.emptyDraft(), { ...moment, run: null })));
  const scope = await findings(draft, solver);
  assert.equal(Math.round(scope[draft.steps[0].show[0].run].cost), 746);
  assert.equal(scope[draft.steps[1].show[0].run].instance.arcs.length, 3);

  const steps = [{ ...draft.steps[0], title: { ja: "一" }, text: { ja: "二" } }];
  const lesson = validLesson(drafts.finished({ ...draft, title: { ja: "題" }, steps }));
  assert.deepEqual([Object.keys(lesson.runs), lesson.instances], [["run1", "run2"], {}]);
});

test("a draft's faults name the step and the field", async () => {
  const draft = [moment, moment].reduce(drafts.withMoment, drafts.emptyDraft());
  Object.assign(draft.steps[0], { title: { en: "$5" }, text: { en: "$\\frak{$" } });
  const question = {
    ...drafts.askingFor({}, "number").question,
    ask: { en: "{rn1.cost}" },
    answer: "1 +",
  };
  Object.assign(draft.steps[1], {
    title: { en: "Fine" },
    text: { en: "$x^{2}$ {run1.cost}" },
    question,
  });
  const faults = faultsOf(draft, await findings(draft, solver));
  assert.deepEqual(
    faults.map(({ step, field, reason }) => `${step} ${field} ${reason}`),
    [
      "null name empty",
      "0 title dollar",
      "0 text tex",
      "1 ask unknown",
      "1 answer formula",
      "1 explain empty",
    ],
  );
});

test("a question comes back whole after asking for something else, and only it is handed out", () => {
  const question = { ask: { en: "How much?" }, explain: { en: "So." }, answer: "7", within: 2 };
  const draft = drafts.withMoment(drafts.emptyDraft(), moment);
  const step = { ...draft.steps[0], title: { en: "A" }, text: { en: "B" }, question };
  const without = ["choices", "none"].reduce(drafts.askingFor, step);
  assert.equal(without.question, undefined);
  const stored = JSON.parse(JSON.stringify({ ...draft, title: { en: "T" }, steps: [without] }));
  assert.ok(drafts.isDraft(stored));
  const back = drafts.askingFor(stored.steps[0], "number").question;
  assert.deepEqual(JSON.parse(JSON.stringify(back)), question);
  assert.doesNotMatch(JSON.stringify(validLesson(drafts.finished(stored))), /How much/);
});

test("the writer takes displayed TeX, plain dollar signs and full-width digits", async () => {
  const draft = { ...drafts.withMoment(drafts.emptyDraft(), moment), title: { en: "T" } };
  const scope = await findings(draft, solver);
  const question = { ask: { en: "?" }, explain: { en: "!" }, answer: "１２．５＋１" };
  for (const en of ["$$x^2$$", "$$\na^{2}\n$$", "\\$5", "\\$5 to \\$6, {run1.cost}", "$\\$5$"]) {
    const steps = [{ ...draft.steps[0], title: { en: "A" }, text: { en }, question }];
    assert.deepEqual(faultsOf({ ...draft, steps }, scope), [], en);
  }
  assert.equal(answerTo(question, scope), 13.5);
  assert.deepEqual(texIn("\\$5, $$x^2$$ and $y$"), [
    { tex: "x^2", display: true },
    { tex: "y", display: false },
  ]);
});

test("a teacher's TeX gives no markup but MathML", () => {
  assert.doesNotMatch(mathMl("\\text{<img src=x onerror=alert(1)>} \\color{red} x"), /<img|style=/);
  assert.throws(() => mathMl("\\href{javascript:alert(1)}{x}"));
  assert.throws(() => mathMl("\\def\\a{\\a\\a}\\a"));
});

test("all our TeX can be typeset, and the glossary has each of its symbols", () => {
  const folder = "web/src/text/";
  const strings = (value) =>
    typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(strings);
  const symbolsIn = (tex) =>
    [...mathMl(tex).matchAll(/<mi[^>]*>(\p{L})<\/mi>/gu)].map(([, letter]) => letter);
  const known = new Set(Object.values(SYMBOLS).flatMap(symbolsIn));
  const unexplained = readdirSync(inRepository(folder), { recursive: true })
    .filter((name) => name.endsWith(".json"))
    .flatMap((name) => strings(jsonAt(folder + name)))
    .flatMap((text) => texIn(text))
    .flatMap(({ tex }) =>
      symbolsIn(tex)
        .filter((letter) => !known.has(letter))
        .map((letter) => `${letter} in ${tex}`),
    );
  assert.deepEqual([...new Set(unexplained)], []);
});
