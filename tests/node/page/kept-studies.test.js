import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { keptStudies } from "../../../web/src/state/study/kept-studies.js";
import { keysOf } from "../../../web/src/state/study/variants.js";
import { readSavedPage, writeSavedPage } from "../../../web/src/storage/saved-page.js";
import { readSentStudy } from "../../../web/src/storage/sent-study.js";
import { emptyStorage, limitStorage, openTab } from "../support/browser-storage.js";

beforeEach(emptyStorage);

const studiesInNewTab = async () => keptStudies(await openTab());
const draftOf = (...variants) => ({
  study: { format: "capscale-study", version: 1, variants },
  timeLimit: 10,
});
const outcome = (key, size = 0) => ({
  key,
  result: { state: "optimal", variant: { name: key }, padding: "x".repeat(size) },
});
const always = () => true;
const BEST = { name: "Best" };

/** What a third tab finds after two have changed one study, neither knowing of the other. */
async function afterBoth(base, first, second) {
  (await studiesInNewTab()).keepDraft("home", base, null);
  const tabs = [await studiesInNewTab(), await studiesInNewTab()];
  tabs[0].keepDraft("home", first, base);
  tabs[1].keepDraft("home", second, base);
  return (await studiesInNewTab()).drafts.get("home");
}

test("two tabs' additions, removals and settings all hold", async () => {
  const [old, two, growth] = [{ name: "Old" }, { name: "Two", max_sites: 2 }, { name: "Growth" }];
  const first = { ...draftOf(BEST, two), timeLimit: 60 };
  const kept = await afterBoth(draftOf(BEST, old), first, draftOf(BEST, old, growth));
  assert.deepEqual(kept, { ...draftOf(BEST, growth, two), timeLimit: 60 });
});

test("of two changes to one variant both stay, and a reference follows its own", async () => {
  const budget = (amount, name = "Budget") => ({ name, budget: amount });
  const later = (name) => ({ name: "Later", installed_from: name });
  const kept = await afterBoth(
    draftOf(budget(1)),
    draftOf(budget(2), later("Budget")),
    draftOf(budget(3)),
  );
  assert.deepEqual(kept, draftOf(budget(3), budget(2, "Budget 2"), later("Budget 2")));
});

test("a change outlives another tab's removal", async () => {
  const [before, after] = [1, 2].map((budget) => ({ name: "Budget", budget }));
  const kept = await afterBoth(draftOf(BEST, before), draftOf(BEST, after), draftOf(BEST));
  assert.deepEqual(kept, draftOf(BEST, after));
});

test("two tabs' results are all kept, but for those that no variant asks for", async () => {
  const tabs = [await studiesInNewTab(), await studiesInNewTab()];
  tabs[0].keepOutcomes("home", [outcome("a"), outcome("gone")], always);
  tabs[1].keepOutcomes("home", [outcome("b")], (key) => key !== "gone");
  assert.deepEqual((await studiesInNewTab()).results.get("home"), [outcome("a"), outcome("b")]);
});

test("results that do not fit leave the variants stored, and no warning of lost work", async () => {
  const tab = await openTab();
  const studies = keptStudies(tab);
  limitStorage(1000);
  studies.keepDraft("home", draftOf(BEST), null);
  assert.equal(studies.keepOutcomes("home", [outcome("a", 2000)], always), false);
  assert.deepEqual(tab.refusedKinds.value, []);
  assert.deepEqual(Object.keys(localStorage), ["capscale.v1.study.home"]);
});

test("results give way to variants and to networks, another network's first", async () => {
  const tab = await openTab();
  const studies = keptStudies(tab);
  limitStorage(2400);
  for (const home of ["a", "b"])
    assert.ok(studies.keepOutcomes(home, [outcome("a", 1000)], always));
  studies.keepDraft("a", draftOf({ name: "x".repeat(500) }), null);
  assert.deepEqual(Object.keys(localStorage).sort(), [
    "capscale.v1.study-results.a",
    "capscale.v1.study.a",
  ]);
  const id = tab.keptWork("network", always).add("x".repeat(1000));
  studies.yieldRoom();
  assert.deepEqual(Object.keys(localStorage).sort(), [
    `capscale.v1.network.${id}`,
    "capscale.v1.study.a",
  ]);
});

test("damaged items are passed over", async () => {
  localStorage.setItem("capscale.v1.study.a", '{"study":{"variants":[{"name":3}]},"timeLimit":1}');
  localStorage.setItem("capscale.v1.study-results.a", '[{"key":"a"}]');
  const { drafts, results } = await studiesInNewTab();
  assert.deepEqual([drafts.all.value.size, results.all.value.size], [0, 0]);
});

test("a result's key ignores names, and follows what its variant builds on", () => {
  const chain = (name, budget) =>
    keysOf([
      { name, budget },
      { name: `${name}+`, design_from: name },
    ]);
  assert.deepEqual(chain("A", 1), chain("B", 1));
  assert.equal(new Set([...chain("A", 1), ...chain("A", 2)]).size, 4);
});

test("only a saved page with a study has version 4", () => {
  const page = {
    ...{ title: "", note: "", focus: { language: "en" }, instance: { version: 2 } },
    ...{ settings: { method: "auto" }, results: [], shown: null },
  };
  const study = { file: draftOf(BEST).study, time_limit: 5, selected: "Best", solved: [] };
  assert.equal(writeSavedPage(page).version, 2);
  const written = writeSavedPage({ ...page, study });
  assert.equal(written.version, 4);
  assert.deepEqual(readSentStudy(readSavedPage(JSON.stringify(written)).study), study);
  assert.throws(() => readSentStudy({ ...study, time_limit: 0 }), { detail: "study.time_limit" });
  assert.throws(() => readSentStudy({ ...study, file: { version: 2 } }), { reason: "newer" });
});
