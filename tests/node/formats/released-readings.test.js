// Tables that the release read rightly still give the same instance, with the same flags.
// tests/fixtures/readings/README.md describes the records.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  instancePath,
  needsSharedData,
  program,
  root,
  scratchFolder,
} from "../support/checkout.js";
import { digestOf } from "./instance-digest.js";

const fixture = (name) => readFileSync(join(root, "tests/fixtures/readings", name), "utf8");
const recordsIn = (name) => fixture(name).trim().split("\n").map(JSON.parse);
const ASKED = JSON.parse(fixture("asked.json"));

/** A line for each reading of these files that is not as recorded. */
function changesOf(id, paths, readings) {
  return readings.flatMap(({ flags, digest }) => {
    const key = [id, ...flags].join(" ");
    const words = ["convert", "--to", "json", ...flags, ...paths];
    const { status, stdout, stderr, error } = spawnSync(program, words, { encoding: "utf8" });
    if (error) throw error;
    if (key in ASKED) {
      return status === 2 && stderr.includes("Answer with") ? [] : `${key}: asks no question`;
    }
    if (status !== 0) return `${key}: ${stderr}`;
    return digestOf(stdout) === digest ? [] : `${key}: gives another instance`;
  });
}

test("our own tables read as they did in the release", (t) => {
  const folder = scratchFolder(t);
  const changes = recordsIn("own.jsonl").flatMap(({ id, files, readings }) => {
    const paths = files.map(({ name, text, base64 }) => {
      writeFileSync(join(folder, name), text ?? Buffer.from(base64, "base64"));
      return join(folder, name);
    });
    return changesOf(id, paths, readings);
  });
  assert.deepEqual(changes, []);
});

test("the shared tables read as they did in the release", needsSharedData, () => {
  const changes = recordsIn("shared.jsonl").flatMap(({ paths, readings }) =>
    changesOf(
      paths[0],
      paths.map((path) => instancePath(`../${path}`)),
      readings,
    ),
  );
  assert.deepEqual(changes, []);
});
