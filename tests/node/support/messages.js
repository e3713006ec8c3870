import { readdirSync, readFileSync } from "node:fs";
import { wordFault } from "../../../web/src/model/lesson-fault.js";

const folder = new URL("../../../web/src/text/messages/", import.meta.url);

/** The page's messages in one language, as [key, text]. */
export function entriesIn(language) {
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".json"));
  return files.flatMap((name) => {
    const entries = Object.entries(JSON.parse(readFileSync(new URL(name, folder), "utf8")));
    return entries.flatMap(([key, text]) => (text[language] ? [[key, text[language]]] : []));
  });
}

/** An error as the page would word it. Throws for a message that is missing. */
function worded(error, language = "en") {
  const messages = Object.fromEntries(entriesIn(language));
  return wordFault(error, (key, params) =>
    messages[key].replace(/\{(\w+)\}/g, (_, name) => params[name]),
  );
}

/** What `work` throws, in words. */
export function complaintOf(work, language) {
  try {
    work();
  } catch (error) {
    return worded(error, language);
  }
  return null;
}
