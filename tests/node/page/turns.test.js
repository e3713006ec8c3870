import assert from "node:assert/strict";
import { test } from "node:test";
import { createTurns } from "../../../web/src/solver/turns.js";

/** A queue on two cores, whose jobs end when the test says so. */
function queue() {
  const inTurn = createTurns(2);
  const started = [];
  const endings = {};
  const add = (name, request) =>
    inTurn(request, () => {
      started.push(name);
      return new Promise((resolve, reject) => {
        endings[name] = { resolve, reject };
      });
    });
  return { add, started, endings };
}

const settled = () => new Promise((resolve) => setImmediate(() => setTimeout(resolve)));

test("a batch fills the cores in order, and holds up neither a short call nor a search", async () => {
  const { add, started, endings } = queue();
  for (const name of ["a", "b", "c", "d"]) add(name, { kind: "batch" });
  assert.deepEqual(started, ["a", "b"]);
  endings.a.resolve();
  await settled();
  add("read", { kind: "short" });
  add("route", { kind: "short" });
  add("team", { kind: "search", workers: 4 });
  assert.deepEqual(started, ["a", "b", "c", "read", "team"]);
});

test("a batch leaves a team its cores, but never stands still", async () => {
  const { add, started, endings } = queue();
  add("team", { kind: "search", workers: 2 });
  for (const name of ["a", "b"]) add(name, { kind: "batch" });
  assert.deepEqual(started, ["team", "a"]);
  endings.team.resolve();
  await settled();
  assert.deepEqual(started, ["team", "a", "b"]);
});

test("a job that is stopped while it waits never starts, and a fault fails one job", async () => {
  const { add, started, endings } = queue();
  const stopper = new AbortController();
  const first = add("first", { kind: "short" });
  const second = add("second", { kind: "short", signal: stopper.signal });
  const third = add("third", { kind: "short" });
  stopper.abort();
  await assert.rejects(second, { name: "AbortError" });
  endings.first.reject(new Error("crashed"));
  await assert.rejects(first, /crashed/);
  endings.third.resolve(3);
  assert.equal(await third, 3);
  assert.deepEqual(started, ["first", "third"]);
});
