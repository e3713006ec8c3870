/** @import { Run } from "../../model/run" */
import { entryOf, hasUnknownRule } from "../../solver/methods.js";
import { hasMessage, t } from "../../text/messages.js";

/**
 * A short name for each run: its method, and the settings that tell it from the others of its kind.
 * @param {Run[]} runs
 */
export function runLabels(runs) {
  /** @type {Record<string, any>[]} */
  const all = runs.map(({ settings }) => ({ ...entryOf(settings.method)?.defaults, ...settings }));
  return all.map((own, i) => {
    const kin = all.filter(({ method }) => method === own.method);
    const telling = Object.keys(own)
      .filter(
        (name) => hasMessage(`short.${name}`) && kin.some((other) => other[name] !== own[name]),
      )
      .map((name) => {
        const value = typeof own[name] === "boolean" ? t(`short.${own[name]}`) : own[name];
        return t(`short.${name}`, { value });
      });
    if (own.rule !== undefined) telling.push(own.rule);
    if (hasUnknownRule(runs[i].result?.settings)) telling.push(t("compare.custom-rule"));
    const key = `short.method.${own.method}`;
    const label = [hasMessage(key) ? t(key) : own.method, ...telling].join(t("list.separator"));
    return runs[i].reported ? t("compare.reported", { value: label }) : label;
  });
}
