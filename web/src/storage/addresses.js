// The addresses that the page hands out. The fragment holds the demo; the query picks the layout.

const EMBED = "embed";

/** @param {string} address */
export const asksForEmbedding = (address) => new URL(address).searchParams.has(EMBED);

/** @param {string} address @param {string} fragment */
export function linkAt(address, fragment) {
  const url = new URL(address);
  url.username = url.password = url.search = "";
  url.hash = fragment;
  return url.href;
}

/** @param {string} link @param {string} title */
export function embedSnippet(link, title) {
  const url = new URL(link);
  url.search = EMBED;
  const size = 'width="100%" height="560" style="border:0" loading="lazy"';
  return `<iframe src="${attribute(url.href)}" title="${attribute(title)}" ${size}></iframe>`;
}

/** @param {string} address */
export function isOnThisComputer(address) {
  const { protocol, hostname } = new URL(address);
  return protocol === "file:" || /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

/** @param {string} text */
function attribute(text) {
  return text.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}
