/** @import { Built, Instance } from "../model/types" */
import { useEffect, useRef, useState } from "preact/hooks";
import { routeOver, solver } from "./client.js";
import { withOverview } from "./overviews.js";

/**
 * Asks the solver whenever `subject` or `variant` changes. One question is out at a time, and those
 * overtaken while they wait are never asked. Meanwhile the last answer on the same subject stays.
 * @template T
 * @param {() => Promise<T>} ask
 * @param {unknown} subject
 * @param {unknown} [variant]
 * @returns {{ value?: T, error?: Error, pending: boolean }}
 */
export function useAnswer(ask, subject, variant) {
  const [last, setLast] = useState(
    /** @type {{ subject?: unknown, variant?: unknown, value?: T, error?: Error }} */ ({}),
  );
  const queue = useRef(Promise.resolve());
  useEffect(() => {
    let wanted = true;
    queue.current = queue.current.then(async () => {
      if (!wanted) return;
      const outcome = await ask().then(
        (value) => ({ value }),
        (error) => ({ error }),
      );
      if (wanted) setLast({ subject, variant, ...outcome });
    });
    return () => {
      wanted = false;
    };
  }, [subject, variant]);
  if (last.subject !== subject) return { pending: true };
  return { value: last.value, error: last.error, pending: last.variant !== variant };
}

/** @param {Instance} instance @param {Built} built */
export function useRouting(instance, built) {
  const route = async () => withOverview(solver, instance, await routeOver(instance, built));
  return useAnswer(route, instance, built);
}
