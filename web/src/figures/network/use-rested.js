import { useEffect, useState } from "preact/hooks";

const REST_MILLISECONDS = 80;

/**
 * A value as it last came to rest, for what is too slow to follow every frame.
 * @template T @param {T} value @param {boolean} [isSlow] if not, the value itself
 */
export function useRested(value, isSlow = true) {
  const [rested, setRested] = useState(value);
  useEffect(() => {
    if (!isSlow) return;
    const timer = setTimeout(() => setRested(value), REST_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [value, isSlow]);
  return isSlow ? rested : value;
}
