import { useState } from "preact/hooks";
import { useAnswer } from "../../../solver/use-answer.js";
import { addToPile, clearPile, papersOf, pile } from "../../../state/desk.js";
import { t } from "../../../text/messages.js";
import { formatNumber } from "../../../text/numbers.js";
import { DataTable } from "../../../ui/data-table.jsx";
import { download } from "../../../ui/download.js";
import { FileButton } from "../../../ui/file-button.jsx";
import { Desk, stemOf, TextField, Trouble } from "../desk/desk.jsx";
import { useSolver } from "../solving/use-solver.js";
import { candidatesAmong, countMarked, fullScore, markAll, marksCsv, sorted } from "./marking.js";
import { homeworkSet } from "./records.js";

/** @import { Homework } from "../../../storage/homework.js" */
/** @import { Mark } from "./marking.js" */

export function MarkHomework() {
  const [done, setDone] = useState(0);
  const solver = useSolver(pile.value);
  async function markPile() {
    const { homeworks, papers, contents } = await sorted(pile.value);
    // A student could have handed in an easier homework of the same name.
    if (homeworks.length > 1) throw new Error(t("mark.several"));
    const candidates = homeworks.length > 0 ? homeworks : candidatesAmong(homeworkSet(), contents);
    if (candidates.length > 1) throw new Error(t("mark.which"));
    const homework = candidates.at(0);
    if (!homework || papers.length === 0) return { homework, count: papers.length };
    return {
      homework,
      count: papers.length,
      marks: await markAll(homework, papers, solver, setDone),
    };
  }
  const { value, error, pending } = useAnswer(markPile, pile.value);
  const marked = countMarked(value?.marks ?? []);
  return (
    <Desk title={t("desk.mark")} narrow>
      <Inbox />
      {error && <Trouble error={error} />}
      <p role="status">
        {pending && t("mark.marking", { done })}
        {value && !value.marks && value.count > 0 && t("mark.no-homework", { count: value.count })}
        {value?.homework && t("mark.marked", { title: value.homework.title, count: marked })}{" "}
        {value?.marks &&
          marked < value.count &&
          t("mark.unmarked", { count: value.count - marked })}
      </p>
      {value?.marks && <Marks homework={value.homework} marks={value.marks} />}
      <p class="banner">{t("homework.cheating")}</p>
    </Desk>
  );
}

function Inbox() {
  const [links, setLinks] = useState("");
  function addLinks() {
    addToPile([{ name: "link", text: links }]);
    setLinks("");
  }
  return (
    <>
      <div class="panel stack desk-pile">
        <p>{t("mark.drop")}</p>
        <FileButton
          label={t("mark.files")}
          class="primary"
          multiple
          onFiles={(files) => papersOf(files).then(addToPile)}
        />
      </div>
      <details>
        <summary>{t("mark.links.summary")}</summary>
        <div class="stack">
          <TextField label={t("mark.links")} rows={3} value={links} onInput={setLinks} />
          <button type="button" disabled={!links.trim()} onClick={addLinks}>
            {t("mark.links.add")}
          </button>
        </div>
      </details>
      {pile.value.length > 0 && (
        <button type="button" onClick={clearPile}>
          {t("mark.clear")}
        </button>
      )}
    </>
  );
}

/** @param {{homework: Homework, marks: Mark[]}} props */
function Marks({ homework, marks }) {
  /** @param {string} name @param {(mark: Mark) => string} cell @param {boolean} [numeric] */
  const column = (name, cell, numeric) => ({
    heading: t(`mark.column.${name}`),
    cell: (/** @type {number} */ index) => cell(marks[index]),
    numeric,
  });
  const costs = [
    column("cost", ({ cost }) => formatNumber(cost), true),
    column("target", ({ target }) => formatNumber(target), true),
  ];
  const columns = [
    column("student", ({ student, file }) => student ?? file),
    column("score", ({ score }) => `${formatNumber(score)} / ${fullScore(homework)}`, true),
    ...(homework.task.kind === "design" ? costs : []),
    column("status", ({ status, claimed, repeated }) =>
      [
        t(`mark.status.${status}`, { claimed: claimed ?? null }),
        repeated ? t("mark.repeated") : "",
      ].join(" "),
    ),
  ];
  const save = () =>
    download(`${stemOf(homework.title)}.csv`, marksCsv(homework, marks), "text/csv");
  return (
    <div class="panel stack desk-marks">
      <button type="button" class="primary" onClick={save}>
        {t("mark.download")}
      </button>
      <DataTable caption={t("mark.table")} columns={columns} count={marks.length} />
    </div>
  );
}
