/** @import { Instance } from "./types" */

const files = import.meta.glob("../../../examples/*.json", { eager: true, import: "default" });

export const FIRST_EXAMPLE = "first";
/** It is not among `examples`: it is kept as tables, and opens with a study of its own. */
export const DEPOT_EXAMPLE = "depots";

/** @type {Record<string, Instance>} By the name of the file. */
export const examples = Object.fromEntries(
  Object.entries(files).map(([path, example]) => [
    path.replace(/^.*\/|\.json$/g, ""),
    /** @type {Instance} */ (example),
  ]),
);
