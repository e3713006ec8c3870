import assert from "node:assert/strict";
import { test } from "node:test";
import { flagsFor } from "../../../bench/program.js";
import { distance, provenGap, secondsToNear } from "../../../bench/report/measures.js";
import { section } from "../../../bench/report/section.js";
import { keyOf } from "../../../bench/results.js";
import { chosenJobs, jobsOf } from "../../../bench/schedule.js";
import { evenlySpaced, modelFor } from "../../../bench/suites/families.js";
import { suites } from "../../../bench/suites/index.js";

const instance = (name, set, commodities) => ({ name, set, commodities, bestKnown: 1000 });
const instances = [
  instance("c33", "C", 39),
  instance("c37", "C", 200),
  instance("r01.1", "R", 10),
  instance("r10.1", "R", 40),
];
const withRules = [
  instance("budget", "rules", 0),
  { ...instance("impossible", "rules", 0), bestKnown: null, feasibility: "infeasible" },
  { ...instance("pdh.UUENSANN", "sndlib", 0), knownFrom: "HiGHS" },
  { ...instance("polska.UUMNCANU", "sndlib", 0), knownFrom: "HiGHS" },
];
const jobs = (suite, options = {}) =>
  jobsOf(
    suites[suite],
    instances,
    options,
    () => [instance("germany50.UUMN", "sndlib", 0)],
    () => [...instances.slice(0, 2), instance("chain_150", "chain", 0)],
    () => withRules,
  );

const ran = (job, measured = {}) => ({
  ...job,
  ...{ status: "feasible", cost: 1000, lowerBound: 900, seconds: 1, wallSeconds: 1 },
  ...{ megabytes: 5, improvements: [], build: "b", commit: "c", fault: null },
  ...measured,
});

/** A suite's text for the runs that `outcomes` has, by the start of their keys. */
function textOf(suite, outcomes) {
  const runs = jobs(suite).flatMap((job) => {
    const found = Object.entries(outcomes).find(([start]) => keyOf(job).startsWith(start));
    return found ? [ran(job, found[1])] : [];
  });
  return section(suites[suite], jobs(suite), runs, "bench").replace(/ +/g, " ");
}

test("the measures of one run", () => {
  const improvements = [
    [0.1, 1011],
    [0.4, 1010],
    [0.9, 1005],
  ];
  const run = ran({ instance: instances[0] }, { cost: 1005, lowerBound: 804, improvements });
  assert.equal(distance(run), 0.5);
  assert.equal(provenGap(run), 20);
  assert.equal(secondsToNear(run), 0.4);
  assert.equal(secondsToNear({ ...run, cost: 1011 }), Infinity);
  assert.equal(distance({ ...run, cost: null }), Infinity);
});

test("canad averages each instance's seeds first, and says what it lacks", () => {
  const planned = jobs("canad", { seeds: [2] });
  const costs = {
    "wasm c33 limit=10 seed=1": 1000,
    "wasm c33 limit=10 seed=2": 1006,
    "wasm c37 limit=10 seed=1": 1002,
  };
  const runs = planned
    .filter((job) => keyOf(job) in costs)
    .map((job) => ran(job, { cost: costs[keyOf(job)] }));
  const text = section(suites.canad, planned, runs, "bench").replace(/ +/g, " ");
  assert.ok(text.includes("| C, WebAssembly | 2 of 2 | 0.250 | 0.250 | 0.30 (c33) |"), text);
  assert.match(text, /3 of the 12 runs/);
});

