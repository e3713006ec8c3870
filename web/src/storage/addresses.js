// The page's addresses. The fragment holds the demo, and parameters pick the layout or a lesson.

const EMBED = "embed";
const OWN_PARAMETERS = ["lesson", "step", "lang"];

/**
 * Course systems and people add parameters at the very end, after the fragment as often as before.
 * @param {string} address
 */
export function readAddress(address) {
  const { search, hash } = new URL(address.replaceAll("&amp;", "&"));
  const pieces = hash.slice(1).split(/[?&]/);
  const isParameter = (/** @type {string} */ piece) =>
    piece === EMBED || /^(?!demo=)[\w.-]+=/.test(piece);
  const parameters = new URLSearchParams(
    [search.slice(1).replaceAll("?", "&"), ...pieces.filter(isParameter)].join("&"),
  );
  const step = Number(parameters.get("step"));
  return {
    fragment: pieces.find((piece) => piece && !isParameter(piece)) ?? "",
    embedded: parameters.has(EMBED) && !/^(0|false|no)$/i.test(parameters.get(EMBED) ?? ""),
    lesson: parameters.get("lesson"),
    /** From 0, where the address counts from 1. */
    step: Number.isInteger(step) && step > 0 ? step - 1 : 0,
    language: parameters.get("lang"),
    parameters,
  };
}

/** The same in the full layout. @param {string} address */
export function withoutEmbedding(address) {
  const { fragment, parameters } = readAddress(address);
  const url = new URL(linkAt(address, fragment));
  url.search = String(
    new URLSearchParams([...parameters].filter(([name]) => OWN_PARAMETERS.includes(name))),
  );
  return url.href;
}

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
