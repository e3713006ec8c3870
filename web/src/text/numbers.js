// Both of the page's languages write numbers the same way.
const LOCALE = "en-US";
const MISSING = "–";

const plain = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 2 });
const small = new Intl.NumberFormat(LOCALE, { maximumSignificantDigits: 4 });
const percent = new Intl.NumberFormat(LOCALE, { style: "percent", minimumFractionDigits: 2 });

/** @param {number | null | undefined} value */
export function formatNumber(value) {
  if (value == null || Number.isNaN(value)) return MISSING;
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size === Number.POSITIVE_INFINITY) return "∞";
  if (size < 1e-4 || size >= 1e13) return value.toExponential(3).replace(/\.?0+e\+?/, "e");
  return (size < 10 ? small : plain).format(value).replace("-", "−");
}

const tick = new Intl.NumberFormat(LOCALE, { maximumSignificantDigits: 8 });

/** Keeps the digits that tell neighbours apart, and fits a chart's margin. @param {number} value */
export function formatTick(value) {
  const size = Math.abs(value);
  const extreme = size >= 1e8 || (size > 0 && size < 1e-3);
  return extreme
    ? Number(value.toPrecision(8)).toExponential().replace("+", "")
    : tick.format(value);
}

/** For ỹ, the threshold and seconds, whose digits should line up. @param {number | null | undefined} value */
export const formatFixed = (value) => (value == null ? MISSING : value.toFixed(2));

/** @param {number | null | undefined} ratio */
export function formatPercent(ratio) {
  if (ratio == null) return MISSING;
  // A gap that is merely small must not read as closed.
  return ratio > 1e-6 && ratio < 5e-5 ? "<0.01%" : percent.format(ratio);
}
