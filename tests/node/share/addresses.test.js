import assert from "node:assert/strict";
import { test } from "node:test";
import { readAddress, withoutEmbedding } from "../../../web/src/storage/addresses.js";

const SITE = "https://example.org/capscale/";
const DEMO = "demo=1.4.ab-c";

test("parameters count before and after the fragment, among those of others", () => {
  for (const tail of [
    `?embed#${DEMO}`,
    `?utm_source=mail&amp;embed=1#${DEMO}`,
    `?id=7?embed=true#${DEMO}`,
    `#${DEMO}?embed=1`,
    `#${DEMO}&embed`,
    `?course=3#${DEMO}?wmode=opaque&embed=1`,
    `#embed=1&${DEMO}`,
  ]) {
    const { fragment, embedded } = readAddress(SITE + tail);
    assert.deepEqual({ fragment, embedded }, { fragment: DEMO, embedded: true }, tail);
  }
});

test("parameters alone are no link, and embed=0 is no embedding", () => {
  for (const tail of ["", "?embed=0", "#?embed=false", "#_=_"]) {
    const { fragment, embedded } = readAddress(SITE + tail);
    assert.deepEqual({ fragment, embedded }, { fragment: "", embedded: false }, tail);
  }
});

test("the full page keeps the lesson and its step, and nothing of the host's", () => {
  const address = `${SITE}?embed=1&token=secret&lesson=rounding#?step=3`;
  assert.equal(readAddress(address).step, 2);
  assert.equal(withoutEmbedding(address), `${SITE}?lesson=rounding&step=3`);
});
