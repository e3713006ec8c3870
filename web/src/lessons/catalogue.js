// Every file in content/ is a lesson. Its name is NUMBER-ID.json: the number orders the list, and
// links keep the id.
import { signal } from "@preact/signals";

/** @import { Lesson } from "./validation.js" */

const files = import.meta.glob("./content/*.json", { eager: true, import: "default" });

/** @type {Map<string, Lesson>} */
export const builtIn = new Map(
  Object.entries(files)
    .sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }))
    .map(([path, file]) => [
      path.replace(/^.*\/(\d+-)?|\.json$/g, ""),
      /** @type {Lesson} */ (file),
    ]),
);

export const FROM_FILE = "from-file";

/** The lesson that the visitor opened from a file. */
export const fromFile = signal(/** @type {Lesson | undefined} */ (undefined));

/** @param {string} id */
export const lessonById = (id) => (id === FROM_FILE ? fromFile.value : builtIn.get(id));
