// The longest task on a page's main thread.
/** @import { Page } from "@playwright/test" */

/** Runs in the page, which is told of every task over 50 ms. */
export function watchTasks() {
  /** @type {number[]} */
  const durations = [];
  Object.assign(window, { durations });
  new PerformanceObserver((list) => {
    durations.push(...list.getEntries().map(({ duration }) => duration));
  }).observe({ type: "longtask" });
}

/** @param {Page} page @param {() => Promise<unknown>} action */
export async function longestTask(page, action) {
  const take = () =>
    page.evaluate(() => Math.max(0, ...Reflect.get(window, "durations").splice(0)));
  await take();
  await action();
  await page.waitForTimeout(300);
  return take();
}

/** @param {number} time in milliseconds, or 0 if no task was long */
export const taskTime = (time) => (time > 0 ? time.toFixed(0) : "≤ 50");
