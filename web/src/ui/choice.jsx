import "./choice.css";

/**
 * One of a few, side by side.
 * @template {string} T
 * @param {{label: string, value: T, options: {value: T, label: string}[],
 *   onChange: (value: T) => void}} props
 */
export function Choice({ label, value, options, onChange }) {
  return (
    <fieldset class="choice" aria-label={label}>
      {options.map((option) => (
        <button
          key={option.value}
          type="button"
          aria-pressed={option.value === value}
          onClick={() => onChange(option.value)}
        >
          {option.label}
        </button>
      ))}
    </fieldset>
  );
}
