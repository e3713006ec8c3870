import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";

const read = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), "utf8"));

test("the examples that links already name are still published, unchanged", () => {
  const published = read("../../../web/src/storage/published-examples.json");
  const digests = read("../../browser/fixtures/version-1/example-digests.json");
  assert.ok(Object.keys(digests).length > 0);
  for (const [key, digest] of Object.entries(digests)) {
    const json = JSON.stringify(published[key] ?? null);
    assert.equal(createHash("sha256").update(json).digest("hex"), digest, key);
  }
});
