import { useEffect, useMemo } from "preact/hooks";
import { stoppedBy } from "./page-solver.js";

/** A solver whose runs end when `subject` changes or the view is left. @param {unknown} subject */
export function useSolver(subject) {
  const stopper = useMemo(() => new AbortController(), [subject]);
  useEffect(() => () => stopper.abort(), [stopper]);
  return stoppedBy(stopper.signal);
}
