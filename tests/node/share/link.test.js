import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { toColumns } from "../../../web/src/storage/columns.js";
import { fromFragment, toFragment } from "../../../web/src/storage/fragment.js";
import { builtAt, readLink, writeLink } from "../../../web/src/storage/link.js";

const SETTINGS = {
  method: "strong",
  time_limit: null,
  iterations: null,
  seed: 1,
  threads: 1,
  lambda: 0.1,
  threshold: 0.25,
  delta: 0.05,
  round_every: 1,
  as_printed: false,
  formulation: "path",
  perturbation: true,
  memory: true,
};
const INSTANCE = {
  format: "capscale-instance",
  version: 1,
  nodes: [{ name: "A" }, { name: "B" }],
  arcs: [{ from: "A", to: "B", unit_cost: 1, capacity: null, fixed_cost: 3 }],
  commodities: [{ origin: "A", destination: "B", demand: 2 }],
};
const LINK = {
  solver: "0.1.0",
  focus: { language: "ja", view: "lessons", lesson: { id: "threshold", step: 2 }, arc: 1 },
  source: { instance: INSTANCE },
  settings: SETTINGS,
  moment: { iteration: 7, of: 20, interrupted: false, lower: 4.5, upper: 5, design: "1" },
};
const FIELDS = {
  solver: "0.1.0",
  focus: { language: "en" },
  instance: toColumns(INSTANCE),
  settings: { method: "strong" },
};

/** A fragment made as docs/sharing.md says, without our code. */
function fragmentOf(content) {
  const bytes = Buffer.isBuffer(content) ? content : JSON.stringify(content);
  const data = deflateSync(bytes).toString("base64url");
  return `demo=1.${data.length}.${data}`;
}

const amount = fc.double({ min: 0, max: 1e30, noNaN: true });
const instances = fc
  .uniqueArray(fc.string({ unit: "binary", minLength: 1 }), { minLength: 1 })
  .chain((names) => {
    const node = fc.constantFrom(...names);
    const exception = fc.record(
      { commodity: fc.integer({ min: 1, max: 9 }), unit_cost: amount, limit: amount },
      { requiredKeys: ["commodity"] },
    );
    const arc = {
      from: node,
      to: node,
      unit_cost: amount,
      capacity: fc.option(amount),
      fixed_cost: amount,
    };
    return fc.record({
      format: fc.constant("capscale-instance"),
      version: fc.constant(1),
      nodes: fc.tuple(
        ...names.map((name) =>
          fc.oneof(
            fc.constant({ name }),
            fc.record({ name: fc.constant(name), x: amount, y: amount }),
          ),
        ),
      ),
      arcs: fc.array(
        fc.record(
          { ...arc, by_commodity: fc.array(exception, { minLength: 1 }) },
          { requiredKeys: Object.keys(arc) },
        ),
      ),
      commodities: fc.array(fc.record({ origin: node, destination: node, demand: amount })),
    });
  });

test("any instance comes back from a link exactly, and the link ends in a letter or digit", () =>
  fc.assert(
    fc.asyncProperty(instances, async (instance) => {
      const link = structuredClone({ ...LINK, source: { instance } });
      const fragment = await writeLink(link, {});
      assert.match(fragment, /^[\w=.-]+[a-z\d]$/i);
      assert.deepEqual(await readLink(fragment, {}), link);
    }),
    { seed: 1, numRuns: 150 },
  ));

test("a link is zlib in base64url, and leaves out the settings that are version 1's defaults", async () => {
  const fragment = await writeLink({ ...LINK, settings: { ...SETTINGS, lambda: 0.5 } }, {});
  const content = JSON.parse(inflateSync(Buffer.from(fragment.split(".")[2], "base64url")));
  assert.deepEqual(content.settings, { method: "strong", lambda: 0.5 });
  assert.deepEqual((await readLink(fragmentOf(FIELDS), {})).settings, SETTINGS);
});

