/** @param {{label: string, value: number, count: number, onChange: (value: number) => void}} props */
export function Slider({ label, value, count, onChange }) {
  return (
    <label class="lesson-slider">
      <span>{label}</span>
      <input
        type="range"
        min={1}
        max={count}
        value={value}
        onInput={(event) => onChange(Number(event.currentTarget.value))}
      />
    </label>
  );
}
