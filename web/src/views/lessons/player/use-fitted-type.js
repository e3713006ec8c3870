import { useLayoutEffect } from "preact/hooks";
import { useSize } from "../../../ui/use-size.js";

/** In rem, from the largest. */
const SIZES = [1.35, 1.25, 1.15, 1.07, 1, 0.94, 0.88, 0.82];

/** Gives a slide's words the largest size at which they fit. @param {boolean} active */
export function useFittedType(active) {
  const { ref } = useSize();
  useLayoutEffect(() => {
    const step = ref.current?.querySelector(".lesson-step");
    if (!active || !(step instanceof HTMLElement)) return;
    for (const size of SIZES) {
      step.style.setProperty("--slide-type", `${size}rem`);
      if (step.scrollHeight <= step.clientHeight) break;
    }
  });
  return ref;
}
