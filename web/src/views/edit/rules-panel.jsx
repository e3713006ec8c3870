// The limits and the failures, folded until they are wanted.
/** @import { InstanceFailure, InstanceLimit } from "capscale" */
/** @import { Instance } from "../../model/types" */
import { useState } from "preact/hooks";
import { coversAll, failuresOf } from "../../model/design-rules.js";
import { editInstance } from "../../state/instance.js";
import { orBlank, readAmount, readCount } from "../../text/entries.js";
import { t } from "../../text/messages.js";
import { arcName } from "../../text/names.js";
import { memberNames } from "../../text/rule-names.js";
import { Choice } from "../../ui/choice.jsx";
import { DataTable } from "../../ui/data-table.jsx";
import { DialogButton } from "../../ui/dialog-button.jsx";
import { Entry } from "../../ui/entry.jsx";
import { changed } from "./edits.js";
import { failureParts, siteNames, withFailures, withLimits } from "./rule-edits.js";
import { SearchField } from "./search-field.jsx";

/** @typedef {"limits" | "failures"} Kind */

/** @param {{label: string, checked: boolean, disabled?: boolean, onChange: (checked: boolean) => void}} props */
const Tick = ({ label, checked, disabled, onChange }) => (
  <label class="editor-tick">
    <input type="checkbox" {...{ checked, disabled }} onChange={() => onChange(!checked)} />
    {label}
  </label>
);

/**
 * The arcs and nodes of one rule. A limit counts only sites, so it is offered no other node.
 * @param {{instance: Instance, kind: Kind, rule: InstanceFailure, onChange: (change: InstanceFailure) => void}} props
 */
function Members({ instance, kind, rule, onChange }) {
  const names = kind === "limits" ? siteNames(instance) : instance.nodes.map(({ name }) => name);
  const [list, setList] = useState(
    /** @type {"nodes" | "arcs"} */ (names.length > 0 && !rule.arcs?.length ? "nodes" : "arcs"),
  );
  const [search, setSearch] = useState("");
  /** @type {{member: number | string, label: string}[]} */
  const all =
    list === "nodes"
      ? names.map((name) => ({ member: name, label: name }))
      : instance.arcs.map((_, arc) => ({
          member: arc + 1,
          label: `${arc + 1}. ${arcName(instance, arc)}`,
        }));
  const shown = all.filter(({ label }) =>
    label.toLowerCase().includes(search.trim().toLowerCase()),
  );
  /** @type {Set<number | string>} */
  const chosen = new Set([...(rule[list] ?? [])]);
  /** @param {typeof all} items @param {boolean} wanted */
  function choose(items, wanted) {
    for (const { member } of items) wanted ? chosen.add(member) : chosen.delete(member);
    onChange({ [list]: [...chosen] });
  }
  /** @param {number} row */
  const cell = (row) => (
    <Tick
      label={shown[row].label}
      checked={chosen.has(shown[row].member)}
      onChange={(wanted) => choose([shown[row]], wanted)}
    />
  );
  const headings = {
    nodes: t(kind === "limits" ? "rules.sites" : "edit.nodes"),
    arcs: t("edit.arcs"),
  };
  const isAll = kind === "limits" && coversAll(rule);
  return (
    <>
      <p class="hint">{t(`rules.members.${kind}`)}</p>
      {kind === "limits" && (
        <Tick
          label={t("rules.everything")}
          checked={isAll}
          onChange={(wanted) => onChange({ arcs: undefined, nodes: wanted ? undefined : [] })}
        />
      )}
      {!isAll && (
        <>
          <div class="row">
            <Choice
              label={t("edit.table")}
              value={list}
              options={
                /** @type {const} */ (["nodes", "arcs"]).map((value) => ({
                  value,
                  label: headings[value],
                }))
              }
              onChange={setList}
            />
            <SearchField value={search} onChange={setSearch} />
          </div>
          <DataTable
            key={list}
            caption={headings[list]}
            count={shown.length}
            columns={[{ heading: headings[list], cell }]}
          />
          <div class="row">
            <button type="button" onClick={() => choose(shown, true)}>
              {t("rules.choose-all")}
            </button>
            <button type="button" onClick={() => choose(shown, false)}>
              {t("rules.choose-none")}
            </button>
          </div>
        </>
      )}
    </>
  );
}

/** @type {Record<string, [read: import("../../text/entries.js").Reader<number>, placeholder: string]>} */
const BOUNDS = {
  min_open: [readCount, "0"],
  max_open: [readCount, "∞"],
  max_cost: [readAmount, "∞"],
};

