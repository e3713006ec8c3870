// What a link holds, version 1.
import * as v from "valibot";
import { columns, fromColumns, keyOf, toColumns } from "./columns.js";
import * as field from "./fields.js";
import { fromFragment, toFragment } from "./fragment.js";
import { checked, parseJson, Refusal } from "./refusal.js";

/** @typedef {import("capscale").Instance} Instance */
/** @typedef {v.InferOutput<typeof recipe>} Recipe */
/** @typedef {v.InferOutput<typeof moment>} Moment */
/** @typedef {Record<string, unknown>} PublishedExamples columns, by a key that is never reused */

/**
 * @typedef {object} Link
 * @property {string} solver the sender's version
 * @property {import("./fields.js").Focus} focus
 * @property {{instance: Instance} | {recipe: Recipe}} source
 * @property {import("./fields.js").StoredSettings} settings
 * @property {Moment | null} moment null if the sender had not run anything
 */

const recipe = v.object({
  nodes: field.ordinal,
  arcs: field.ordinal,
  commodities: field.ordinal,
  costs: v.picklist(["fixed", "variable"]),
  capacity: v.picklist(["tight", "loose"]),
  seed: field.whole(0, 2 ** 32 - 1),
  version: field.whole(1),
});

const moment = v.pipe(
  v.object({
    iteration: field.whole(0),
    of: field.whole(0),
    interrupted: v.optional(v.boolean(), false),
    lower: field.numberOrNull,
    upper: field.numberOrNull,
    /** One character for each arc, "1" if the best design opens it. */
    design: v.optional(v.nullable(v.pipe(v.string(), v.regex(/^[01]*$/))), null),
  }),
  v.check(({ iteration, of }) => iteration <= of),
);

const content = v.object({
  solver: field.word,
  focus: field.focus,
  example: v.optional(field.word),
  recipe: v.optional(recipe),
  instance: v.optional(columns),
  settings: field.settings,
  moment: v.optional(v.nullable(moment), null),
});

/**
 * @param {Link} link
 * @param {PublishedExamples} published
 * @returns {Promise<string>} the fragment, without its "#"
 */
export function writeLink({ solver, focus, source, settings, moment }, published) {
  const fields = {
    solver,
    focus,
    ...("recipe" in source ? source : shortestForm(source.instance, published)),
    settings: field.withoutDefaults(settings),
    moment: moment ? { ...moment, interrupted: moment.interrupted || undefined } : undefined,
  };
  return toFragment(JSON.stringify(fields));
}

/**
 * @param {string} fragment
 * @param {PublishedExamples} published
 * @returns {Promise<Link>}
 */
export async function readLink(fragment, published) {
  const fields = checked(content, parseJson(await fromFragment(fragment)));
  const { example, recipe, instance, ...rest } = fields;
  if (recipe) return { ...rest, source: { recipe } };
  if (instance) return { ...rest, source: { instance: fromColumns(instance) } };
  if (example === undefined) throw new Refusal("damaged", "instance");
  if (!Object.hasOwn(published, example)) throw new Refusal("newer");
  return { ...rest, source: { instance: fromColumns(checked(columns, published[example])) } };
}

/**
 * @param {Instance} instance
 * @param {PublishedExamples} published
 */
function shortestForm(instance, published) {
  const table = toColumns(instance);
  const example = keyOf(table, published);
  return example === undefined ? { instance: table } : { example };
}

/** @param {string} digits @param {number} arcCount */
export function openArcsOf(digits, arcCount) {
  if (digits.length !== arcCount) throw new Refusal("damaged", "moment.design");
  return [...digits].flatMap((digit, index) => (digit === "1" ? [index + 1] : []));
}
