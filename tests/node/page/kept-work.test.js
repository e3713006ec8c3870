import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import fc from "fast-check";
import { emptyStorage, limitStorage, openTab } from "../support/browser-storage.js";

beforeEach(emptyStorage);

const stored = () => Object.values(localStorage).map((text) => JSON.parse(text));

test("a value under a released key is an item, and a damaged one is passed over", async () => {
  localStorage.setItem("capscale.v1.list", "[1]");
  localStorage.setItem("capscale.v1.list.a", "{");
  localStorage.setItem("capscale.v1.lists", "[2]");
  const lists = (await openTab()).keptWork("list", Array.isArray);
  assert.deepEqual([...lists.all.value], [["", [1]]]);
});

test("of two tabs' changes to one item, both are kept, and the later tab is told", async () => {
  const tabs = [await openTab(), await openTab()];
  localStorage.setItem("capscale.v1.list", "[0]");
  const [newer, older] = tabs.map((tab) => tab.keptWork("list", Array.isArray));
  assert.equal(newer.save("", [0, 1]), "");
  assert.notEqual(older.save("", [0, 2]), "");
  assert.deepEqual(stored().map(String), ["0,1", "0,2"]);
  assert.deepEqual(
    tabs.map((tab) => tab.keptBoth.value),
    [false, true],
  );
});

test("work that does not fit displaces nothing, and is stored once there is room", async () => {
  const tab = await openTab();
  const lists = tab.keptWork("list", Array.isArray);
  limitStorage(20);
  const first = lists.add([1111111111]);
  const second = lists.add([2222222222]);
  assert.deepEqual([stored(), lists.get(second)], [[[1111111111]], [2222222222]]);
  assert.deepEqual(tab.refusedKinds.value, ["list"]);
  lists.remove(first);
  assert.deepEqual([stored(), tab.refusedKinds.value], [[[2222222222]], []]);
});

test("whatever three tabs do in turn, all that they wrote is in some item", async () => {
  const { keptWork } = await openTab();
  const move = fc.tuple(fc.nat(2), fc.constantFrom("add", "save", "update", "reload"), fc.nat());
  const property = fc.property(fc.array(move, { maxLength: 40, size: "max" }), (moves) => {
    emptyStorage();
    const open = () => keptWork("list", Array.isArray);
    const tabs = [open(), open(), open()];
    const written = [];
    for (const [mark, [at, act, pick]] of moves.entries()) {
      if (act === "reload") {
        tabs[at] = open();
        continue;
      }
      const lists = tabs[at];
      const ids = [...lists.all.value.keys()];
      const id = ids[pick % ids.length];
      if (act === "add" || id === undefined) lists.add([mark]);
      else if (act === "save") lists.save(id, [...lists.get(id), mark]);
      else lists.update(id, (latest) => [...latest, mark]);
      written.push(mark);
    }
    assert.deepEqual(new Set(stored().flat()), new Set(written));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
