// The manual's lists of commands, methods, relaxations and flags are the program's.
import assert from "node:assert/strict";
import { test } from "node:test";
import { flagsIn, flagsOf, listedUnder, pages, proseOf, textOf } from "../support/manual.js";

const COMMAND_LINE = "docs/command-line.md";
const commands = listedUnder("Commands");
const flags = [...flagsOf(), ...commands.flatMap((command) => flagsOf(command))];

/** @param {string[]} names */
const distinct = (names) => [...new Set(names)].sort();

/** The code in the first column of the table with that first heading. @param {string} page @param {string} heading */
function firstColumn(page, heading) {
  const table = proseOf(page)
    .split("\n\n")
    .find((paragraph) => paragraph.split("|")[1]?.trim() === heading);
  assert.ok(table, `${page} has no table headed ${heading}`);
  const cells = table.split("\n").map((row) => row.split("|")[1] ?? "");
  return [...`${cells.slice(2)}`.matchAll(/`([^`]+)`/g)].map(([, name]) => name);
}

for (const [page, heading, list] of [
  [COMMAND_LINE, "method", "Methods"],
  [COMMAND_LINE, "relaxation", "Relaxations"],
  ["docs/methods.md", "`solve --method`", "Methods"],
  ["docs/methods.md", "`bound --relaxation`", "Relaxations"],
]) {
  test(`${page} lists the program's ${list.toLowerCase()}`, () => {
    assert.deepEqual(distinct(firstColumn(page, heading)), distinct(listedUnder(list)));
  });
}

test("the command line's page has a section for each command, and for no other", () => {
  const sections = proseOf(COMMAND_LINE).match(/(?<=^## )[a-z-]+$/gm) ?? [];
  assert.deepEqual(distinct(sections), distinct(commands));
});

test("the command line's page names each flag, and no other", () => {
  assert.deepEqual(distinct(flagsIn(proseOf(COMMAND_LINE))), distinct(flags));
});

/** These describe other programs: the build, the tests and the benchmark. */
const ABOUT_TOOLS = /^(bench|tests)\/|(architecture|development|experiment|performance)\.md$/;

test("the flags, methods and relaxations that other pages name exist", () => {
  const known = [
    ...flags,
    ...listedUnder("Methods").map((name) => `--method ${name}`),
    ...listedUnder("Relaxations").map((name) => `--relaxation ${name}`),
  ];
  const unknown = pages
    .filter((page) => !ABOUT_TOOLS.test(page))
    .flatMap((page) => {
      const spans = proseOf(page).match(/`[^`\n]+`/g) ?? [];
      const ours = spans.filter((span) => !/^`(pip|npm|cmake|node|\.\/dev) /.test(span));
      const choices = textOf(page).match(/--(method|relaxation) [a-z][a-z-]*/g) ?? [];
      return [...ours.flatMap(flagsIn), ...choices]
        .filter((name) => !known.includes(name))
        .map((name) => `${page}: ${name}`);
    });
  assert.deepEqual(unknown, []);
});
