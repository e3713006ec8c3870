import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { catalogue } from "./web/build/catalogue.js";
import { formulas } from "./web/build/formulas.js";
import { publish } from "./web/build/publish.js";

const inRepository = (path) => fileURLToPath(new URL(path, import.meta.url));
const solver = inRepository("dist/npm/index.js");

export default defineConfig({
  root: inRepository("web"),
  base: "./",
  plugins: [catalogue(solver), formulas(inRepository("web/src/text/messages")), publish()],
  resolve: { alias: { capscale: solver } },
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
  optimizeDeps: { exclude: ["capscale"] },
  server: { host: "127.0.0.1" },
  preview: { host: "127.0.0.1" },
});
