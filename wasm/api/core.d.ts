// The compiled core: ../bindings, as ../pack.js wraps it. None of this is public.
import type { Coded, Letter, PlanTable, Preview, Report, Solver } from "./index.js";

export const gzippedBinary: string;
/** Runs Emscripten's loader, which adds the members of `Core` to its argument. */
export function initialise(module: object): void;

export interface Core {
  Job: new () => Job;
  describe(): Pick<
    Solver,
    | "methods"
    | "relaxations"
    | "options"
    | "formats"
    | "meanings"
    | "meaningsOf"
    | "version"
    | "generatorVersion"
  >;
  bytesInUse(): number;
  maxFileBytes(): number;
}

export type Files = { name: Uint8Array; data: Uint8Array }[];

export interface Noticed {
  notices: string[];
  codedNotices: Coded[];
}

/** Text goes in as UTF-8. Designs, rows and results cross as JSON. */
export interface Job {
  /** `changes` is a JSON object in snake case, but for the `installed` design. */
  read(
    files: Files,
    options: object,
    changes: Uint8Array | undefined,
    installed: Files,
  ): (Noticed & { format: string }) | Error;
  preview(files: Files, options: object): Omit<Preview, "instance" | "hash"> | Error;
  plan(result: Uint8Array): PlanTable[] | Error;
  generate(options: object): undefined | Error;
  hash(): string | Error;
  write(format: string, weak: boolean, byOrigin: boolean): (Noticed & { text: string }) | Error;
  verify(result: Uint8Array): string[] | Error;
  route(openArcs: Uint8Array, more: Uint8Array): string | Error;
  /** Neither `onIteration` nor `options.rule` may throw. */
  start(
    boundOnly: boolean,
    options: object,
    onIteration: ((row: string) => void) | undefined,
  ): undefined | Error;
  /** Reads a design for the next three functions. It gives any new notices, like the next. */
  takeDesign(files: Files): string[] | Error;
  /** Notices on the arcs that cost nothing, and that the design leaves out. */
  freeArcs(): string[] | Error;
  /** Routes it for the run that has been started. */
  adoptDesign(isStart: boolean): string[] | Error;
  /** In place of `start`. */
  startEvaluation(options: object): undefined | Error;
  failures(withFreeArcs: boolean): string | Error;
  overview(design: Uint8Array): string | Error;
  /** Of the design that was taken. */
  rerouting(failure: Uint8Array, withFreeArcs: boolean): string | Error;
  variants(study: Files[0]): string | Error;
  comparison(results: Uint8Array[]): string | Error;
  /** Its texts are bytes, and its callbacks may not throw. */
  report(results: Uint8Array[], wording: object): Report | Error;
  takeVariant(variant: Uint8Array, earlier: Uint8Array[]): undefined | Error;
  /** In place of `start`, for the variant that was taken. `result` then gives a VariantResult. */
  startVariant(
    options: object,
    onIteration: ((row: string) => void) | undefined,
  ): undefined | Error;
  /** Whether there is more to do. */
  step(): boolean | Error;
  stop(): void;
  adopt(design: Uint8Array): undefined | Error;
  receive(letter: Uint8Array): undefined | Error;
  /** Those written since the last call. */
  letters(): Letter[] | Error;
  /** Infinity until there is a design. */
  upperBound(): number;
  result(withIterations: boolean): string | Error;
  delete(): void;
}
