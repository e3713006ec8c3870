import assert from "node:assert/strict";
import { test } from "node:test";
import { fittingBeside } from "../../../web/src/model/run-memory.js";

const FULL = 32 * 2 ** 20;
const run = (id, bytes, more) => ({ id, trace: { bytes }, kept: false, running: false, ...more });
const ids = (runs) => runs.map(({ id }) => id);
const eight = (bytes) => [1, 2, 3, 4, 5, 6, 7, 8].map((id) => run(id, bytes));

test("small runs of other instances all stay", () => {
  assert.equal(fittingBeside(eight(1000), [run(9, 0, { running: true })]).length, 8);
});

test("among full runs, the oldest that is not kept gives way to a new one", () => {
  const others = eight(FULL).with(0, run(1, FULL, { kept: true }));
  const staying = fittingBeside(others, [run(9, 0, { running: true })]);
  assert.deepEqual(ids(staying), [1, 3, 4, 5, 6, 7, 8]);
});
