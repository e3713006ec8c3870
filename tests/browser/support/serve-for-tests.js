import { serveSite } from "./site.js";

export default async function serveForTests() {
  const site = await serveSite();
  process.env.CAPSCALE_SITE = site.url;
  return site.close;
}
