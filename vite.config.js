import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { formulas } from "./web/build/formulas.js";
import { publish } from "./web/build/publish.js";

const inRepository = (path) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  root: inRepository("web"),
  base: "./",
  plugins: [formulas(inRepository("web/src")), publish()],
  resolve: { alias: { capscale: inRepository("dist/npm/index.js") } },
  oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
  // A classic worker, because browsers refuse a module worker on a page opened from a file.
  worker: { format: "iife" },
  build: {
    outDir: inRepository("dist/site"),
    emptyOutDir: true,
    // One script and one stylesheet, which a saved page can hold whole.
    assetsInlineLimit: () => true,
    cssCodeSplit: false,
    modulePreload: false,
    chunkSizeWarningLimit: 2000,
  },
  server: { host: "127.0.0.1" },
  preview: { host: "127.0.0.1" },
});
