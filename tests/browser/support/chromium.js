import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

// The headless shell opens a page in a fraction of the time that the whole browser takes.
const onPath = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]
  .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
  .find(existsSync);

/** The system's Chromium, kept off the network. Without one, Playwright looks for its own. */
export const launchOptions = {
  executablePath: onPath,
  args: [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
    // The shell would round every letter's width to whole pixels, unlike the browser.
    "--font-render-hinting=none",
  ],
};
