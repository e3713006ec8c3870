// The functions of the API. index.d.ts says what each does.
import { unwrap } from "./errors.js";
import { bytesOf, designFilesOf, filesOf, jsonBytes, withMappingFile } from "./input.js";
import { checkedAgainst, optionTypes } from "./options.js";
import { createPool } from "./pool.js";
import { runToEnd } from "./run.js";
import { studyFunctions } from "./studies.js";
import { template } from "./template.js";

/** @typedef {import("./core.js").Job} Job */

/** @param {Job} job */
const instanceIn = (job) => ({
  instance: JSON.parse(unwrap(job.write("json", false, false)).text),
  hash: unwrap(job.hash()),
});

/**
 * @param {() => Promise<import("./core.js").Core>} startCore
 * @returns {Promise<import("./index.js").Solver>}
 */
export async function solverOn(startCore) {
  const core = await startCore();
  const description = core.describe();
  const maxFileBytes = core.maxFileBytes();
  const withJob = createPool(startCore, core);
  const types = optionTypes(description.options);

  /** @type {<Options extends object>(command: keyof typeof types, options?: Options) => Options} */
  const checked = (command, options) => checkedAgainst(types[command], command, options);

  /**
   * As in `files.map(solver.read)`, a further argument need not be meant as options.
   * @param {"read" | "verify" | "preview" | "plan" | "overview"} command
   * @param {import("./index.js").InputOptions | undefined} options
   */
  const readOptions = (command, options) =>
    checked(command, typeof options === "number" ? undefined : options);

  /** As JSON, but for the installed design. @param {Record<string, any>} options */
  function changesIn({ installed, ...options }) {
    const given = description.options.changes
      .filter(({ name }) => name in options)
      .map(({ name }) => [name.replace(/[A-Z]/g, "_$&").toLowerCase(), options[name]]);
    if (given.length === 0 && installed === undefined) return undefined;
    return jsonBytes(Object.fromEntries(given), "the changes");
  }

  /**
   * Reads the input, makes the changes, and takes any design that the options have.
   * @template Value
   * @param {unknown} input
   * @param {import("./index.js").InputOptions & { start?: unknown, design?: unknown }} options
   * @param {(job: Job, reading: import("./core.js").Noticed & { format: string }) => Value} work
   */
  function withInstance(input, options, work) {
    const files = filesOf(input, maxFileBytes);
    const given = withMappingFile(options, maxFileBytes);
    const changes = changesIn(options);
    const [installed, design] = [options.installed, options.start ?? options.design].map((each) =>
      each === undefined ? undefined : designFilesOf(each, maxFileBytes),
    );
    return withJob(async (job) => {
      const reading = unwrap(job.read(files, given, changes, installed ?? []));
      if (design) reading.notices.push(...unwrap(job.takeDesign(design)));
      return work(job, reading);
    });
  }

  /**
   * @param {"solve" | "bound" | "evaluate"} goal
   * @param {unknown} input
   * @param {import("./index.js").RunOptions} options
   */
  async function run(goal, input, options) {
    const end = await withInstance(input, options, (job, { notices }) =>
      runToEnd(job, goal, options, notices, maxFileBytes),
    );
    if ("thrown" in end) throw end.thrown;
    return end.result;
  }

  return {
    ...description,
    template,
    ...studyFunctions({ types, maxFileBytes, withJob, withInstance }),

    solve: async (input, options) => run("solve", input, checked("solve", options)),

    bound: async (input, options) => run("bound", input, checked("bound", options)),

    evaluate: async (input, options) => run("evaluate", input, checked("evaluate", options)),

    async failures(input, options) {
      const given = checked("failures", options);
      const { table, notices } = await withInstance(input, given, (job, { notices }) => ({
        table: unwrap(job.failures(given.freeArcs === true)),
        notices: given.freeArcs ? notices : [...new Set([...notices, ...unwrap(job.freeArcs())])],
      }));
      for (const notice of notices) given.onNotice?.(notice);
      return JSON.parse(table);
    },

    async overview(input, design, options) {
      const claim = bytesOf(design) ?? jsonBytes(design, "the design");
      return withInstance(input, readOptions("overview", options), (job) =>
        JSON.parse(unwrap(job.overview(claim))),
      );
    },

    async rerouting(input, options) {
      const given = checked("rerouting", options);
      const failure = jsonBytes(given.failure, "the failure");
      const { figures, notices } = await withInstance(input, given, (job, { notices }) => ({
        figures: unwrap(job.rerouting(failure, given.freeArcs === true)),
        notices,
      }));
      for (const notice of notices) given.onNotice?.(notice);
      return JSON.parse(figures);
    },

    async verify(input, result, options) {
      const claim = bytesOf(result) ?? jsonBytes(result, "the result");
      const faults = await withInstance(input, readOptions("verify", options), (job) =>
        unwrap(job.verify(claim)),
      );
      return { valid: faults.length === 0, faults };
    },

    async read(input, options) {
      return withInstance(input, readOptions("read", options), (job, reading) => ({
        ...instanceIn(job),
        ...reading,
      }));
    },

    async preview(input, options) {
      const given = withMappingFile(readOptions("preview", options), maxFileBytes);
      const files = filesOf(input, maxFileBytes);
      return withJob((job) => {
        const found = unwrap(job.preview(files, given));
        return { ...found, ...(found.error ? { instance: null, hash: null } : instanceIn(job)) };
      });
    },

    async plan(input, result, options) {
      const claim = bytesOf(result) ?? jsonBytes(result, "the result");
      return withInstance(input, readOptions("plan", options), (job) => ({
        tables: unwrap(job.plan(claim)),
      }));
    },

    async route(input, options) {
      const given = checked("route", options);
      const openArcs = jsonBytes(given.openArcs, "openArcs");
      const more = jsonBytes(
        { modules: given.modules, open_nodes: given.openNodes, site_modules: given.siteModules },
        "the design",
      );
      return withInstance(input, given, (job) => JSON.parse(unwrap(job.route(openArcs, more))));
    },

    async convert(input, options) {
      const { to, weak = false, byOrigin = false, onNotice, ...rest } = checked("convert", options);
      const [reading, writing] = await withInstance(
        input,
        rest,
        (job, reading) => /** @type {const} */ ([reading, unwrap(job.write(to, weak, byOrigin))]),
      );
      for (const notice of [...reading.notices, ...writing.notices]) onNotice?.(notice);
      return writing.text;
    },

    async generate(options) {
      const { to = "json", onNotice, ...recipe } = checked("generate", options);
      const { text, notices } = await withJob((job) => {
        unwrap(job.generate(recipe));
        return unwrap(job.write(to, false, false));
      });
      for (const notice of notices) onNotice?.(notice);
      return text;
    },
  };
}
