// What a link holds. It has the version of its instance, so that a page which would pass over some
// of its fields, and solve another problem, refuses it.
import * as v from "valibot";
import { builtIn } from "../model/design.js";
import { versionFor } from "../model/network.js";
import { columns, fromColumns, keyOf, toColumns } from "./columns.js";
import * as field from "./fields.js";
import { fromFragment, STUDY_VERSION, toFragment } from "./fragment.js";
import { checked, parseJson, Refusal } from "./refusal.js";

/** @typedef {import("../model/types").Instance} Instance */
/** @typedef {v.InferOutput<typeof recipe>} Recipe */
/** @typedef {v.InferOutput<typeof moment>} Moment */
/** @typedef {Record<string, unknown>} PublishedExamples columns, by a key that is never reused */

/**
 * @typedef {object} Link
 * @property {string} solver the sender's version
 * @property {import("./fields.js").Focus} focus
 * @property {{instance: Instance} | {recipe: Recipe}} source
 * @property {import("./fields.js").StoredSettings} settings
 * @property {string[]} [notices] what the reading of the sender's file left out
 * @property {Moment | null} moment null if the sender had not run anything
 * @property {v.InferOutput<typeof others>} [before] the runs listed before that one
 * @property {v.InferOutput<typeof others>} [after] and those after it
 * @property {unknown} [study] see sent-study.js
 */

const MAX_OTHERS = 100;

const wideRecipe = {
  direction: v.optional(v.picklist(["one-way", "shared", "each-way"])),
  modules: v.optional(field.count),
  existing: v.optional(field.finite),
  required: v.optional(field.count),
  forbidden: v.optional(field.count),
  sites: v.optional(field.count),
  sources: v.optional(field.count),
  penalty: v.optional(v.boolean()),
};

const recipe = v.object({
  nodes: field.ordinal,
  arcs: field.ordinal,
  commodities: field.ordinal,
  costs: v.picklist(["fixed", "variable"]),
  capacity: v.picklist(["tight", "loose"]),
  seed: field.whole(0, 2 ** 32 - 1),
  version: field.whole(1),
  ...wideRecipe,
});

const moment = v.pipe(
  v.object({
    iteration: field.whole(0),
    of: field.whole(0),
    interrupted: v.optional(v.boolean(), false),
    lower: field.numberOrNull,
    upper: field.numberOrNull,
    ...field.built.entries,
  }),
  v.check(({ iteration, of }) => iteration <= of),
);

const others = v.pipe(
  v.array(v.object({ settings: field.settings, moment })),
  v.maxLength(MAX_OTHERS),
);

const content = v.object({
  solver: field.word,
  focus: field.focus,
  example: v.optional(field.word),
  recipe: v.optional(recipe),
  instance: v.optional(columns),
  notices: v.optional(field.notices),
  settings: field.settings,
  moment: v.optional(v.nullable(moment), null),
  before: v.optional(others),
  after: v.optional(others),
  study: v.optional(v.unknown()),
});

/**
 * @param {Link} link
 * @param {PublishedExamples} published
 * @returns {Promise<string>} the fragment, without its "#"
 */
export function writeLink(link, published) {
  const { solver, focus, source, notices, before, after, study } = link;
  const fields = {
    solver,
    focus,
    ...("recipe" in source ? source : shortestForm(source.instance, published)),
    notices: notices?.length ? notices : undefined,
    ...shortRun(link),
    before: before?.length ? before.map(shortRun) : undefined,
    after: after?.length ? after.map(shortRun) : undefined,
    study,
  };
  if (study) return toFragment(JSON.stringify(fields), STUDY_VERSION);
  if ("instance" in source) return toFragment(JSON.stringify(fields), versionFor(source.instance));
  const wide = Object.keys(wideRecipe).some((key) => key in source.recipe);
  return toFragment(JSON.stringify(fields), wide ? 2 : 1);
}

/** @param {Pick<Link, "settings" | "moment">} run */
const shortRun = ({ settings, moment }) => ({
  settings: field.withoutDefaults(settings),
  moment: moment ? { ...moment, interrupted: moment.interrupted || undefined } : undefined,
});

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

/** @param {Omit<import("../model/types").PackedDesign, "flows" | "cost"> | null} design @returns {field.StoredBuilt} */
export const storedBuilt = (design) => ({
  design: design?.open.join("") ?? null,
  modules: design?.modules?.map(({ arc, module, count }) => [arc, module, count]),
  open_nodes: design?.open_nodes,
  site_modules: design?.site_modules?.map(({ node, module, count }) => [node, module, count]),
});

/** The sender's design, if there was one. @param {field.StoredBuilt} stored @param {Instance} instance */
export function builtAt(
  { design, modules = [], open_nodes = [], site_modules = [] },
  { nodes, arcs },
) {
  if (design === null) return null;
  if (design.length !== arcs.length) throw new Refusal("damaged", "moment.design");
  if (!modules.every(([arc, module]) => arcs[arc - 1]?.modules?.[module - 1])) {
    throw new Refusal("damaged", "moment.modules");
  }
  if (open_nodes.some((node) => node > nodes.length)) {
    throw new Refusal("damaged", "moment.open_nodes");
  }
  if (!site_modules.every(([node, module]) => nodes[node - 1]?.modules?.[module - 1])) {
    throw new Refusal("damaged", "moment.site_modules");
  }
  return builtIn({
    open_arcs: [...design].flatMap((digit, index) => (digit === "1" ? [index + 1] : [])),
    modules: modules.map(([arc, module, count]) => ({ arc, module, count })),
    open_nodes,
    site_modules: site_modules.map(([node, module, count]) => ({ node, module, count })),
  });
}
