import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { entriesIn } from "../support/messages.js";

const source = new URL("../../../web/src/", import.meta.url);
const files = readdirSync(source, { recursive: true });
const read = (name) => readFileSync(new URL(name, source), "utf8");

const english = Object.fromEntries(entriesIn("en"));
const japanese = Object.fromEntries(entriesIn("ja"));

test("both languages have the same keys, each once", () => {
  assert.deepEqual(Object.keys(japanese).sort(), Object.keys(english).sort());
  assert.equal(entriesIn("en").length, Object.keys(english).length);
  assert.equal(entriesIn("ja").length, Object.keys(japanese).length);
});

test("a translation has the blanks of its original", () => {
  const blanks = (text) =>
    new Set([
      ...(text.replace(/\$[^$]+\$/g, "").match(/\{\w+\}/g) ?? []),
      ...(text.match(/@\w+@/g) ?? []),
    ]);
  // The singular may spell its count out.
  for (const key of Object.keys(english).filter((name) => !name.endsWith(".one"))) {
    assert.deepEqual(blanks(japanese[key]), blanks(english[key]), key);
  }
});

test("every key that the code names has a message", () => {
  const named = files
    .filter((name) => /\.jsx?$/.test(name))
    .flatMap((name) => [...read(name).matchAll(/(?:\bt\(|<Message id=|(?="say\.))"([^"]+)"/g)])
    .map(([, key]) => key);
  assert.ok(named.length > 200);
  assert.deepEqual(
    named.filter((key) => !(key in english)),
    [],
  );
});

test("the sender is told what every view and desk leaves out", () => {
  const names = (file, list) => JSON.parse(new RegExp(`${list} = (\\[.*\\])`).exec(read(file))[1]);
  const places = [...names("state/page.js", "VIEWS"), ...names("state/desk.js", "DESKS"), "lesson"];
  assert.deepEqual(
    places.filter((name) => !(`share.left_out.${name}` in english)),
    [],
  );
});
