/** As data URLs, which the page's policy does not let it fetch. @type {Record<string, string>} */
const FILES = import.meta.glob("./*.xlsx", {
  base: "../../../../../examples/templates",
  query: "?url&inline",
  import: "default",
  eager: true,
});

/** @param {string} name */
export function templateBytes(name) {
  const [, base64] = FILES[`./${name}.xlsx`].split(",");
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}
