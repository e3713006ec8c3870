// Hashes that homework and hand-ins depend on, so neither may change. They are not cryptographic.

/** FNV-1a, then stirred, so that neighbouring texts give unrelated numbers. @param {string} text */
export function hashOf(text) {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(text)) hash = Math.imul(hash ^ byte, 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x45d9f3b);
  return (hash ^ (hash >>> 16)) >>> 0;
}

/** Sixteen hexadecimal digits for JSON data, whatever the order of its fields. @param {unknown} data */
export function digestOf(data) {
  const text = JSON.stringify(data, (_, value) =>
    value && typeof value === "object" && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
  return [0, 1].map((half) => hashOf(`${half}${text}`).toString(16).padStart(8, "0")).join("");
}
