// The fields that links, saved pages and results have in common.
import * as v from "valibot";
import { LONGEST_RULE } from "../model/rule.js";

/** The core's limit on arcs. Those on nodes and commodities are lower. */
const MAX_COUNT = 250_000;
const MAX_INT = 2 ** 31 - 1;

/** @param {number} least @param {number} most */
export const whole = (least, most = MAX_INT) =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));

export const finite = v.pipe(v.number(), v.finite());
export const numberOrNull = v.optional(v.nullable(finite), null);
export const count = whole(0, MAX_COUNT);
export const ordinal = whole(1, MAX_COUNT);
export const word = v.pipe(v.string(), v.regex(/^[\w.:+-]{1,80}$/));
/** What the sender was told when their file was read. */
export const notices = v.array(v.string());

/** What a design builds. Its flows are found again by whoever opens it. */
export const built = v.object({
  /** One character for each arc, "1" if the design opens it. */
  design: v.optional(v.nullable(v.pipe(v.string(), v.regex(/^[01]*$/))), null),
  /** Each is an arc, one of its modules, and how many the design buys. */
  modules: v.optional(v.array(v.tuple([ordinal, ordinal, finite]))),
  open_nodes: v.optional(v.array(ordinal)),
  /** As `modules`, with a site in place of the arc. */
  site_modules: v.optional(v.array(v.tuple([ordinal, ordinal, finite]))),
});

/** @typedef {v.InferOutput<typeof built>} StoredBuilt */

/** Where the sender was looking. A name that this version does not know is passed over. */
export const focus = v.object({
  language: word,
  view: v.optional(word),
  pane: v.optional(word),
  lesson: v.optional(v.object({ id: word, step: whole(0), file: v.optional(v.unknown()) })),
  desk: v.optional(
    v.object({ name: word, file: v.optional(v.unknown()), method: v.optional(word) }),
  ),
  line: v.optional(word),
  layer: v.optional(word),
  arc: v.optional(ordinal),
  commodity: v.optional(ordinal),
  failure: v.optional(ordinal),
  axis: v.optional(word),
  /** The runs that Compare sets side by side, by their places among those sent. */
  pair: v.optional(v.object({ left: v.optional(whole(0)), right: v.optional(whole(0)) })),
  /** The design in Try it. */
  board: v.optional(built),
});

/** @typedef {v.InferOutput<typeof focus>} Focus */

const fraction = v.pipe(v.number(), v.minValue(0), v.maxValue(1));

/**
 * What an absent setting means in version 1. These belong to the stored formats, so they stay as
 * they are when the solver's own defaults change.
 */
export const settings = v.object({
  method: word,
  time_limit: v.optional(v.nullable(v.pipe(finite, v.minValue(0))), null),
  iterations: v.optional(v.nullable(whole(0)), null),
  seed: v.optional(whole(0, 2 ** 32 - 1), 1),
  threads: v.optional(whole(1, 1024), 1),
  lambda: v.optional(fraction, 0.1),
  threshold: v.optional(fraction, 0.25),
  delta: v.optional(fraction, 0.05),
  round_every: v.optional(whole(1), 1),
  as_printed: v.optional(v.boolean(), false),
  formulation: v.optional(v.picklist(["path", "arc"]), "path"),
  perturbation: v.optional(v.boolean(), true),
  memory: v.optional(v.boolean(), true),
  rule: v.optional(v.pipe(v.string(), v.maxLength(LONGEST_RULE))),
  custom_rule: v.optional(v.literal(true)),
});

/** @typedef {v.InferOutput<typeof settings>} StoredSettings */

/** @param {StoredSettings} chosen */
export function withoutDefaults(chosen) {
  const defaults = Object(v.getDefaults(settings));
  return Object.fromEntries(
    Object.entries(chosen).filter(([name, value]) => value !== defaults[name]),
  );
}
