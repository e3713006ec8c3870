/** @import { Lesson } from "../../storage/lesson.js" */
import { idOfLesson } from "../../state/lessons.js";

const files = import.meta.glob("../../text/lessons/*.json", { eager: true, import: "default" });

/** @type {Map<string, Lesson>} By id, in the order of the course. */
export const builtIn = new Map(
  Object.entries(files)
    .sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }))
    .map(([path, file]) => [idOfLesson(path), /** @type {Lesson} */ (file)]),
);
