// Where the page's other parts plug into the shell.

/** @typedef {import("preact").ComponentType | null} Part */

export { EditView } from "../editor/edit-view.jsx";
export { LessonsView } from "../lessons/lessons-view.jsx";
export { TryView } from "../try/try-view.jsx";

// Sharing

/** @type {Part} */
export const ShareButton = null;

/** @type {Part} */
export const ExportMenu = null;

/** @type {Part} In the footer. */
export const About = null;

/** @type {(() => Promise<boolean>) | null} */
export const openAtStart = null;

/** @type {((result: any, otherFiles: import("capscale").InputFile[]) => Promise<void>) | null} */
export const openResult = null;
