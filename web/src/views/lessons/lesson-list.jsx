import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { openCourseFiles, openDesk } from "../../state/desk.js";
import { finished, resumeLesson } from "../../state/lessons.js";
import { t } from "../../text/messages.js";
import { FileButton } from "../../ui/file-button.jsx";
import { builtIn } from "./built-in.js";
import { KeptList } from "./kept-list.jsx";
import { inLanguage } from "./player/prose.jsx";
import { Fault } from "./player/step-view.jsx";

const LISTED_DESKS = /** @type {const} */ (["rule", "write", "set", "mark"]);

/** @param {{ cameFrom: string }} props */
export function LessonList({ cameFrom }) {
  const left = useRef(/** @type {HTMLButtonElement | null} */ (null));
  useLayoutEffect(() => left.current?.focus(), []);
  return (
    <div class="view lessons">
      <KeptList />
      <div>
        <h2>{t("lesson.title")}</h2>
        <p>{t("lesson.intro")}</p>
      </div>
      <ol class="lesson-list">
        {[...builtIn].map(([id, { title, summary }], index) => (
          <li key={id}>
            <button
              type="button"
              ref={id === cameFrom ? left : null}
              onClick={() => resumeLesson(id, 0)}
            >
              <span class="lesson-number">{index + 1}</span>
              <strong>{inLanguage(title)}</strong>
              <span class="lesson-done">{finished.value.includes(id) && t("lesson.done")}</span>
              <span class="lesson-summary">{inLanguage(summary)}</span>
            </button>
          </li>
        ))}
      </ol>
      <h2>{t("desk.title")}</h2>
      <ul class="lesson-list desk-list">
        {LISTED_DESKS.map((name) => (
          <li key={name}>
            <button
              type="button"
              ref={name === cameFrom ? left : null}
              onClick={() => openDesk(name)}
            >
              <strong>{t(`desk.${name}`)}</strong>
              <span class="lesson-summary">{t(`desk.${name}.summary`)}</span>
            </button>
          </li>
        ))}
      </ul>
      <OwnFile />
    </div>
  );
}

function OwnFile() {
  const [error, setError] = useState(/** @type {Error | null} */ (null));

  /** @param {File[]} files */
  async function open(files) {
    try {
      if (files.length > 0 && !(await openCourseFiles(files)))
        throw new Error(t("lesson.own.unknown"));
    } catch (fault) {
      setError(/** @type {Error} */ (fault));
    }
  }

  return (
    <div class="stack">
      <div class="row">
        <FileButton label={t("lesson.own.file")} accept=".json" onFiles={open} />
      </div>
      {error && <Fault error={error} />}
    </div>
  );
}
