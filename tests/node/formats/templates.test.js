// The workbooks in examples/templates. Each optimum is that of HiGHS on a model which is written
// here from the sheets, as their instructions describe them, so that a misreading shows too.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { unzipSync } from "fflate";
import loadHighs from "highs";
import { TEMPLATES } from "../../../scripts/templates/contents.js";
import { workbookOf } from "../../../scripts/templates/workbook.js";
import { program, root } from "../support/checkout.js";

const EARTH_RADIUS = 6371.0088;

function greatCircle([, ...from], [, ...to]) {
  const [a, b, c, d] = [from[0], from[1], to[0], to[1]].map((angle) => (angle * Math.PI) / 180);
  const cosine = Math.sin(a) * Math.sin(c) + Math.cos(a) * Math.cos(c) * Math.cos(d - b);
  return EARTH_RADIUS * Math.acos(cosine);
}

const sum = (terms, sign = "+") => terms.map((term) => `${sign} ${term}`).join(" ");
const flow = (arc, k) => `x_${arc.from}_${arc.to}_${k}`;
const flows = (arcs, commodities) => arcs.flatMap((arc) => commodities.map((_, k) => flow(arc, k)));
const flowCosts = (arcs, commodities) =>
  arcs.flatMap((arc) => commodities.map((_, k) => `${arc.cost} ${flow(arc, k)}`));

/** What leaves a node of commodity k, less what enters it. */
function netOutflow(arcs, node, k) {
  const at = (end) => arcs.filter((arc) => arc[end] === node).map((arc) => flow(arc, k));
  return `${sum(at("from"))} ${sum(at("to"), "-")}`;
}

function conservation(arcs, demands) {
  const nodes = [...new Set(arcs.flatMap(({ from, to }) => [from, to]))];
  return demands.flatMap(([origin, destination, amount], k) =>
    nodes.map((node) => {
      const balance = { [origin]: amount, [destination]: -amount }[node] ?? 0;
      return `${netOutflow(arcs, node, k)} = ${balance}`;
    }),
  );
}

const MODELS = {
  network({ Arcs, Demands }) {
    const arcs = Arcs.map(([from, to, cost, capacity, fixed]) => ({
      from,
      to,
      cost,
      capacity,
      fixed,
    }));
    return {
      costs: [...flowCosts(arcs, Demands), ...arcs.map(({ fixed }, a) => `${fixed} y${a}`)],
      constraints: [
        ...conservation(arcs, Demands),
        ...arcs.map((arc, a) => `${sum(flows([arc], Demands))} - ${arc.capacity} y${a} <= 0`),
      ],
      integers: `Binary ${arcs.map((_, a) => `y${a}`).join(" ")}`,
    };
  },

  backbone({ Links, Sizes, Traffic }) {
    const arcs = Links.flatMap(([a, b, , , existing], link) => [
      { from: a, to: b, link, existing },
      { from: b, to: a, link, existing },
    ]);
    const bought = (link) => Sizes.map(([size, capacity]) => `${capacity} ${size}${link}`);
    return {
      costs: Links.flatMap(([, , , km], link) =>
        Sizes.map(([size, , cost]) => `${km * cost} ${size}${link}`),
      ),
      constraints: [
        ...conservation(arcs, Traffic),
        ...arcs.map(
          (arc) => `${sum(flows([arc], Traffic))} ${sum(bought(arc.link), "-")} <= ${arc.existing}`,
        ),
      ],
      integers: `General ${Links.flatMap((_, link) => Sizes.map(([size]) => size + link)).join(" ")}`,
    };
  },

  "supply-chain"({ Plants, Depots, Customers, Rates }) {
    const places = { Plant: Plants, Depot: Depots, Customer: Customers };
    const arcs = Rates.flatMap(([tails, heads, rate, detour, longest]) =>
      places[tails]
        .flatMap((a) => places[heads].map((b) => [a[0], b[0], detour * greatCircle(a, b)]))
        .filter(([, , km]) => km <= (longest ?? Infinity))
        .map(([from, to, km]) => ({ from, to, cost: rate * km })),
    );
    const products = Plants[0].slice(3);
    const balances = (rows, bound) =>
      rows.flatMap(([node, , , ...amounts]) =>
        products.map((_, k) => `${netOutflow(arcs, node, k)} ${bound(amounts[k])}`),
      );
    const leaving = (depot) => arcs.filter(({ from }) => from === depot);
    return {
      costs: [...flowCosts(arcs, products), ...Depots.map(([name, , , , f]) => `${f} y${name}`)],
      constraints: [
        ...balances(Plants, (supply) => `<= ${supply}`),
        ...balances(Depots, () => "= 0"),
        ...balances(Customers, (demand) => `= ${-demand}`),
        ...Depots.map(
          ([name, , , , , most]) =>
            `${sum(flows(leaving(name), products))} - ${most} y${name} <= 0`,
        ),
      ],
      integers: `Binary ${Depots.map(([name]) => `y${name}`).join(" ")}`,
    };
  },
};

async function optimumOf(name) {
  const sheets = Object.entries(TEMPLATES[name].sheets).map(([key, rows]) => [key, rows.slice(1)]);
  const { costs, constraints, integers } = MODELS[name](Object.fromEntries(sheets));
  const model = ["Minimize", sum(costs), "Subject To", ...constraints, integers, "End"].join("\n");
  const { Status, ObjectiveValue } = (await loadHighs()).solve(model, { mip_rel_gap: 0 });
  assert.equal(Status, "Optimal");
  return ObjectiveValue;
}

for (const [name, template] of Object.entries(TEMPLATES)) {
  const path = join(root, `examples/templates/${name}.xlsx`);

  test(`the ${name} template is as scripts/templates/write.js writes it`, async () => {
    const partsOf = (bytes) => unzipSync(new Uint8Array(bytes));
    assert.deepEqual(partsOf(readFileSync(path)), partsOf(await workbookOf(template)));
  });

  test(`the ${name} template is read whole, and solved`, async () => {
    const ended = spawnSync(program, ["solve", path, "--json"], { encoding: "utf8" });
    assert.equal(ended.status, 0, ended.stderr);
    const { status, upper_bound } = JSON.parse(ended.stdout);
    const optimum = await optimumOf(name);
    assert.equal(status, "optimal");
    assert.ok(Math.abs(upper_bound / optimum - 1) < 1e-6, `${upper_bound} is not ${optimum}`);
    const ofTables = ended.stderr.replace(/^.*sheet "Instructions": .* it has no table$/m, "");
    assert.doesNotMatch(ofTables, /ignored|check that/);
  });
}
