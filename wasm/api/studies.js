// The functions of the API for studies. index.d.ts says what each does.
import { asCapscaleError, errorOf, shown, unwrap } from "./errors.js";
import { bytesOf, filesOf, jsonBytes, utf8 } from "./input.js";
import { callback, checkedAgainst, list, required, text, type } from "./options.js";
import { runToEnd } from "./run.js";

/** @param {any} notice */
const isNotice = (notice) => typeof (notice?.text ?? notice) === "string";

/** @typedef {import("./index.js").Solver} Solver */
/** @typedef {import("./index.js").VariantResult} VariantResult */
/** @typedef {import("./index.js").StudyVariant} StudyVariant */
/** @typedef {import("./core.js").Job} Job */

/**
 * What the solver lends to these functions.
 * @typedef {object} Means
 * @property {ReturnType<typeof import("./options.js").optionTypes>} types
 * @property {number} maxFileBytes
 * @property {ReturnType<typeof import("./pool.js").createPool>} withJob
 * @property {<Value>(input: unknown, options: import("./index.js").ReadOptions,
 *   work: (job: Job, reading: import("./core.js").Noticed) => Value) => Promise<Value>} withInstance
 */

/** @param {Means["types"]} types */
function studyOptionTypes({ preview: reading, solve }) {
  const { timeLimit, iterations, seed, signal, onNotice } = /** @type {any} */ (solve);
  const run = { timeLimit, iterations, seed, signal, onNotice, ...reading };
  const study = type("a study, or its JSON as text or bytes", (value) => !Array.isArray(value));
  const variant = type("an object", (value) => typeof value === "object");
  return {
    compare: { study: required(study), onVariant: callback, ...run },
    solveVariant: {
      variant: required(variant),
      earlier: list,
      onIteration: callback,
      onDesign: callback,
      ...run,
    },
    report: {
      variants: required(
        type("a list of results", (value) => value?.length > 0 && list.accepts(value)),
      ),
      title: text,
      source: text,
      date: text,
      notices: type("a list of notices", (value) => Array.isArray(value) && value.every(isNotice)),
      language: text,
      translate: callback,
      outlines: callback,
      ...reading,
    },
  };
}

/**
 * Each as JSON, without the members that the core would only skip.
 * @param {readonly any[]} results
 * @param {string[]} keys
 */
function membersOf(results, keys) {
  return Array.from(results, (result) =>
    jsonBytes(Object.fromEntries(keys.map((key) => [key, result?.[key]])), "a result"),
  );
}

const DESIGN_KEYS = ["open_arcs", "modules", "open_nodes", "site_modules"];
const FIGURE_KEYS = [
  "variant",
  "state",
  "upper_bound",
  "lower_bound",
  "gap",
  "overview",
  "changes",
];

/** @type {(variant: StudyVariant, state: VariantResult["state"]) => VariantResult} */
const withoutResult = (variant, state) => ({
  name: variant.name,
  state,
  variant,
  status: "unknown",
  upper_bound: null,
  lower_bound: null,
  gap: null,
});

/**
 * @param {Means} means
 * @returns {Pick<Solver, "compare" | "report" | "variants" | "solveVariant" | "comparison">}
 */
export function studyFunctions({ types, maxFileBytes, withJob, withInstance }) {
  const own = studyOptionTypes(types);

  /** @type {<Options extends object>(command: keyof typeof own, options: Options) => Options} */
  const checked = (command, options) => checkedAgainst(own[command], command, options);

  /** @type {Solver["variants"]} */
  async function variants(study) {
    const data = bytesOf(study) ?? jsonBytes(study, "the study");
    const [file] = filesOf({ name: "the study", data }, maxFileBytes);
    return withJob((job) => JSON.parse(unwrap(job.variants(file))));
  }

  /** @type {Solver["comparison"]} */
  async function comparison(results) {
    if (!Array.isArray(results))
      throw errorOf("input", `comparison needs a list of results, not ${shown(results)}`);
    const figures = membersOf(results, ["name", ...FIGURE_KEYS]);
    return withJob((job) => JSON.parse(unwrap(job.comparison(figures))));
  }

  /** @type {Solver["solveVariant"]} */
  async function solveVariant(input, options) {
    const { variant, earlier = [], ...given } = checked("solveVariant", options);
    const asked = jsonBytes(variant, "the variant");
    const designs = membersOf(earlier, ["name", "upper_bound", "changes", ...DESIGN_KEYS]);
    /** @type {any} */
    let end;
    try {
      await withInstance(input, given, async (job, { notices }) => {
        unwrap(job.takeVariant(asked, designs));
        end = await runToEnd(job, "variant", /** @type {any} */ (given), notices, maxFileBytes);
        // The pool then drops this core, whose memory may have run out.
        if (end.result?.state === "failed") throw errorOf("solver", "the variant failed");
      });
    } catch (cause) {
      /** @type {Error & { kind: string, result?: any }} */
      const { kind, message, result } = asCapscaleError(cause);
      if (kind !== "solver") throw cause;
      const known = result ?? withoutResult(variant, "failed");
      end ??= { result: { ...known, state: "failed", error: { message } } };
    }
    if ("thrown" in end) throw end.thrown;
    return end.result;
  }

  /** @type {Solver["compare"]} */
  async function compare(input, options) {
    const { study, onVariant, onNotice, ...given } = checked("compare", options);
    /** @type {VariantResult[]} */
    const earlier = [];
    for (const variant of await variants(study)) {
      const isFirst = earlier.length === 0;
      const result =
        !isFirst && given.signal?.aborted
          ? withoutResult(variant, "stopped")
          : await solveVariant(input, { ...given, variant, earlier, ...(isFirst && { onNotice }) });
      earlier.push(result);
      onVariant?.(result);
    }
    return { variants: earlier, comparison: await comparison(earlier) };
  }

  /** @type {Solver["report"]} */
  async function report(input, options) {
    const { variants, title, source, date, notices, language, translate, outlines, ...given } =
      checked("report", options);
    const results = Array.from(variants, (result) => jsonBytes(result, "a result"));
    /** @type {{ thrown: unknown } | undefined} */
    let failure;

    /**
     * A callback's exception must not unwind the core, so it waits until the core has returned.
     * @template Value
     * @param {() => Value} call
     * @param {Value} otherwise
     */
    function guarded(call, otherwise) {
      try {
        return failure ? otherwise : call();
      } catch (thrown) {
        failure = { thrown };
        return otherwise;
      }
    }

    const nothing = new Uint8Array();
    const wording = {
      title: utf8(title ?? ""),
      source: utf8(source ?? ""),
      date: utf8(date ?? ""),
      notices: (notices ?? []).map((notice) =>
        utf8(typeof notice === "string" ? notice : (translate?.(notice) ?? notice.text)),
      ),
      language: utf8(language ?? "en"),
      translate:
        translate &&
        ((/** @type {any} */ message) => guarded(() => utf8(translate(message)), nothing)),
      outlines:
        outlines &&
        ((/** @type {number[]} */ ...[meridian, x, y, perDegree, width, height]) =>
          guarded(
            () => {
              const view = { meridian, origin: { x, y }, perDegree };
              const { land, borders } = outlines(view, [
                [0, 0],
                [width, height],
              ]);
              return { land: utf8(land ?? ""), borders: utf8(borders ?? "") };
            },
            { land: nothing, borders: nothing },
          )),
    };
    const made = await withInstance(input, given, (job) => unwrap(job.report(results, wording)));
    if (failure) throw failure.thrown;
    return made;
  }

  return { compare, report, variants, solveVariant, comparison };
}
