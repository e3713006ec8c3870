import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { largeType } from "./appearance.js";

/** @typedef {{width: number, height: number, rem: number}} Size In pixels. */

/** Follows the size of the element that gets the ref, and of the type. */
export function useSize() {
  const ref = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [size, setSize] = useState({ width: 0, height: 0, rem: 16 });
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return;
    const measure = () => {
      const { clientWidth: width, clientHeight: height } = element;
      const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
      setSize((old) =>
        old.width === width && old.height === height && old.rem === rem
          ? old
          : { width, height, rem },
      );
    };
    // It reports once at the start, before the first paint; asking now would force a layout.
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, [largeType.value]);
  return { ref, size };
}
