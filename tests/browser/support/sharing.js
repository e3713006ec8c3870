// The steps of sending and receiving, as a user takes them.
import { readFileSync } from "node:fs";
import { deflateSync, inflateSync } from "node:zlib";
import { bounds, button, expect, timeline } from "./page.js";

/** Names that would be markup or a formula, on a network where the bounds move. */
export const AWKWARD_NAMES = ["</script><img src=x onerror=alert(1)>", "=1+1", "<!-- $& 東京"];

export function awkwardInstance() {
  const { instance } = JSON.parse(fixture("result.json"));
  const renamed = AWKWARD_NAMES.reduce(
    (text, name, index) =>
      text.replaceAll(JSON.stringify(instance.nodes[index].name), () => JSON.stringify(name)),
    JSON.stringify(instance),
  );
  return JSON.parse(renamed);
}

export const fixture = (name) =>
  readFileSync(new URL(`../fixtures/version-1/${name}`, import.meta.url), "utf8");

export async function shareLink(page) {
  await button(page, "Share").click();
  const link = await page.getByTestId("share-link").inputValue();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  return link;
}

/** Reads a link as docs/sharing.md says, without the page's code. */
export const contentOf = (link) =>
  JSON.parse(inflateSync(Buffer.from(link.split(".").at(-1), "base64url")));

export function linkHolding(content) {
  const data = deflateSync(JSON.stringify(content)).toString("base64url");
  return `./#demo=1.${data.length}.${data}`;
}

export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await download.path());
}

export const resultOf = async (page) => JSON.parse(await downloaded(page, "Download result"));

export async function momentOf(page) {
  return { iteration: Number(await timeline(page).inputValue()), ...(await bounds(page)) };
}

/** What the page tells a visitor about what they were sent. */
export const notice = (page) => page.locator(".banner [role=status]");

/** Decodes a PNG with the browser's own reader. */
export async function pixelsOf(page, png) {
  const { data, ...size } = await page.evaluate(async (base64) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${base64}` });
    await image.decode();
    const { width, height } = image;
    const context = new OffscreenCanvas(width, height).getContext("2d");
    context.drawImage(image, 0, 0);
    return {
      data: new Uint8Array(context.getImageData(0, 0, width, height).data.buffer),
      width,
      height,
    };
  }, png.toString("base64"));
  return { data: Uint8ClampedArray.from(data), ...size };
}

export async function uploadAll(page, texts) {
  const files = Object.entries(texts).map(([name, text]) => ({
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(text),
  }));
  await page.locator("input[type=file]").first().setInputFiles(files);
}
