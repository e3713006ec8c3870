// The lessons and homework that were opened or set in this browser.
import { openDesk } from "../../state/desk.js";
import { adoptLesson, FROM_FILE, resumeLesson } from "../../state/lessons.js";
import { ownLessons } from "../../state/own-lessons.js";
import { t } from "../../text/messages.js";
import { DeleteButton } from "./desk/desk.jsx";
import { forgetHomework, knownHomework } from "./homework/records.js";
import { inLanguage } from "./player/prose.jsx";

/** @param {import("../../storage/homework.js").Homework} homework */
function summaryOf({ seed, task }) {
  const what =
    task.kind === "design"
      ? t("homework.task.design")
      : t("homework.task.lesson", { title: inLanguage(task.lesson.title) });
  return t("desk.kept.homework", { task: what, seed: String(seed) });
}

export function KeptList() {
  const items = [
    ...[...ownLessons.all.value].map(([id, lesson]) => ({
      id,
      name: inLanguage(lesson.title),
      summary: inLanguage(lesson.summary),
      open() {
        adoptLesson(lesson);
        resumeLesson(FROM_FILE, 0);
      },
      remove: () => ownLessons.remove(id),
    })),
    ...[...knownHomework()].map(([id, homework]) => ({
      id,
      name: homework.title,
      summary: summaryOf(homework),
      open: () => openDesk("homework", homework),
      remove: () => forgetHomework(id),
    })),
  ];
  if (items.length === 0) return null;
  return (
    <>
      <h2>{t("desk.kept")}</h2>
      <ul class="lesson-list desk-list kept-list">
        {items.map(({ id, name, summary, open, remove }) => (
          <li key={id}>
            <button type="button" onClick={open}>
              <strong>{name}</strong>
              {summary !== name && <span class="lesson-summary">{summary}</span>}
            </button>
            <div>
              <DeleteButton label={t("desk.delete")} name={name} onDelete={remove} />
            </div>
          </li>
        ))}
      </ul>
    </>
  );
}
