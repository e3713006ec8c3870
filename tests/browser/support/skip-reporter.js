import { appendFileSync } from "node:fs";

/** Adds each skipped test to the count at the end of `./dev test`. */
export default class SkipReporter {
  onTestEnd(test, { status }) {
    const log = process.env.CAPSCALE_SKIPS;
    if (!log || status !== "skipped") return;
    const reason = test.annotations.find(({ type }) => type === "skip")?.description;
    appendFileSync(log, `${reason ?? "an earlier step failed"}\t${test.titlePath().join(" ")}\n`);
  }
}
