// Debian's Firefox and WebKit, which Playwright cannot drive, over plain WebDriver.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect } from "@playwright/test";

const shell = (command) => spawnSync("sh", ["-c", command], { encoding: "utf8" }).stdout.trim();
const onPath = (...names) => names.map((name) => shell(`command -v ${name}`)).find(Boolean);

export const ENGINES = {
  Firefox: {
    lacks: () =>
      (!onPath("firefox-esr", "firefox") && "Firefox") || (!onPath("geckodriver") && "geckodriver"),
    driver: (port) => ["geckodriver", `--port=${port}`, "--websocket-port=0"],
    capabilities: () => ({
      "moz:firefoxOptions": { binary: onPath("firefox-esr"), args: ["-headless"] },
    }),
  },
  WebKit: {
    lacks: () => ["WebKitWebDriver", "xvfb-run"].find((name) => !onPath(name)),
    // Without a graphics card, drawing through OpenGL is many times slower.
    environment: { WEBKIT_SKIA_ENABLE_CPU_RENDERING: "1" },
    driver: (port) => [
      "xvfb-run",
      "-a",
      "-s",
      "-screen 0 1400x900x24",
      "WebKitWebDriver",
      `--port=${port}`,
    ],
    capabilities: () => ({
      "webkitgtk:browserOptions": {
        binary: shell("find /usr/lib* -path '*webkit*' -name MiniBrowser | head -n 1"),
        args: ["--automation"],
      },
    }),
  },
};

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Elements are named by a CSS selector, or by an XPath that starts with "//". */
export async function launch(engine) {
  const port = await freePort();
  const [program, ...args] = engine.driver(port);
  const driver = spawn(program, args, {
    detached: true,
    stdio: "ignore",
    env: { ...process.env, ...engine.environment },
  });
  const endDriver = () => process.kill(-driver.pid);
  let base = `http://127.0.0.1:${port}`;

  async function ask(path, body, method = body ? "POST" : "GET") {
    const response = await fetch(base + path, {
      method,
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }
  async function element(value) {
    const using = value.startsWith("//") ? "xpath" : "css selector";
    return `/element/${Object.values(await ask("/element", { using, value }))[0]}`;
  }

  try {
    await expect(() => ask("/status")).toPass({ timeout: 60_000 });
    const alwaysMatch = { ...engine.capabilities(), timeouts: { implicit: 60_000 } };
    base += `/session/${(await ask("/session", { capabilities: { alwaysMatch } })).sessionId}`;
    await ask("/window/rect", { width: 1366, height: 860 });
  } catch (error) {
    endDriver();
    throw error;
  }

  return {
    async open(url) {
      await ask("/url", { url: "about:blank" });
      await ask("/url", { url });
    },
    click: async (what) => ask(`${await element(what)}/click`, {}),
    type: async (what, text) => ask(`${await element(what)}/value`, { text }),
    attribute: async (what, name) => ask(`${await element(what)}/attribute/${name}`),
    property: async (what, name) => ask(`${await element(what)}/property/${name}`),
    evaluate: (script, ...args) =>
      ask("/execute/sync", { script: `return (${script})(...arguments)`, args }),
    screenshot: async () => Buffer.from(await ask("/screenshot"), "base64"),
    close: () => ask("", undefined, "DELETE").finally(endDriver),
  };
}
