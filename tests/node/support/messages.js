import { readdirSync, readFileSync } from "node:fs";

const folder = new URL("../../../web/src/text/messages/", import.meta.url);

/** The page's messages in one language, as [key, text]. */
export function entriesIn(language) {
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".json"));
  return files.flatMap((name) => {
    const entries = Object.entries(JSON.parse(readFileSync(new URL(name, folder), "utf8")));
    return entries.flatMap(([key, text]) => (text[language] ? [[key, text[language]]] : []));
  });
}
