import type { Design, GenerateOptions, ReadOptions, Status } from "capscale";

export type { Design };

export type SolverName =
  | "native"
  | "wasm"
  | "native-scalar"
  | "wasm-scalar"
  | "highs"
  | "highs-native"
  | "scip"
  | "cbc"
  | "glpk";

export interface Instance {
  set: string;
  name: string;
  file: string;
  commodities: number;
  arcs?: number;
  /** The size of a published file. */
  bytes?: number;
  /** Its group in a comparison's summary. */
  family?: string;
  bestKnown: number | null;
  /** Who found that cost, where the suite shows it. */
  knownFrom?: string;
  /** Absent for an instance that is known to be feasible. */
  feasibility?: "infeasible" | "unknown";
  /** Makes the file from another, with these options of `convert`. */
  madeFrom?: { file: string; options: Record<string, unknown> };
  /** Makes the file, if it is not one of the published ones. */
  recipe?: GenerateOptions;
  /** How to read the file. */
  reading?: ReadOptions;
}

/** The API's options. With `relaxation`, the job is a `bound`. */
export interface JobOptions {
  method?: string;
  relaxation?: string;
  formulation?: string;
  iterations?: number;
  threads?: number;
  /** Peers only: the model with flows grouped by origin, in place of the strong one. */
  byOrigin?: boolean;
  /** Peers only: the model with a flow for each sink, in place of one for each product. */
  bySink?: boolean;
  /** WebAssembly only: runs made first in the same process, and not measured. */
  rehearsals?: number;
}

export interface Job {
  solver: SolverName;
  instance: Instance;
  /** In seconds. */
  limit: number;
  /** Peers keep their own default. */
  seed?: number;
  options?: JobOptions;
}

export type Improvement = [seconds: number, cost: number];

/** What a solver claims, not yet verified. */
export interface Claim extends Design {
  status: Status;
  upper_bound: number | null;
  lower_bound: number | null;
  /** By the solver's own clock, which leaves out the reading of the model where it can. */
  seconds: number;
  improvements: Improvement[];
}

export interface Command {
  words: string[];
  /** What the process printed, as a claim. Throws if it failed. */
  claim(ending: Ending): Claim;
}

export interface Solver {
  label: string;
  ours: boolean;
  /** Names the build: a peer's version, or the hash of our own files. Null if it is absent. */
  build(): string | null;
  /** Builds what `./dev build` does not. */
  prepare?(): void;
  /** Writes what the process reads into `scratch`, before the clock starts. */
  command(job: Job, scratch: string): Command;
}

export interface Ending {
  status: number | null;
  killed: boolean;
  /** Standard output, with the time at which each line arrived. */
  lines: { seconds: number; text: string }[];
  errors: string;
  seconds: number;
  megabytes: number;
}

/** A line of the results file, beside its format's version and its job's key. */
export interface Measurement {
  /** "killed": far past its limit. "failed": it crashed, or its claim is wrong; see `fault`. */
  status: Status | "killed" | "failed";
  fault: string | null;
  /** Of a verified design. */
  cost: number | null;
  lowerBound: number | null;
  seconds: number;
  /** The whole process: starting, reading, solving and printing. */
  wallSeconds: number;
  megabytes: number;
  improvements: Improvement[];
  build: string | null;
  commit: string;
}

export type Run = Job & Measurement;

export interface Plan {
  /** The feasible published instances. */
  instances: Instance[];
  /** SNDlib's, which are looked for only when a suite asks. */
  networks(): Instance[];
  /** Likewise the classic special cases. */
  classics(): Instance[];
  /** Likewise those that come with rules. */
  rules(): Instance[];
  seeds: number[];
}

export interface Suite {
  about: string;
  /** Its seeds unless the user names others; `[1]` if absent. */
  seeds?: number[];
  /** A picture of its runs, as SVG. */
  plot?: { title: string; draw(runs: Run[]): string };
  jobs(plan: Plan): Job[];
  /** Markdown, from whichever of the jobs have been run. */
  report(runs: Run[], jobs: Job[]): string;
}