/** @param {{instance: Instance, kind: Kind, rules: InstanceLimit[], onChange: (rules: InstanceLimit[]) => void}} props */
function RuleTable({ instance, kind, rules, onChange }) {
  if (rules.length === 0) return null;
  /** @param {number} row */
  const itemOf = (row) => t(`edit.item.${kind}`, { number: String(row + 1) });
  /** @param {string} heading @param {(row: number, label: string) => preact.ComponentChild} cell */
  const column = (heading, cell) => ({
    heading,
    cell: (/** @type {number} */ row) =>
      cell(row, t("edit.field", { field: heading, item: itemOf(row) })),
  });
  /** @param {string} key @param {import("../../text/entries.js").Reader<unknown>} read @param {string} placeholder */
  const entry = (key, read, placeholder) =>
    column(t(`edit.${key}`), (row, label) => (
      <Entry
        {...{ label, placeholder }}
        numeric={key in BOUNDS}
        text={String(Reflect.get(rules[row], key) ?? "")}
        read={orBlank(read)}
        onEnter={(value) => onChange(changed(rules, row, { [key]: value }))}
      />
    ));
  const members = column(t(`rules.column.${kind}`), (row, label) => (
    <DialogButton
      class="list-button"
      name={label}
      title={label}
      label={
        kind === "limits" && coversAll(rules[row])
          ? t("rules.everything")
          : memberNames(instance, rules[row])
      }
    >
      <Members
        {...{ instance, kind }}
        rule={rules[row]}
        onChange={(change) => onChange(changed(rules, row, change))}
      />
    </DialogButton>
  ));
  const remove = column(t("edit.remove"), (row) => (
    <button
      type="button"
      class="quiet"
      aria-label={t("edit.remove.item", { item: itemOf(row) })}
      onClick={() => onChange(rules.toSpliced(row, 1))}
    >
      ×
    </button>
  ));
  const bounds = kind === "limits" ? Object.entries(BOUNDS) : [];
  return (
    <DataTable
      caption={t(`rules.heading.${kind}`)}
      count={rules.length}
      columns={[
        entry("name", (text) => ({ value: text.trim() }), "–"),
        members,
        ...bounds.map(([key, [read, placeholder]]) => entry(key, read, placeholder)),
        remove,
      ]}
    />
  );
}

/** @param {{instance: Instance}} props */
export function RulesPanel({ instance }) {
  const { limits = [] } = instance;
  const parts = failureParts(instance);
  const sites = siteNames(instance);
  /** @param {InstanceLimit[]} next */
  const setLimits = (next) => editInstance(withLimits(instance, next));
  /** @param {Partial<typeof parts>} change */
  const setFailures = (change) => editInstance(withFailures(instance, { ...parts, ...change }));
  // With a name, it is never taken for one of the failures that the ticks stand for.
  const newFailure = {
    name: t("rules.new-failure", { number: String(parts.others.length + 1) }),
    arcs: [],
  };
  const counts = { limits: limits.length, failures: failuresOf(instance).length };
  return (
    <details class="editor-rules" data-testid="rules-panel">
      <summary>
        {t("rules.title")}{" "}
        {counts.limits + counts.failures > 0 && (
          <span class="hint">{t("rules.counts", counts)}</span>
        )}
      </summary>
      <div class="stack">
        <h3>{t("rules.heading.limits")}</h3>
        <RuleTable instance={instance} kind="limits" rules={limits} onChange={setLimits} />
        <div class="row">
          <button
            type="button"
            disabled={sites.length === 0}
            onClick={() => setLimits([...limits, { nodes: sites, max_open: sites.length }])}
          >
            {t("rules.add.sites")}
          </button>
          <button type="button" onClick={() => setLimits([...limits, {}])}>
            {t("rules.add.limit")}
          </button>
        </div>
        <h3>{t("rules.heading.failures")}</h3>
        <div class="row">
          <Tick
            label={t("rules.tick.arcs")}
            checked={parts.eachArc}
            onChange={(eachArc) => setFailures({ eachArc })}
          />
          <Tick
            label={t("rules.tick.sites")}
            checked={parts.eachSite}
            disabled={sites.length === 0}
            onChange={(eachSite) => setFailures({ eachSite })}
          />
          <button
            type="button"
            onClick={() => setFailures({ others: [...parts.others, newFailure] })}
          >
            {t("rules.add.failure")}
          </button>
        </div>
        <RuleTable
          instance={instance}
          kind="failures"
          rules={parts.others}
          onChange={(others) => setFailures({ others })}
        />
        <p class="hint">{t("rules.elsewhere")}</p>
      </div>
    </details>
  );
}
