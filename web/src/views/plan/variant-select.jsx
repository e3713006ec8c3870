import { useId } from "preact/hooks";

/** @param {{label: string, value: string, among: {name: string}[], onChange: (name: string) => void}} props */
export function VariantSelect({ label, value, among, onChange }) {
  const id = useId();
  return (
    <div class="variant-select">
      <label for={id} class="hint">
        {label}
      </label>
      <select id={id} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
        {among.map(({ name }) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
      </select>
    </div>
  );
}