test("a run without a design leaves no mean, and is listed", () => {
  const text = textOf("canad", { "wasm r10.1": { cost: null, status: "killed" } });
  assert.match(text, /1 of 1 \| – \|/);
  assert.match(text, /wasm r10.1 limit=10 seed=1` counts as no design: killed/);
});

test("a peer is judged by the model on which its gap is narrower", () => {
  const text = textOf("quick", { "scip c33 byOrigin": { lowerBound: 990 }, "scip c33": {} });
  assert.ok(text.includes("| SCIP | 1 | 1 | 1 | 0 | 0.00 | 1.00 |"), text);
});

test("solvers are compared on the instances that all of them ran", () => {
  const text = textOf("quick", { "scip c33": {}, "native c33": {}, "native c37": { cost: 1100 } });
  assert.ok(text.includes("| native | 1 | 1 | 1 | 0 | 0.00 | 10.00 |"), text);
});

/** Outcomes for our run and both peers' on c33. */
const contest = (ours, highs, scip) =>
  textOf("headline", { "native c33": ours, "highs-native c33": highs, "scip c33": scip });

test("a peer gets no credit for a bound above a design that verifies", () => {
  const text = contest({ cost: 950, lowerBound: 855 }, { lowerBound: 940 }, { lowerBound: 990 });
  assert.ok(text.includes("| c33 † | 0.00 | 5.26 | 5.26 | 10.00 | 6.00 | 100.00 |"), text);
});

test("a peer with no design is counted apart, and a tie is no win", () => {
  const text = contest({}, { cost: null, status: "killed" }, {});
  assert.ok(text.includes("| **all**: HiGHS | 1 | 1 | 0–0–0 | 0–0–0 | 0–0–0 |"), text);
  assert.ok(text.includes("| **all**: SCIP | 1 | 0 | 0–1–0 | 0–1–0 | 0–1–0 |"), text);
  assert.match(text, /No peer beats/);
});

test("each loss in cost, gap or time to a proof is listed", () => {
  const proof = { status: "optimal", lowerBound: 1000, seconds: 2 };
  const text = contest({ cost: 1010, lowerBound: 909 }, proof, { cost: 1020 });
  assert.match(
    text,
    /c33, HiGHS: 0.00 % above.*: 1.00\); 0.00 % gap.*: 10.00\); 2.00 s.*: no proof/,
  );
  assert.doesNotMatch(text, /c33, SCIP/);
  assert.ok(text.includes("| **all**: HiGHS | 1 | 0 | 0–0–1 | 0–0–1 | 0–0–1 |"), text);
  assert.ok(text.includes("| **all**: SCIP | 1 | 0 | 1–0–0 | 1–0–0 | 0–1–0 |"), text);
  assert.match(contest({ cost: null }, {}, {}), /c33, SCIP: .*capscale: no design/);
});

test("a sample takes the middle of equal parts, by size", () => {
  const files = [9, 3, 7, 1, 5, 8, 2, 6, 4].map((bytes) => ({ bytes }));
  const sizes = (count) => evenlySpaced(files, count).map(({ bytes }) => bytes);
  assert.deepEqual(sizes(3), [2, 5, 8]);
  assert.deepEqual(sizes(Infinity), [1, 2, 3, 4, 5, 6, 7, 8, 9]);
});

test("a peer's flows are grouped by origin only where that is allowed and the model is large", () => {
  const sndlib = (sndlibModel) => modelFor({ set: "sndlib", reading: { sndlibModel } });
  assert.equal(modelFor({ set: "C", arcs: 230, commodities: 200 }), undefined);
  assert.deepEqual(modelFor({ set: "C", arcs: 700, commodities: 400 }), { byOrigin: true });
  assert.deepEqual(sndlib("U-U-M-N-C-A-N-N"), { byOrigin: true });
  assert.equal(sndlib("U-U-M-N-S-A-N-N"), undefined);
});

test("a tie with HiGHS is no win", () => {
  assert.match(textOf("highs", { wasm: {}, highs: {} }), /on 0 of 1 instances/);
  assert.match(textOf("highs", { wasm: {}, highs: { cost: null } }), /on 1 of 1 instances/);
  assert.match(textOf("highs", { wasm: {} }), /on 0 of 0 instances/);
});

test("proofs charges the limit for no proof, and leaves out what only one has run", () => {
  const text = textOf("proofs", { "wasm c33": {}, highs: { status: "optimal", seconds: 7 } });
  assert.ok(text.includes("| all | 1 | 0 | > 120.00 | 1 | 7.00 |"), text);
});

test("a ratio to a run that was cut short is given as a least value", () => {
  const text = textOf("formulations", {
    "native c33 formulation=arc": { seconds: 60.1 },
    "native c33": { seconds: 2 },
    "wasm c33 formulation=path iterations=100 limit=60 method=strong rehearsals": { seconds: 2.5 },
    "wasm c33": { seconds: 3 },
  });
  assert.ok(text.includes("| c33 | 2.000 | > 60 | > 30.00 | 3.000 | 1.50 | 2.500 | 1.25 |"), text);
});

test("rules counts a proof only if it is of the known answer", () => {
  const text = textOf("rules", {
    "native budget": { status: "optimal", seconds: 0.25 },
    "native impossible": { status: "infeasible", cost: null, seconds: 0.5 },
    "wasm budget": { status: "optimal", cost: 1001 },
    "wasm impossible": { status: "unknown", cost: null },
  });
  assert.match(text, /native: 2 of 2, the slowest in 0.50 s. WebAssembly: 0 of 2/);
});

test("rules shows the first design, the gap and the memory of each larger run", () => {
  const text = textOf("rules", {
    "native pdh": { cost: 1020, lowerBound: 918, improvements: [[0.3, 1020]] },
    "native polska": {},
    "native chain_150.4-sites-single": { status: "infeasible", cost: null, seconds: 2 },
    "native germany50.each-arc limit=60": { megabytes: 321 },
  });
  assert.match(text, /No dearer than HiGHS's design on 1 of 2/);
  for (const row of [
    "| pdh.UUENSANN | 1020 | 2.00 | HiGHS | 10.00 | 0.30 | – | 5 |",
    "| chain_150.4-sites-single-source | infeasible | – | – | – | – | 2.00 | 5 |",
    "| germany50.each-arc, 60 s | 1000 | – | – | 10.00 | – | – | 321 |",
  ]) {
    assert.ok(text.includes(row), text);
  }
});

test("rules asks for each number of sites, with and without single sources, and for no peer", () => {
  const asked = jobs("rules").filter((job) => job.instance.name.startsWith("chain_150"));
  assert.deepEqual(
    asked.map((job) => flagsFor(job.instance.madeFrom.options).join(" ")),
    [4, 5, 6, 7].flatMap((n) =>
      ["", " --single-source"].map((more) => `--min-sites ${n} --max-sites ${n}${more}`),
    ),
  );
  assert.deepEqual([...new Set(jobs("rules").map((job) => job.solver))], ["native", "wasm"]);
});

test("every suite reports any one of its runs without a hole in the text", () => {
  for (const [name, suite] of Object.entries(suites)) {
    assert.ok(jobs(name).length > 0, name);
    for (const job of jobs(name)) {
      for (const run of [ran(job), ran(job, { cost: null, lowerBound: null, status: "unknown" })]) {
        assert.doesNotMatch(suite.report([run], jobs(name)), /NaN|undefined|Infinity|null/);
        if (suite.plot) assert.doesNotMatch(suite.plot.draw([run]), /NaN|undefined|Infinity/);
      }
    }
  }
});

test("suites share their runs, and first seeds come first", () => {
  const all = ["canad", "headline"].map((name) => jobs(name, { seeds: [2] }));
  const keys = chosenJobs(all, { instances: ["c33"], solvers: ["wasm", "native"], threads: 1 }).map(
    keyOf,
  );
  assert.deepEqual(keys, [
    "native c33 limit=10 seed=1",
    "wasm c33 limit=10 seed=1",
    "native c33 limit=10 seed=2",
    "wasm c33 limit=10 seed=2",
  ]);
  assert.throws(() => chosenJobs(all, { instances: ["c99"] }), /c99/);
});

test("the runs on a number of threads can be chosen", () => {
  const keys = (threads) =>
    chosenJobs([jobs("threads")], { instances: ["c33"], threads }).map(keyOf);
  assert.deepEqual(keys(1), ["native c33 limit=60 seed=1"]);
  assert.deepEqual(keys(2), ["native c33 limit=60 seed=1 threads=2"]);
});
