// Where the page's other parts plug into the shell.

export { EditView } from "../editor/edit-view.jsx";
export { ExportMenu } from "../export/export-menu.jsx";
export { LessonsView } from "../lessons/lessons-view.jsx";
export { About } from "../share/about.jsx";
export { openAtStart } from "../share/open-at-start.js";
export { openResult } from "../share/open-result.js";
export { openUploadedPage } from "../share/open-saved-page.js";
export { ShareButton } from "../share/share-button.jsx";
export { TryView } from "../try/try-view.jsx";
