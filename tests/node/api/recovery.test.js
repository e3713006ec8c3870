import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../support/checkout.js";
import { DETOUR, SMALL_RECIPE, TOO_TIGHT } from "../support/instances.js";
import { watchedSolver } from "../support/watched-solver.js";

const MEGABYTE_IN_PAGES = 16;

test("a callback's exception stops the run, comes back as it is, and harms nothing", async () => {
  const { solver, cores } = await watchedSolver();
  const small = await solver.generate(SMALL_RECIPE);
  for (const { name: method } of solver.methods) {
    for (const callback of ["onIteration", "onDesign", "peerDesigns"]) {
      const thrown = { from: callback };
      let calls = 0;
      const fail = () => {
        calls++;
        throw thrown;
      };
      const run = solver.solve(small, { method, iterations: 1000, [callback]: fail });
      await assert.rejects(run, (error) => error === thrown);
      assert.equal(calls, 1);
      assert.equal((await solver.solve(DETOUR, { method })).upper_bound, 40);
    }
  }
  assert.equal(cores.length, 1);
});

test("when memory runs out, in GLPK or outside it, the next run works", () => {
  const script = join(root, "tests/node/support/short-of-memory.js");
  const output = execFileSync("node", [`--wasm-max-mem-pages=${32 * MEGABYTE_IN_PAGES}`, script]);
  const { inGlpk, inOurCode } = JSON.parse(output);
  assert.match(inGlpk.message, /GLPK.*memory/s);
  assert.deepEqual([inGlpk.kind, inGlpk.interrupted, inGlpk.next], ["solver", true, 40]);
  assert.deepEqual(inOurCode, { kind: "solver", message: "out of memory", next: 40 });
});

test("after a trap, the best design is kept and the next run gets a fresh core", async () => {
  const { solver, cores } = await watchedSolver();
  const small = await solver.generate(SMALL_RECIPE);
  const onDesign = () => {
    cores[0].Job.prototype.step = () => {
      throw new WebAssembly.RuntimeError("unreachable");
    };
  };
  const error = await solver.solve(small, { method: "weak", onDesign }).catch((thrown) => thrown);
  assert.equal(error.kind, "solver");
  assert.ok((await solver.verify(small, error.result)).valid);
  assert.equal((await solver.solve(DETOUR)).upper_bound, 40);
  assert.equal(cores.length, 2);
});

test("one core does 1,000 solves, bad ones among them, in flat memory", async () => {
  const { solver, cores } = await watchedSolver();
  const small = await solver.generate({ ...SMALL_RECIPE, nodes: 5, arcs: 12, commodities: 4 });
  const refused = (promise) => assert.rejects(promise);
  const calls = [
    ...solver.methods.map(({ name }) => () => {
      return solver.solve(small, { method: name, iterations: 4, detail: true, onIteration() {} });
    }),
    () => solver.solve(TOO_TIGHT),
    () => solver.solve(small, { signal: AbortSignal.abort() }),
    () => refused(solver.solve(small.slice(0, 60))),
    () => refused(solver.solve(Buffer.from("\uFEFF1 2 x", "utf16le"))),
    () => refused(solver.solve(small, { lambda: 7 })),
    () => refused(solver.solve(small, { method: "exact", onIteration: assert.fail })),
  ];
  const [core] = cores;
  async function useAfter(solves) {
    for (let done = 0; done < solves; done += calls.length) {
      for (const call of calls) await call();
    }
    return { bytes: core.bytesInUse(), handles: core.count_emval_handles() };
  }
  const warm = await useAfter(100);
  const last = await useAfter(1000);
  assert.equal(cores.length, 1);
  assert.equal(last.handles, warm.handles);
  // The least leak, 16 bytes in one call of each round, would come to over 1,300.
  assert.ok(last.bytes - warm.bytes < 500, `${warm.bytes} bytes grew to ${last.bytes}`);
});
