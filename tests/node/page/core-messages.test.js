// The core's messages are found in its source, and held against the page's Japanese.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { translated } from "../../../web/src/text/core/translation.js";

const root = new URL("../../../", import.meta.url);
const read = (path) => readFileSync(new URL(path, root), "utf8");
const catalogue = JSON.parse(read("web/src/text/core/ja.json"));

/** Without comments, and with literals that stand side by side joined. */
const plain = (source) =>
  source
    .replace(/R"\((.*?)\)"|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\]|\\.)'|\/\/.*/g, (token, raw) => {
      if (raw !== undefined) return JSON.stringify(raw);
      return token.startsWith('"') ? token : "";
    })
    .replace(/(?<!\\)"\s*\n\s*"/g, "");

const sources = readdirSync(new URL("core/", root), { recursive: true })
  .filter((name) => /\.[ch]pp$/.test(name))
  .map((name) => [name, plain(read(`core/${name}`))]);

const LITERAL = String.raw`"((?:[^"\\\n]|\\.)*)"`;
const found = (pattern) =>
  sources.flatMap(([name, source]) =>
    [...source.matchAll(new RegExp(pattern, "g"))].map((match) => [...match.slice(1), name]),
  );

const messages = found(String.raw`[({]\s*"([a-z_]+\.[a-z_0-9]+)",\s*${LITERAL}`);
const english = Object.fromEntries(messages);

test("each code has one English text and a translation with the same blanks", () => {
  assert.ok(messages.length > 100);
  assert.deepEqual(Object.keys(catalogue.codes).sort(), Object.keys(english).sort());
  const blanks = (text) => new Set(text.match(/\{\d\}/g));
  for (const [code, text] of messages) {
    assert.equal(text, english[code], code);
    assert.deepEqual(blanks(catalogue.codes[code]), blanks(text), code);
  }
});

test("each term has a translation, and each translated term is in use", () => {
  // Those that reach `term` through a parameter mostly name a field, as "the capacity" does.
  const terms = [
    ...found(String.raw`\bterm\(${LITERAL}\)`),
    ...found(String.raw`(?<!\.[a-z_0-9]+"),\s*"((?:the|an?) [a-z -]{1,40})"[,)]`),
  ]
    .filter(([, file]) => file !== "methods/catalogue.cpp")
    .map(([text]) => text);
  assert.ok(terms.length > 30);
  assert.deepEqual([...new Set(terms.filter((text) => !(text in catalogue.terms)))], []);

  const literals = new Set(found(LITERAL).map(([text]) => text.replaceAll('\\"', '"')));
  assert.deepEqual(
    Object.keys(catalogue.terms).filter((text) => !literals.has(text)),
    [],
  );
});

test("no error or notice is written without a code", () => {
  const call = String.raw`\b(?:refuse|note|InputError|notices\.(?:push|emplace)_back)\(`;
  assert.deepEqual(found(String.raw`${call}(?:[^"{;]*,)?\s*"([^"\n]* [^"\n]*)"`), []);
});

test("a message is put together from its parts, and the user's text stays as it is", () => {
  const part = (code, text, ...parameters) => ({ code, text, parameters });
  const own = { codes: { "a.b": "{1}の{0}" }, terms: { arcs: "アーク" } };
  const list = part("list", "", part("term", "arcs"), "arcs {1}", part("term", "constructor"));
  assert.equal(translated(part("a.b", "", list, "$&"), own), "$&のアーク、arcs {1}、constructor");
  assert.equal(translated(part("new.code", "English"), own), "English");
});
