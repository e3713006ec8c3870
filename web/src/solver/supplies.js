// What a worker may ask of the page. Both are large, and a worker's copy would double the one file's.

/** @type {Record<string, (value: any) => Promise<unknown>>} */
const SUPPLIES = {
  japanese: async () => (await import("../text/core/ja.json")).default,
  outlines: async ([view, extent]) => (await import("../model/atlas.js")).outlines(view, extent),
};

/** Null if it cannot be fetched. @param {{name: string, value: unknown}} request */
export const supply = ({ name, value }) => SUPPLIES[name](value).catch(() => null);
