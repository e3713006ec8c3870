// The preview's labelled fields.
/** @import { Reader } from "../../../text/entries.js" */
import { orBlank } from "../../../text/entries.js";
import { Entry } from "../../../ui/entry.jsx";

/** @type {Reader<string>} */
export const readText = (text) => ({ value: text.trim() });

/** An empty one has no value.
 * @template T @param {{label: string, value: unknown, read: Reader<T>, placeholder?: string,
 *   onEnter: (value: T | undefined) => void}} props */
export const TextField = ({ label, value, read, ...rest }) => (
  <div class="field">
    <span aria-hidden="true">{label}</span>
    <Entry label={label} text={String(value ?? "")} read={orBlank(read)} {...rest} />
  </div>
);

/** @param {{label: string, value: string, options: string[][], onPick: (value: string) => void}} props
 *   Each option is its value and its text. */
export const SelectField = ({ label, value, options, onPick }) => (
  <label class="field">
    <span aria-hidden="true">{label}</span>
    <select
      aria-label={label}
      value={value}
      onChange={({ currentTarget }) => onPick(currentTarget.value)}
    >
      {options.map(([each, text]) => (
        <option key={each} value={each}>
          {text}
        </option>
      ))}
    </select>
  </label>
);

/** @param {{label: string, checked?: boolean, onToggle: (checked: boolean) => void}} props */
export const CheckField = ({ label, checked, onToggle }) => (
  <label class="preview-check">
    <input
      type="checkbox"
      checked={Boolean(checked)}
      onChange={({ currentTarget }) => onToggle(currentTarget.checked)}
    />
    {label}
  </label>
);

/** For a form, which checks it. @param {{label: string, name: string, required?: boolean, min?: number,
 *   step?: number, defaultValue?: number | string}} props */
export const NumberField = ({ label, ...limits }) => (
  <label class="field">
    {label}
    <input type="number" min={0} step="any" {...limits} />
  </label>
);

/** Of the form that a number field is in. @param {FormData} data @param {string} name */
export const numberIn = (data, name) => (data.get(name) ? Number(data.get(name)) : undefined);
