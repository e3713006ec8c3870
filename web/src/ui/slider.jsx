import "./slider.css";

/** @param {{label: string, value: number, count: number, onChange: (value: number) => void,
 *   first?: number, name?: string}} props `name` is for a screen reader, where `label` changes. */
export function Slider({ label, value, count, onChange, first = 1, name }) {
  return (
    <label class="slider">
      <span>{label}</span>
      <input
        type="range"
        aria-label={name}
        min={first}
        max={count}
        value={value}
        onInput={(event) => onChange(Number(event.currentTarget.value))}
      />
    </label>
  );
}
