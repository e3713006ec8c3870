import assert from "node:assert/strict";
import { test } from "node:test";
import { joined } from "../../../web/src/solver/joining.js";

const result = (status, lower_bound, upper_bound) => ({
  status,
  lower_bound,
  upper_bound,
  seconds: 1,
});

test("the cheapest design stands under the best bound, whoever found each", () => {
  const team = joined([result("feasible", 90, 120), result("feasible", 80, 100)], [], 2);
  assert.deepEqual([team.lower_bound, team.upper_bound, team.gap], [90, 100, 0.1]);
});

test("any worker's proof of infeasibility is the team's", () => {
  const proof = { ...result("infeasible", null, null), infeasibility: { kind: "cut" } };
  const team = joined([result("unknown", null, null), proof], [], 2);
  assert.deepEqual([team.status, team.infeasibility], ["infeasible", { kind: "cut" }]);
});
