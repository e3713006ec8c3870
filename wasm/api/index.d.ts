// Arcs and commodities in lists count from 1. Arrays with one number for each arc are in file order.

/** Starts a solver. Each call gives one of its own, with its own memory. */
export function loadSolver(): Promise<Solver>;

export interface Solver {
  /** Looks for the cheapest design. Resolves for infeasible instances too: see `status`. */
  solve(input: Input, options?: SolveOptions): Promise<Result>;
  /** Computes a lower bound, and no design. */
  bound(input: Input, options: BoundOptions): Promise<Result>;
  /** Checks anyone's result against its instance, by plain arithmetic. */
  verify(input: Input, result: ClaimedResult | Data): Promise<Verdict>;
  read(input: Input): Promise<Reading>;
  /** The cheapest flows over a design of your own. */
  route(input: Input, options: RouteOptions): Promise<Routing>;
  convert(input: Input, options: ConvertOptions): Promise<string>;
  /** A seeded random instance that is feasible, as text. */
  generate(options: GenerateOptions): Promise<string>;

  readonly methods: readonly MethodEntry[];
  readonly relaxations: readonly MethodEntry[];
  /** What `convert` and `generate` can write. */
  readonly formats: readonly string[];
  readonly version: string;
  readonly generatorVersion: number;
}

/** What every function rejects with, unless one of your callbacks threw. */
export interface CapscaleError extends Error {
  /** "input": you can mend it. "solver": our fault or GLPK's; the next call is unaffected. */
  kind: "input" | "solver";
  place?: Place;
  /** What a run had found when the solver failed. */
  result?: Result;
}

/** Lines and columns count from 1; 0 means unknown. */
export interface Place {
  file: string;
  line: number;
  column: number;
  excerpt: string;
}

// Input

export type Data = string | ArrayBuffer | ArrayBufferView;

export interface InputFile {
  name?: string;
  data: Data;
}

/** Several files are the tables of one instance. The format is told from the content. */
export type Input = Data | Instance | InputFile | readonly InputFile[];

export interface Instance {
  format: "capscale-instance";
  version: 1;
  nodes: InstanceNode[];
  arcs: InstanceArc[];
  commodities: InstanceCommodity[];
}

export interface InstanceNode {
  name: string;
  x?: number;
  y?: number;
}

export interface InstanceArc {
  from: string;
  to: string;
  unit_cost: number;
  /** `null` for none. */
  capacity: number | null;
  fixed_cost: number;
  /** The exceptions to the arc's own cost and to "no limit". A limit of 0 is a ban. */
  by_commodity?: { commodity: number; unit_cost?: number; limit?: number | null }[];
}

export interface InstanceCommodity {
  origin: string;
  destination: string;
  demand: number;
}

export interface Reading {
  instance: Instance;
  format: string;
  /** What was ignored or assumed. */
  notices: string[];
  hash: string;
}

// Options. One that is `undefined` or `null` takes its default.

export interface MethodEntry {
  name: string;
  summary: string;
  /** The same for methods that take the same steps, such as "capacity-scaling". */
  algorithm: string;
  /** The options that it reads, beyond the two limits. */
  parameters: string[];
  /** The options that it runs with when given none. */
  defaults: MethodDefaults;
}

export interface MethodDefaults {
  timeLimit: number | null;
  iterations: number | null;
  seed: number;
  threads: number;
  lambda: number;
  threshold: number;
  delta: number;
  roundEvery: number;
  asPrinted: boolean;
  formulation: "path" | "arc";
  perturbation: boolean;
  memory: boolean;
}

export interface RunOptions {
  /** In seconds. */
  timeLimit?: number | null;
  iterations?: number | null;
  seed?: number;
  /** A solver has one thread, so only 1. For more, see `worker`. */
  threads?: number;
  lambda?: number;
  threshold?: number;
  delta?: number;
  roundEvery?: number;
  asPrinted?: boolean;
  formulation?: "path" | "arc";
  perturbation?: boolean;
  memory?: boolean;
  /** Ends the run with the best result so far. */
  signal?: AbortSignal;
  onIteration?: (row: DetailedIteration) => void;
  /** Adds `detail` to the rows given to `onIteration`. */
  detail?: boolean;
  /** Hears what the reader ignored or assumed. */
  onNotice?: (notice: string) => void;
  /** Gets the result so far, without its iterations, at each better design. */
  onDesign?: (result: Omit<Result, "iterations">) => void;
  /** Which of several cooperating runs this is, from 0. Each searches differently. */
  worker?: number;
  /** Polled between steps for the other runs' designs, which are verified and adopted. */
  peerDesigns?: () => readonly Design[] | null | undefined;
}

