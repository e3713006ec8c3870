import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { atlas } from "./web/build/atlas.js";
import { catalogue } from "./web/build/catalogue.js";
import { formulas } from "./web/build/formulas.js";
import { parts } from "./web/build/parts.js";
import { publish } from "./web/build/publish.js";

const inRepository = (path) => fileURLToPath(new URL(path, import.meta.url));
const solver = inRepository("dist/npm/index.js");

export default defineConfig({
  root: inRepository("web"),
  base: "./",
  plugins: [
    atlas(),
    catalogue(solver),
    formulas(inRepository("web/src/text/messages")),
    parts(),
    publish(),
  ],
  resolve: {
    alias: { capscale: solver, "capscale-starter": inRepository("dist/starter/index.js") },
  },
  oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
  // A classic worker, because browsers refuse a module worker on a page opened from a file.
  worker: { format: "iife" },
  build: {
    outDir: inRepository("dist/site"),
    emptyOutDir: true,
    // The oldest browsers that docs/page.md names.
    target: ["chrome111", "edge111", "firefox121", "safari16.4", "ios16.4"],
    // Nothing but scripts and one stylesheet, which a saved page can hold whole.
    assetsInlineLimit: () => true,
    cssCodeSplit: false,
    modulePreload: false,
    chunkSizeWarningLimit: 2000,
  },
  optimizeDeps: { exclude: ["capscale", "capscale-starter"] },
  server: { host: "127.0.0.1" },
  preview: { host: "127.0.0.1" },
});
