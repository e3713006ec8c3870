/** @import { Instance } from "./types" */

const files = import.meta.glob("../../../examples/*.json", { eager: true, import: "default" });

export const FIRST_EXAMPLE = "first";

/** @type {Record<string, Instance>} By the name of the file. */
export const examples = Object.fromEntries(
  Object.entries(files).map(([path, example]) => [
    path.replace(/^.*\/|\.json$/g, ""),
    /** @type {Instance} */ (example),
  ]),
);
