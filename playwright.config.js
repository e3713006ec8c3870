import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tests/browser/support/chromium.js";

export default defineConfig({
  testDir: "tests/browser",
  outputDir: "build/playwright",
  globalSetup: "./tests/browser/support/serve-for-tests.js",
  workers: 2,
  forbidOnly: true,
  reporter: [["list"], ["./tests/browser/support/skip-reporter.js"]],
  // Generous, because no test may depend on the machine's speed.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: {
    baseURL: process.env.CAPSCALE_SITE,
    launchOptions,
    locale: "en-US",
    viewport: { width: 1366, height: 768 },
  },
});
