import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { preview } from "vite";

export const siteFolder = fileURLToPath(new URL("../../../dist/site", import.meta.url));

/** Serves the built page on a free loopback port, under a sub-path as a static host would. */
export async function serveSite() {
  if (!existsSync(siteFolder)) throw new Error("The page is not built: run ./dev build.");
  const server = await preview({
    configFile: false,
    appType: "mpa",
    base: "/course/capscale/",
    build: { outDir: siteFolder },
    preview: { host: "127.0.0.1", port: 0 },
    logLevel: "silent",
  });
  return { url: server.resolvedUrls?.local[0] ?? "", close: () => server.close() };
}
