import { useLayoutEffect, useRef } from "preact/hooks";
import "../../text/course.js";
import { desk } from "../../state/desk.js";
import { FROM_FILE, fromFile, place } from "../../state/lessons.js";
import { ownLessons } from "../../state/own-lessons.js";
import { builtIn } from "./built-in.js";
import { DoHomework } from "./homework/do-homework.jsx";
import { MarkHomework } from "./homework/mark-homework.jsx";
import { SetHomework } from "./homework/set-homework.jsx";
import { LessonList } from "./lesson-list.jsx";
import { LessonPlayer } from "./player/lesson-player.jsx";
import { RuleDesk } from "./rule/rule-desk.jsx";
import { Writer } from "./writer/writer.jsx";
import "./lessons.css";
import "./slides.css";

export function LessonsView() {
  const cameFrom = useRef("");
  const lessons = new Map(builtIn);
  const adopted = fromFile.value;
  if (adopted) lessons.set(FROM_FILE, adopted);
  for (const [id, own] of ownLessons.all.value) {
    if (JSON.stringify(own) !== JSON.stringify(adopted)) lessons.set(`:${id}`, own);
  }
  const lesson = place.value && lessons.get(place.value.id);
  const opened = lesson ? place.value?.id : desk.value?.name;
  // The list may have been scrolled far down to pick it.
  useLayoutEffect(() => {
    if (opened) window.scrollTo(0, 0);
  }, [opened]);
  useLayoutEffect(() => {
    if (opened === FROM_FILE && adopted) ownLessons.add(adopted);
  }, [opened, adopted]);
  if (place.value && lesson) {
    cameFrom.current = place.value.id;
    return <LessonPlayer key={place.value.id} lesson={lesson} {...place.value} />;
  }
  if (!desk.value) return <LessonList cameFrom={cameFrom.current} />;
  const { name, file } = desk.value;
  cameFrom.current = name;
  return {
    rule: <RuleDesk file={file} />,
    write: <Writer file={file} lessons={lessons} />,
    set: <SetHomework lessons={lessons} />,
    homework: <DoHomework file={file} />,
    mark: <MarkHomework />,
  }[name];
}
