// What can be added to a mapping: a table of the files, lanes from positions, and a limit.
/** @import { MappedTable } from "capscale" */
/** @import { Review } from "../../../state/review.js" */
import { useState } from "preact/hooks";
import { sheetOf } from "../../../model/mapping/columns.js";
import { constants, rolesIn, withNewTable } from "../../../model/mapping/tables.js";
import { t } from "../../../text/messages.js";
import { Form } from "../../../ui/form.jsx";
import { Icon } from "../../../ui/icon.jsx";
import { edit, mappingOf, sheetsOf } from "./editing.js";
import { NumberField, numberIn, SelectField } from "./fields.jsx";
import { LEFT_OUT } from "./meanings.js";

/** @typedef {{roles: string[], add: (table: MappedTable & {name: string}) => void}} FormProps */

/** @param {FormProps} props */
function LanesForm({ roles, add }) {
  const [ends, setEnds] = useState(["", ""]);
  const [from, to] = ends.map((end, i) => (roles.includes(end) ? end : (roles[i] ?? roles[0])));
  const options = roles.map((role) => [role, role]);
  /** @param {FormData} data */
  function submit(data) {
    const rate = { value: numberIn(data, "rate"), meaning: "unit_cost", per_distance: true };
    const rest = { detour: numberIn(data, "detour"), max_distance: numberIn(data, "longest") };
    const columns = [...constants({ from, to }), rate, ...constants(rest)];
    add({ name: `${from} → ${to}`, describes: "lanes", columns });
  }
  if (roles.length === 0) return <p class="question">{t("preview.lanes.no-nodes")}</p>;
  return (
    <Form class="question stack" onSubmit={submit}>
      <p>{t("preview.lanes.about")}</p>
      <div class="preview-fields">
        <SelectField
          label={t("preview.lanes.from")}
          value={from}
          options={options}
          onPick={(role) => setEnds([role, to])}
        />
        <SelectField
          label={t("preview.lanes.to")}
          value={to}
          options={options}
          onPick={(role) => setEnds([from, role])}
        />
        <NumberField label={t("preview.lanes.rate")} name="rate" required />
        <NumberField label={t("meaning.detour")} name="detour" min={1} defaultValue={1} />
        <NumberField label={t("meaning.max_distance")} name="longest" />
      </div>
      <button type="submit">{t("preview.lanes.add")}</button>
    </Form>
  );
}

/** @param {FormProps} props */
function LimitForm({ roles, add }) {
  const [role, setRole] = useState("");
  const [isEmpty, setEmpty] = useState(false);
  /** @param {FormData} data */
  function submit(data) {
    const figures = ["min_open", "max_open", "max_cost"].map((name) => [
      name,
      numberIn(data, name),
    ]);
    const columns = constants(Object.fromEntries(figures));
    const covers = role ? [role] : undefined;
    if (columns.length === 0) return setEmpty(true);
    add({ name: t("preview.limit.name"), describes: "limits", covers, columns });
  }
  return (
    <Form class="question stack" onSubmit={submit}>
      <div class="preview-fields">
        <SelectField
          label={t("preview.limit.of")}
          value={role}
          options={[["", t("preview.limit.all")], ...roles.map((each) => [each, each])]}
          onPick={setRole}
        />
        <NumberField label={t("meaning.min_open")} name="min_open" step={1} />
        <NumberField label={t("meaning.max_open")} name="max_open" step={1} />
        <NumberField label={t("meaning.max_cost")} name="max_cost" />
      </div>
      {isEmpty && <p role="alert">{t("preview.limit.empty")}</p>}
      <button type="submit">{t("preview.limit.add")}</button>
    </Form>
  );
}

const FORMS = { lanes: LanesForm, limit: LimitForm };

/** @param {{review: Review}} props */
export function Additions({ review }) {
  const [open, setOpen] = useState("");
  const mapping = mappingOf(review);
  const sheets = sheetsOf(review);
  /** @type {FormProps["add"]} */
  const add = (table) => edit((now) => withNewTable(now, table));
  function addTable() {
    const isUsed = (/** @type {(typeof sheets)[0]} */ each) =>
      mapping.tables.some((table) => table.range && sheetOf(table, sheets) === each);
    const { file, sheet, separator, rows } = sheets.find((each) => !isUsed(each)) ?? sheets[0];
    const place = { file, sheet: sheet ?? undefined, separator, range: `A${rows[0]?.row ?? 1}` };
    add({ name: sheet ?? t("preview.new-table"), describes: LEFT_OUT, ...place, columns: [] });
  }
  return (
    <>
      <div class="row">
        <button type="button" disabled={sheets.length === 0} onClick={addTable}>
          <Icon name="plus" />
          {t("preview.add-table")}
        </button>
        {Object.keys(FORMS).map((name) => (
          <button
            key={name}
            type="button"
            aria-expanded={open === name}
            onClick={() => setOpen(open === name ? "" : name)}
          >
            <Icon name="plus" />
            {t(`preview.${name}`)}
          </button>
        ))}
      </div>
      {Object.entries(FORMS).map(
        ([name, Shown]) =>
          open === name && <Shown key={name} roles={rolesIn(mapping, sheets)} add={add} />,
      )}
    </>
  );
}
