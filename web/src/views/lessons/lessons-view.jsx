import { useLayoutEffect, useRef, useState } from "preact/hooks";
import {
  adoptLesson,
  builtIn,
  FROM_FILE,
  finished,
  lessonById,
  place,
  resumeLesson,
} from "../../state/lessons.js";
import { t } from "../../text/messages.js";
import { Fault, LessonPlayer } from "./lesson-player.jsx";
import { inLanguage } from "./prose.jsx";
import "./lessons.css";

export function LessonsView() {
  const cameFrom = useRef("");
  const lesson = place.value && lessonById(place.value.id);
  if (!place.value || !lesson) return <LessonList cameFrom={cameFrom.current} />;
  cameFrom.current = place.value.id;
  return <LessonPlayer key={place.value.id} lesson={lesson} {...place.value} />;
}

/** @param {{ cameFrom: string }} props */
function LessonList({ cameFrom }) {
  const left = useRef(/** @type {HTMLButtonElement | null} */ (null));
  useLayoutEffect(() => left.current?.focus(), []);
  return (
    <div class="view lessons">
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
      <OwnLesson />
    </div>
  );
}

function OwnLesson() {
  const [error, setError] = useState(/** @type {Error | null} */ (null));

  /** @param {HTMLInputElement} input */
  async function open(input) {
    const file = input.files?.[0];
    if (!file) return;
    try {
      adoptLesson(JSON.parse(await file.text()));
      resumeLesson(FROM_FILE, 0);
    } catch (fault) {
      setError(/** @type {Error} */ (fault));
      // So that the same file, once mended, can be chosen again.
      input.value = "";
    }
  }

  return (
    <details>
      <summary>{t("lesson.own")}</summary>
      <div class="stack">
        <p class="hint">{t("lesson.own.hint")}</p>
        <label class="field">
          {t("lesson.own.file")}
          <input type="file" accept=".json" onChange={(event) => open(event.currentTarget)} />
        </label>
        {error && <Fault error={error} />}
      </div>
    </details>
  );
}
