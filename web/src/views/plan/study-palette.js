/** @import { Instance } from "../../model/types" */
import { useMemo } from "preact/hooks";
import { paletteOf } from "../../model/plan/palette.js";
import { entries } from "../../state/study/study.js";

/** A site has one colour in all variants of a network. @param {Instance} instance */
export function useStudyPalette(instance) {
  const designs = entries.value.map((entry) =>
    entry.instance === instance ? entry.result?.overview : undefined,
  );
  const palette = paletteOf(instance, designs);
  // The same object while the colours are the same, or each report of progress would redraw the map.
  return useMemo(() => palette, [[...palette].join()]);
}
