// Random sittings in two tabs. Each network that the user opens or edits gets a capacity that no
// other has, and it must stay stored until the user edits that very network or undoes its edit.
import fc from "fast-check";
import {
  anotherTab,
  capacity,
  keptCapacities,
  openNetwork,
  ownOptions,
  picker,
  typeCapacity,
} from "./support/editing.js";
import { button, expect, openPage, openView, test } from "./support/page.js";
import { shareLink } from "./support/sharing.js";

const FIRST_MARK = 770_001;
const SEEDS = (process.env.CAPSCALE_SEEDS ?? "1,2").split(",").map(Number);
const MOVES_IN_A_SITTING = 30;

const shownMark = async ({ page }) => Number(await capacity(page).inputValue());

/** Each acts in a tab, whose `past` says of each step that Undo can take back whether it was an edit. */
const MOVES = {
  async open(tab, work) {
    await openNetwork(tab.page, "mine.dow", work.next);
    work.due.add(work.next++);
    tab.past.push(false);
  },
  async example(tab) {
    await picker(tab.page).selectOption("triangle");
    tab.past.push(false);
  },
  async reopen(tab, _work, pick) {
    const options = await ownOptions(tab.page);
    if (options.length === 0) return;
    await picker(tab.page).selectOption(options[pick % options.length]);
    tab.past.push(false);
  },
  async edit(tab, work) {
    work.due.delete(await shownMark(tab));
    await typeCapacity(tab.page, work.next);
    work.due.add(work.next++);
    tab.past.push(true);
  },
  async undo(tab, work) {
    if (tab.past.length === 0) return;
    const before = await shownMark(tab);
    await button(tab.page, "Undo").click();
    if (!tab.past.pop()) return;
    work.due.delete(before);
    const after = await shownMark(tab);
    if (after >= FIRST_MARK) work.due.add(after);
  },
  async share(tab, work, pick) {
    await tab.page.goto(await shareLink(tab.page));
    await expect(button(tab.page, "Keep as my work")).toBeVisible();
    const mark = work.next++;
    await typeCapacity(tab.page, mark);
    tab.past.push(false, true);
    const keeps = pick % 2 === 0;
    await button(tab.page, keeps ? "Keep as my work" : "Back to my work").click();
    if (keeps) work.due.add(mark);
    else tab.past.push(false);
    await openView(tab.page, "Edit");
  },
  async reload(tab) {
    await tab.page.reload();
    await openView(tab.page, "Edit");
    await expect(capacity(tab.page)).toBeVisible();
    tab.past = [];
  },
  async closeForNewTab(tab) {
    const closing = tab.page;
    Object.assign(tab, { page: await anotherTab(closing), past: [] });
    await closing.close();
  },
};

const move = fc.record({
  name: fc.constantFrom(...Object.keys(MOVES), "edit", "edit", "undo"),
  at: fc.nat(1),
  pick: fc.nat(99),
});

for (const seed of SEEDS) {
  test(`a random sitting in two tabs loses no stored work (seed ${seed})`, async ({ page }) => {
    await openPage(page);
    const tabs = [
      { page: await anotherTab(page), past: [] },
      { page: await anotherTab(page), past: [] },
    ];
    const work = { due: new Set(), next: FIRST_MARK };
    const played = [];
    for (const { name, at, pick } of fc.sample(move, { seed, numRuns: MOVES_IN_A_SITTING })) {
      played.push(`${name} in tab ${at}`);
      await MOVES[name](tabs[at], work, pick);
      // Read in a third tab, which learns of a change a moment later.
      const lost = async () => {
        const stored = await page.evaluate(() => Object.values(localStorage).join());
        return [...work.due].filter((mark) => !stored.includes(`"capacity":${mark}`));
      };
      await expect.poll(lost, played.join(", ")).toEqual([]);
    }
    expect(work.due.size).toBeGreaterThan(2);
    expect(await keptCapacities(page)).toEqual(expect.arrayContaining([...work.due]));
  });
}