export interface SolveOptions extends RunOptions {
  /** A name in `methods`; "auto" by default. */
  method?: string;
}

export interface BoundOptions extends RunOptions {
  /** A name in `relaxations`. */
  relaxation: string;
}

export interface RouteOptions {
  openArcs: readonly number[];
}

export interface ConvertOptions {
  /** A name in `formats`. */
  to: string;
  /** Leaves the forcing rows out of an LP or MPS model. */
  weak?: boolean;
  /** Hears what the reader ignored and what the format cannot hold. */
  onNotice?: (notice: string) => void;
}

export interface GenerateOptions {
  nodes: number;
  arcs: number;
  commodities: number;
  /** Which costs dominate; "fixed" by default. */
  costs?: "fixed" | "variable";
  /** "loose" by default. */
  capacity?: "tight" | "loose";
  seed?: number;
  /** The generator's; a version's output never changes. */
  version?: number;
  /** "json" by default. */
  to?: string;
  /** Hears what the format cannot hold. */
  onNotice?: (notice: string) => void;
}

// Results

export interface Flow {
  commodity: number;
  arc: number;
  amount: number;
}

export interface Design {
  open_arcs: number[];
  flows: Flow[];
}

export interface Infeasibility {
  kind: "no_path" | "cut" | "bottleneck";
  commodities: number[];
  arcs: number[];
  demand: number;
  capacity: number;
  message: string;
}

export interface Settings {
  method: string;
  time_limit: number | null;
  iterations: number | null;
  seed: number;
  threads: number;
  lambda: number;
  threshold: number;
  delta: number;
  round_every: number;
  as_printed: boolean;
  formulation: "path" | "arc";
  perturbation: boolean;
  memory: boolean;
}

export type Status = "optimal" | "feasible" | "infeasible" | "unknown";

/** Where there is no design, `upper_bound` is `null`, and `open_arcs` and `flows` are empty. */
export interface Result extends Design {
  format: "capscale-result";
  version: 1;
  instance_hash: string;
  solver_version: string;
  method: string;
  /** Only from `bound`. */
  relaxation?: string;
  status: Status;
  upper_bound: number | null;
  lower_bound: number | null;
  /** (upper − lower) / upper. */
  gap: number | null;
  seconds: number;
  /** Ended by the clock or a signal, so another run may differ. */
  interrupted: boolean;
  infeasibility: Infeasibility | null;
  settings: Settings;
  iterations: Iteration[];
  /** Only in the page's downloads. */
  instance?: Instance;
}

export interface Iteration {
  iteration: number;
  phase: string;
  seconds: number;
  /** This iteration's LP or Lagrangian value, which need not be a bound. */
  relaxation: number | null;
  /** The best so far, like `upper_bound`. */
  lower_bound: number | null;
  /** The cost of the design tried. */
  candidate: number | null;
  upper_bound: number | null;
  outcome: "feasible" | "infeasible" | null;
  threshold: number | null;
  next_threshold: number | null;
}

export interface DetailedIteration extends Iteration {
  detail?: IterationDetail;
}

/** Each is `null` where the method has no such thing. */
export interface IterationDetail {
  openness: number[] | null;
  capacities: number[] | null;
  next_capacities: number[] | null;
  slopes: number[] | null;
  next_slopes: number[] | null;
  /** `flows`, summed on each arc. */
  loads: number[] | null;
  /** The relaxation's. */
  flows: Flow[] | null;
  /** The arcs of the design tried, before idle ones are closed. */
  tried: number[] | null;
  routed: (Design & { cost: number }) | null;
  infeasibility: Infeasibility | null;
}

export interface Routing extends Design {
  /** With the fixed costs of idle arcs too; `null` if the demands do not fit. */
  cost: number | null;
  infeasibility: Infeasibility | null;
}

/** The least that `verify` needs. It checks a result's other fields where they are given. */
export interface ClaimedResult extends Design {
  upper_bound: number | null;
}

export interface Verdict {
  valid: boolean;
  faults: string[];
}