test("a published example goes by its key, and a changed one goes whole", async () => {
  const published = { "pair.1": toColumns(INSTANCE) };
  const short = await writeLink(LINK, published);
  assert.deepEqual(await readLink(short, published), LINK);
  await assert.rejects(readLink(short, {}), { reason: "newer" });

  const instance = { ...INSTANCE, commodities: [{ origin: "A", destination: "B", demand: 9 }] };
  const whole = await writeLink({ ...LINK, source: { instance } }, published);
  assert.deepEqual((await readLink(whole, {})).source, { instance });
});

test("a link cut off anywhere is called cut off", async () => {
  const fragment = await writeLink(LINK, {});
  for (let length = 1; length < fragment.length; length++) {
    await assert.rejects(fromFragment(fragment.slice(0, length)), { reason: "cut" });
  }
});

test("a changed character never opens as something else", async () => {
  const text = JSON.stringify(FIELDS);
  const fragment = await toFragment(text);
  let refused = 0;
  for (let at = fragment.lastIndexOf(".") + 1; at < fragment.length; at++) {
    const changed =
      fragment.slice(0, at) + (fragment[at] === "A" ? "z" : "A") + fragment.slice(at + 1);
    const outcome = await fromFragment(changed).catch((error) => error.reason);
    if (outcome === "damaged") refused++;
    else assert.equal(outcome.trim(), text);
  }
  assert.ok(refused > 100);
});

test("a link survives line breaks, escaping and the punctuation around it", async () => {
  const fragment = await writeLink(LINK, {});
  for (const sent of [
    `${fragment}).`,
    fragment.replace("=", "%3D"),
    `${fragment.slice(0, 70)}%0D%0A%20${fragment.slice(70)}`,
  ]) {
    assert.deepEqual(await readLink(sent, {}), LINK);
  }
});

test("newer, foreign and oversized fragments are told apart", async () => {
  await assert.rejects(fromFragment("demo=5.whatever-comes"), { reason: "newer" });
  await assert.rejects(fromFragment("something-else"), { reason: "damaged" });
  await assert.rejects(fromFragment(`demo=1.600000.${"A".repeat(600_000)}`), {
    reason: "oversized",
  });
  await assert.rejects(fromFragment(fragmentOf(Buffer.alloc(9 * 2 ** 20))), {
    reason: "oversized",
  });
  await assert.rejects(toFragment(" ".repeat(9 * 2 ** 20)), { reason: "oversized" });
});

test("a field of the wrong shape or range is refused by name", async () => {
  const table = FIELDS.instance;
  for (const [detail, change] of [
    ["settings.lambda", { settings: { method: "strong", lambda: 2 } }],
    ["settings.threads", { settings: { method: "auto", threads: 1e6 } }],
    ["settings.method", { settings: { method: "<img>" } }],
    ["instance", { instance: undefined }],
    ["instance.nodes", { instance: { ...table, nodes: 1e9 } }],
    ["instance.demand.0", { instance: { ...table, demand: ["2"] } }],
    ["to.0", { instance: { ...table, to: [2] } }],
    ["capacity", { instance: { ...table, capacity: [] } }],
    ["recipe.arcs", { recipe: { nodes: 5, arcs: 1e9 } }],
    ["focus.lesson.step", { focus: { language: "en", lesson: { id: "a", step: -1 } } }],
    ["moment", { moment: { iteration: 8, of: 7 } }],
    ["moment.design", { moment: { iteration: 1, of: 1, design: "12" } }],
  ]) {
    const fragment = fragmentOf({ ...FIELDS, ...change });
    await assert.rejects(readLink(fragment, {}), { reason: "damaged", detail });
  }
  const inherited = fragmentOf({ ...FIELDS, instance: undefined, example: "constructor" });
  await assert.rejects(readLink(inherited, {}), { reason: "newer" });
});

test("a design has one digit for each arc", () => {
  const four = { nodes: [], arcs: [{}, {}, {}, {}] };
  assert.deepEqual(builtAt({ design: "0101" }, four).open_arcs, [2, 4]);
  assert.throws(() => builtAt({ design: "010" }, four), { reason: "damaged" });
  assert.throws(() => builtAt({ design: "0101", modules: [[2, 1, 3]] }, four), {
    reason: "damaged",
  });
});
