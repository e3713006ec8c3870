// Nodes, arcs and commodities in lists count from 1. Arrays by arc are in file order.

/** Starts a solver. Each call gives one of its own, with its own memory. */
export function loadSolver(): Promise<Solver>;

export interface Solver {
  /** Looks for the cheapest design. Resolves for infeasible instances too: see `status`. */
  solve(input: Input, options?: SolveOptions): Promise<Result>;
  /** Computes a lower bound, and no design. */
  bound(input: Input, options: BoundOptions): Promise<Result>;
  /** The best routing over exactly one design. The status and the bounds are of that design alone. */
  evaluate(input: Input, options: EvaluateOptions): Promise<Result>;
  /** What each single failure would do to a design. */
  failures(input: Input, options: FailureOptions): Promise<FailureTable>;
  /** Checks anyone's result against its instance, by plain arithmetic. */
  verify(input: Input, result: ClaimedResult | Data, options?: InputOptions): Promise<Verdict>;
  /** Call it as `read<WideInstance>` where a commodity may have sources and sinks. */
  read<Read extends WideInstance = Instance>(
    input: Input,
    options?: InputOptions,
  ): Promise<Reading<Read>>;
  /** What files are taken for, and what must be asked. A fault in them is its `error`. */
  preview(input: Input, options?: ReadOptions): Promise<Preview>;
  /** A result as tables, under your own names and ids. Rejects one that `verify` would. */
  plan(input: Input, result: ClaimedResult | Data, options?: InputOptions): Promise<Plan>;
  /** The cheapest flows over a design of your own. */
  route(input: Input, options: RouteOptions): Promise<Routing>;
  convert(input: Input, options: ConvertOptions): Promise<string>;
  /** A seeded random instance that is feasible, as text. */
  generate(options: GenerateOptions): Promise<string>;

  /** The costs, loads and capacities of a design with its flows. It verifies nothing. */
  overview(input: Input, design: Design, options?: InputOptions): Promise<Overview>;
  /** The same in one failure, with the cheapest of the reroutings that serve the most demand. */
  rerouting(input: Input, options: ReroutingOptions): Promise<Overview>;

  /** Solves the variants of a study in turn. One that is infeasible or fails is a row, not an error. */
  compare(
    input: Input,
    options: CompareOptions,
  ): Promise<{ variants: VariantResult[]; comparison: ComparisonRow[] }>;
  /** A study's report, workbook and GeoJSON. Each design is verified first. */
  report(input: Input, options: ReportOptions): Promise<Report>;
  /** The three steps of `compare`, for sharing a study among workers. This one expands the sweeps. */
  variants(study: Study | Data): Promise<StudyVariant[]>;
  solveVariant(input: Input, options: VariantOptions): Promise<VariantResult>;
  /** The first is the baseline. It reads only the names, states, bounds, `variant` and `overview`. */
  comparison(variants: readonly VariantResult[]): Promise<ComparisonRow[]>;

  readonly methods: readonly MethodEntry[];
  readonly relaxations: readonly MethodEntry[];
  /** The options of runs, of `generate` and the changes that the command line has too, for building forms. */
  readonly options: {
    run: readonly OptionEntry[];
    generate: readonly OptionEntry[];
    changes: readonly ChangeEntry[];
  };
  /** What `convert` and `generate` can write. */
  readonly formats: readonly string[];
  /** What `columns` can say that a column means. */
  readonly meanings: readonly string[];
  /** What the columns of each kind of table can mean in a mapping. */
  readonly meaningsOf: Readonly<Record<TableKind, readonly string[]>>;
  /** CSV tables to fill in. */
  readonly template: string;
  readonly version: string;
  readonly generatorVersion: number;
}

/** What every function rejects with, unless one of your callbacks threw. */
export interface CapscaleError extends Error {
  /** "input": you can mend it. "solver": our fault or GLPK's; the next call is unaffected. */
  kind: "input" | "solver";
  place?: Place;
  /** Where the core refused the input. */
  coded?: Coded;
  /** What a run had found when the solver failed. */
  result?: Result;
}

/**
 * A message taken apart, to say it in another language. A string is a name or a number. The code
 * "term" is a fixed phrase, known by its text, and "list" joins its parameters with commas. A code
 * that starts with "place." says where its first parameter applies.
 */
export type Coded = string | { code: string; text: string; parameters: Coded[] };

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

/** Several files are the parts of one instance. The format is told from the content. */
export type Input = Data | WideInstance | InputFile | readonly InputFile[];

/** What files do not say themselves. Every function that takes an input takes these. */
export interface ReadOptions {
  /** For an SNDlib network without its model file, as "U-U-M-N-C-A-N-N". */
  sndlibModel?: string;
  /** A heading, or a `PreviewColumn.key`, and one of `meanings`. "capacity*1000" also scales it. */
  columns?: Record<string, string>;
  /** For links that are marked two-way without saying how, or for all if none is marked. */
  twoWay?: "shared" | "each-way";
  /** TNTP: fixed costs are this many times the free-flow time. */
  fixedCostFactor?: number;
  /** TNTP: multiplies the capacities. 0 ignores them. */
  capacityFactor?: number;
  /** Answers to the questions that no heading settles, each under the name that its question gives. */
  answers?: Record<string, string>;
  /** Or its JSON. With one, nothing about tables is guessed. */
  mapping?: Mapping | Data | InputFile;
}

/** Where tables stand in files, and what they mean. docs/mapping.md describes each key. */
export interface Mapping {
  format: "capscale-mapping";
  version: 1;
  tables: MappedTable[];
  two_way?: "shared" | "each-way";
  /** The nodes with these roles supply every commodity, each up to its capacity. */
  sources?: string[];
  /** The share of each link's capacity that may be used. */
  utilisation?: number;
  /** The guesser's questions. A mapping that has any is not read. */
  open?: string[];
}

export type TableKind =
  | "arcs"
  | "demands"
  | "nodes"
  | "supplies"
  | "by_commodity"
  | "modules"
  | "lanes"
  | "limits"
  | "failures";

export interface MappedTable {
  /** Unique. It is also the role of the table's nodes. */
  name?: string;
  /** "nothing" leaves the table out. One that `extends` another needs none. */
  describes?: TableKind | "nothing";
  file?: string;
  sheet?: string;
  /** As "B3:F20", or "B3:F" to the end. Without one, the table is a single record of constants. */
  range?: string;
  layout?: Layout;
  header?: boolean;
  separator?: string;
  /** Rows that hold no records, by their first filled cell or by their numbers. */
  skip?: (string | number)[];
  skip_zeros?: boolean;
  /** The name of an earlier table whose records gain this one's columns. */
  extends?: string;
  decimal_mark?: "." | ",";
  separate?: boolean;
  lists_all?: boolean;
  built?: boolean;
  two_way?: boolean;
  covers?: string[];
  reason?: string;
  columns?: MappedColumn[];
}

export type Layout = "list" | "transposed" | "matrix";

export interface MappedColumn {
  /** A column's letters, the row of a transposed table, or a matrix's "header" or "cells". */
  at?: string | number;
  heading?: string;
  /** In place of `at`: the same in every record. */
  value?: string | number;
  /** In place of `at`: the number that follows this text in a note, in another file or sheet if given. */
  after?: string;
  file?: string;
  sheet?: string;
  /** That end of a cell such as "A->B". */
  end?: 1 | 2;
  /** One of the table's `meaningsOf`. */
  meaning?: string;
  unit?: string;
  factor?: number;
  /** What an empty cell stands for. */
  empty?: number | string;
  per_distance?: boolean;
  /** A unit cost that is for all the demand of the arc's destination. */
  for_whole_demand?: boolean;
  /** The heading of another column, which multiplies this one. */
  times?: string;
  product?: string;
  lists_products?: boolean;
  size?: number;
  refers_to?: string | string[];
  numbered_from?: number;
  replace?: Record<string, string>;
  only?: string[];
  reason?: string;
}

/** Changes to the network that was read. Its nodes, arcs and commodities keep their numbers. */
export interface Changes {
  /** Sites and arcs to require. A name is a node's name, an arc's id, or "FROM->TO". */
  open?: string | readonly string[];
  /** Nodes and arcs to forbid. */
  close?: string | readonly string[];
  /** Multiplies every demand. Supplies stay. */
  demandFactor?: number;
  minSites?: number;
  maxSites?: number;
  /** Limits the cost of everything that is built. */
  budget?: number;
  /** For every node where a demand ends. */
  singleSource?: boolean;
  /** For every commodity. */
  singlePath?: boolean;
  /** "each-arc", "each-site", or the name of a node or an arc, as for `close`. */
  survive?: string | readonly string[];
  /** In km. Forbids longer arcs into nodes where a demand ends. */
  maxDistance?: number;
  /** Takes a design as built and paid for, so that the result is the upgrade. */
  installed?: DesignInput;
}

export interface InputOptions extends ReadOptions, Changes {}

/** What a design builds. */
export type Building = Partial<
  Pick<Design, "open_arcs" | "modules" | "open_nodes" | "site_modules">
>;

/** A result or its four lists, a plan, or files: a result, a workbook or the plan's CSV tables. */
export type DesignInput = Building | Plan | Data | InputFile | readonly InputFile[];

/** Any instance at all. */
export type WideInstance = Instance<InstanceCommodity | SourcedCommodity>;

export interface Instance<Commodity = InstanceCommodity> {
  format: "capscale-instance";
  /** A field marked "2" or "3" needs that version. An instance is written in the oldest that will do. */
  version: 1 | 2 | 3;
  /** Says that `x` is the longitude and `y` the latitude. */
  coordinates?: "geographic";
  /** As in "EUR/year" and "t". They only label the report. */
  units?: { money?: string; quantity?: string };
  nodes: InstanceNode[];
  arcs: InstanceArc[];
  commodities: Commodity[];
  /** 3. */
  limits?: InstanceLimit[];
  /** 3. The design must survive each, one at a time. "each-arc" is one failure for each arc, in order. */
  failures?: InstanceFailure[] | "each-arc";
}

/** It covers the listed arcs and the sites among the listed nodes, or with neither list, all of them. */
export interface InstanceLimit {
  name?: string;
  arcs?: number[];
  nodes?: string[];
  /** Required ones count. */
  min_open?: number;
  max_open?: number | null;
  /** Of their fixed costs and modules. */
  max_cost?: number | null;
}

/** The arcs carry nothing, and nothing may start, pass or end at the nodes. */
export interface InstanceFailure {
  name?: string;
  arcs?: number[];
  nodes?: string[];
}

export interface InstanceNode {
  /** Your own, as on arcs and commodities. It only labels the plan. */
  id?: string;
  name: string;
  x?: number;
  y?: number;
  /** 2. Makes it a site: nothing may start, pass or end here unless it is opened. */
  fixed_cost?: number;
  /** 2. Of all flow that leaves on arcs, plus all that is delivered here. */
  capacity?: number | null;
  /** 3. Makes it a site, whose `fixed_cost` is then 0 by default. */
  status?: "candidate" | "required" | "forbidden";
  /** 3. Sizes, as on arcs. They make it a site, whose own `capacity` is then 0 by default. */
  modules?: { capacity: number | null; cost: number }[];
  /** 3. Of all kinds together. */
  max_modules?: number | null;
  /** 3. All flow that enters it, of every commodity, arrives over one arc. */
  single_source?: boolean;
  /** A site of today's network. It only labels the plan. */
  open_today?: boolean;
}

export interface InstanceArc {
  id?: string;
  from: string;
  to: string;
  unit_cost: number;
  /** `null` for none. */
  capacity: number | null;
  fixed_cost: number;
  /** In km, for the plan and for `maxDistance`. */
  distance?: number;
  /** The part of the unit cost that is production or handling, or one for each commodity. A label only. */
  node_cost?: number | number[];
  /** The exceptions to the arc's own cost and to "no limit". A limit of 0 is a ban. */
  by_commodity?: { commodity: number; unit_cost?: number; limit?: number | null }[];
  /** 2. "shared": both directions together fit the capacity. "each-way": each has all of it. */
  direction?: "one-way" | "shared" | "each-way";
  /** 2. There at no charge, open or not. `null` for no limit. */
  existing_capacity?: number | null;
  /** 2. */
  status?: "candidate" | "required" | "forbidden";
  /** 2. An open arc may buy any whole number of each. */
  modules?: { capacity: number | null; cost: number }[];
  /** 2. Of all kinds together. */
  max_modules?: number | null;
}

export interface InstanceCommodity {
  id?: string;
  origin: string;
  destination: string;
  demand: number;
  /** 2. Demand may go unserved at this cost a unit. */
  penalty?: number;
  /** 3. The whole demand takes one path. With a penalty, it is served wholly or not at all. */
  single_path?: boolean;
}

/** 2. Each sink must get its amount, from any of the sources. */
export interface SourcedCommodity {
  id?: string;
  /** Each gives at most its amount; `null` for no limit. */
  sources: { node: string; amount: number | null }[];
  /** A sink's own `penalty` needs version 3, and takes the place of the commodity's. */
  sinks: { node: string; amount: number; penalty?: number }[];
  penalty?: number;
}

export interface Reading<Read = Instance> {
  instance: Read;
  format: string;
  /** What was ignored or assumed. */
  notices: string[];
  codedNotices: Coded[];
  hash: string;
}

// Options. One that is `undefined` or `null` takes its default.

export interface OptionEntry {
  name: string;
  kind: "number" | "whole" | "seed" | "switch" | "choice";
  required: boolean;
  default: number | boolean | string | null;
  choices: string[];
  /** `null` where the range depends on other options. */
  min: number | null;
  max: number | null;
}

export interface ChangeEntry extends Omit<OptionEntry, "kind"> {
  /** "names" is a list, of `choices` if there are any. */
  kind: "number" | "whole" | "switch" | "names" | "design";
}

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

export interface RunOptions extends InputOptions {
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
  /** Polled between steps for designs to verify and adopt. One without `flows` is routed first. */
  peerDesigns?: () => readonly (Building & Partial<Design>)[] | null | undefined;
  /** Gets what this run has for another, so that they share the proof. Deliver it unchanged. */
  onLetter?: (letter: Letter) => void;
  /** Polled between steps for the messages that have come for this run. */
  peerLetters?: () => readonly Letter[] | null | undefined;
}

export interface Letter {
  /** The `worker` that it is for. */
  to: number;
  bytes: Uint8Array;
}

export interface SolveOptions extends RunOptions {
  /** A name in `methods`; "auto" by default. */
  method?: string;
  /** If it is feasible, the run never ends dearer. If not, a notice says why. */
  start?: DesignInput;
  /**
   * For "strong" and "weak": an arc's next scaled capacity, in place of the paper's
   * `lambda * capacity * openness + (1 - lambda) * capacity`. It is held between a millionth of the
   * true capacity (or of the total demand, if less) and all of it.
   * A value that is negative or not finite rejects the call.
   */
  nextCapacity?: (arc: ScaledArc) => number;
}

export interface ScaledArc {
  arc: number;
  /** As scaled for this iteration. */
  capacity: number;
  trueCapacity: number;
  /** The arc's y in this iteration's LP, which passes 1 where the load passes `capacity`. */
  openness: number;
  load: number;
  lambda: number;
  /** From 1. */
  iteration: number;
}

export interface BoundOptions extends RunOptions {
  /** A name in `relaxations`. */
  relaxation: string;
}

export interface DesignOptions extends InputOptions {
  design: DesignInput;
  /** Hears what the readers ignored or assumed. */
  onNotice?: (notice: string) => void;
}

export interface FailureOptions extends DesignOptions {
  /** Flow may also use the arcs that cost nothing to build, as in a study. They get no rows. */
  freeArcs?: boolean;
}

/** The limits hold for the search that single paths and single sources need. */
export interface EvaluateOptions
  extends DesignOptions,
    Pick<RunOptions, "timeLimit" | "iterations" | "seed" | "signal"> {}

export interface RouteOptions extends InputOptions {
  /** Required arcs are opened and forbidden ones closed, whatever this says. */
  openArcs: readonly number[];
  modules?: Design["modules"];
  openNodes?: readonly number[];
  siteModules?: Design["site_modules"];
}

export interface ConvertOptions extends InputOptions {
  /** A name in `formats`. */
  to: string;
  /** Leaves the forcing rows out of an LP or MPS model. */
  weak?: boolean;
  /** Gives an LP or MPS model one flow for all the commodities of an origin. */
  byOrigin?: boolean;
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
  /** Of every arc; "one-way" by default. */
  direction?: "one-way" | "shared" | "each-way";
  /** Arcs buy their capacity in this many sizes of module, up to 4. */
  modules?: number;
  /** The share of arcs with existing capacity, from 0 to 1. */
  existing?: number;
  /** How many arcs are required, and how many forbidden. */
  required?: number;
  forbidden?: number;
  /** How many nodes are sites, with a fixed cost and a capacity. */
  sites?: number;
  /** How many sources each commodity has, up to 10. */
  sources?: number;
  /** Demand may go unserved, at a penalty. */
  penalty?: boolean;
  /** Each site comes in this many sizes, up to 4. */
  siteSizes?: number;
  requiredSites?: number;
  /** Each further source gets a sink with a penalty of its own. */
  sinkPenalties?: boolean;
  /** Limits on the open arcs, the open sites and the cost, which some design meets. */
  limits?: boolean;
  /** How many nodes have a single source, and how many commodities take a single path. */
  singleSources?: number;
  singlePaths?: number;
  /** How many arcs may fail, one at a time. */
  failures?: number;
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
  /** From the arc's `to` to its `from`. */
  backward?: boolean;
}

export interface Design {
  open_arcs: number[];
  flows: Flow[];
  /** These three come with instances of version 2. */
  modules?: { arc: number; module: number; count: number }[];
  /** The sites that are opened. */
  open_nodes?: number[];
  unserved?: { commodity: number; node: number; amount: number }[];
  /** These two come with instances of version 3. */
  site_modules?: { node: number; module: number; count: number }[];
  /** The proof that the design survives. A failure that moves nothing may be left out. */
  reroutes?: Reroute[];
}

/** In that failure, the listed commodities take these flows and shortfalls, and all others keep theirs. */
export interface Reroute {
  failure: number;
  commodities: number[];
  flows: Flow[];
  unserved?: { commodity: number; node: number; amount: number }[];
}

export interface Infeasibility {
  /** "rule": the demands fit, but no design meets the rules. `message` names the rule. */
  kind: "no_path" | "cut" | "bottleneck" | "rule";
  commodities: number[];
  arcs: number[];
  /** With version 2: nodes whose own capacity is in the way, and nodes that give too little. */
  sites?: number[];
  sources?: number[];
  /** With version 2: the sinks of `commodities` that are concerned, each with its whole demand. */
  sinks?: { commodity: number; node: number; amount: number }[];
  demand: number;
  capacity: number;
  /** The bottleneck needs at least this much more capacity in all. */
  shortfall?: number;
  /** The sinks that no path reaches, or else what one routing that delivers the most leaves out. */
  short_sinks?: { commodity: number; node: number; amount: number }[];
  /** Nodes that no arc enters, on the way to sinks that no path reaches. */
  unfed?: number[];
  message: string;
  coded?: Coded;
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
  /** Only after `nextCapacity`. The other settings alone do not repeat such a run. */
  custom_rule?: true;
}

/** "unknown": no design was found within the limits, and none was ruled out. */
export type Status = "optimal" | "feasible" | "infeasible" | "unknown";

/** Where there is no design, `upper_bound` is `null`, and `open_arcs` and `flows` are empty. */
export interface Result extends Design {
  format: "capscale-result";
  /** That of the instance. */
  version: 1 | 2 | 3;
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
  /** What reading the input ignored or assumed. A stored result may lack it. */
  notices?: string[];
  iterations: Iteration[];
  /** Only if the network was changed. The hash is then that of the changed network. */
  changes?: RecordedChanges;
  /** Only in the page's downloads. */
  instance?: Instance;
}

export interface RecordedChanges {
  open?: string[];
  close?: string[];
  demand_factor?: number;
  min_sites?: number;
  max_sites?: number;
  budget?: number;
  single_source?: true;
  single_path?: true;
  survive?: string[];
  max_distance?: number;
  installed?: Building;
}

export interface FailureEffect {
  /** The least total demand that cannot be served. */
  unserved: number;
  /** With the cheapest rerouting; `null` if demand without a penalty cannot be met. */
  cost: number | null;
}

export interface FailureTable {
  /** One for each arc that has capacity in the design, and then one for each open site. */
  failures: (FailureEffect & {
    arcs?: number[];
    nodes?: string[];
    /** Beyond the cost with no failure; `null` where `cost` is. */
    extra_cost: number | null;
    /** 1 is the worst: by unserved demand, then by cost. No two rows have the same. */
    rank: number;
  })[];
  /** With no failure. */
  intact: FailureEffect;
  changes?: RecordedChanges;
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

/**
 * Each is `null` where the method has no such thing. An array "by arc" has an entry for each of the
 * instance's `arcs`, in their order: arc number n is at index n − 1.
 */
export interface IterationDetail {
  /** By arc: ỹ, the relaxation's y, or an ascent's average of it. Over a scaled capacity it can pass 1. */
  openness: number[] | null;
  /** By arc: C(t), the scaled capacity in this iteration's LP. */
  capacities: number[] | null;
  /** By arc: C(t+1), for the next LP. */
  next_capacities: number[] | null;
  /** By arc: ρ, slope scaling's charge for a unit of flow, averaged where it differs by commodity. */
  slopes: number[] | null;
  /** By arc: ρ for the next LP. */
  next_slopes: number[] | null;
  /** By arc: `flows`, summed over the commodities and both directions. */
  loads: number[] | null;
  /** The relaxation's: an entry for each commodity on each arc that it uses. */
  flows: Flow[] | null;
  /** The numbers, from 1, of the arcs of the design tried, before idle ones are closed. */
  tried: number[] | null;
  /** That design with its own flows, if the demands fit it. */
  routed: (Design & { cost: number }) | null;
  /** Why they do not. */
  infeasibility: Infeasibility | null;
  /** By arc: the duals of the capacity rows. Only from the relaxation "paths", like the next two. */
  prices?: number[];
  /** The paths that the LP has, and those just found, commodity by commodity. */
  paths?: PathColumn[];
  lp_size?: { rows: number; columns: number };
  /** Only from "branch" and "branch-and-cut", like `cuts`: the node whose LP was solved. */
  node?: TreeNode;
  /** Those added after this LP. */
  cuts?: Cut[];
}

export interface PathColumn {
  commodity: number;
  /** Their numbers, from 1, in the order of travel. */
  arcs: number[];
  flow: number;
  /** For a unit: on each arc, the unit cost, the fixed cost over the capacity, and the price. */
  length: number;
  /** It has just priced out, and has no flow yet. */
  fresh: boolean;
}

export interface TreeNode {
  id: number;
  /** 0 for the root. */
  parent: number;
  bound: number | null;
  /** After "unfinished" and "cut", the same node is solved again. */
  fate: "unfinished" | "cut" | "branched" | "bound" | "infeasible" | "whole";
  /** Module 0 is the opening of the arc. */
  fixings: { arc: number; module: number; least: number; most: number | null }[];
  branch_arc: number | null;
}

/** The weighted sum of openings and modules is at least `least`. */
export interface Cut {
  /** One side, with the `demand` that crosses and the `unit` of rounding. Empty if it asks only for a connection. */
  nodes: number[];
  demand: number;
  unit: number;
  terms: { arc: number; module: number; weight: number }[];
  least: number;
}

export interface Routing extends Design {
  /** With the fixed costs of idle arcs too; `null` if the demands do not fit, or no routing was found. */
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

// The import preview

export interface Preview {
  /** `null` if it is not recognised. */
  format: string | null;
  /** There is a question, or a guess to confirm. If not, use `instance` or show `error`. */
  needsReview: boolean;
  /** Of CSV files and workbooks, also where they cannot be read yet. */
  tables: PreviewTable[];
  /**
   * The one proposed or given, with `columns`, `twoWay` and `answers` applied, so it stands for them.
   * Where text may hold tables and none is found, it has each file as one table that describes
   * nothing. `null` for a format without tables, and for a given one that is malformed.
   */
  mapping: Mapping | null;
  /** The same, as `capscale inspect --out` writes it. */
  mappingText: string | null;
  /** The cells as they stand in each text file and sheet that may hold tables. */
  sheets: PreviewSheet[];
  /** Until each is answered there is no instance. An answer may bring further questions. */
  questions: Question[];
  notices: string[];
  codedNotices: Coded[];
  /** Why there is no instance: what `read` would reject with. */
  error: { message: string; coded: Coded; place?: Place } | null;
  instance: WideInstance | null;
  hash: string | null;
  totals: Totals | null;
  summary: Summary | null;
  /** The options given, as words for the command line. A mapping without a name is "mapping.json". */
  flags: string[];
  /** The same as one line, quoted for a shell. */
  flagsText: string;
}

export interface Totals {
  nodes: number;
  arcs: number;
  twoWayArcs: number;
  commodities: number;
  demand: number;
  /** Of all arcs and sites. */
  fixedCost: number;
  /** Nodes where a commodity starts, nodes that may be opened, and nodes where a commodity ends. */
  sources: number;
  sites: number;
  sinks: number;
  limits: number;
  failures: number;
  /** The most that the sources can give, within their capacities. `null` if it is unlimited. */
  supply: number | null;
  /** For the first twelve commodities that have sources and sinks, those in short supply first. */
  balances: { commodity: number; name: string; supply: number | null; demand: number }[];
}

export interface Summary {
  /** As "3 plants supply 2 products to 150 customers through 12 candidate depots, over 1,836 lanes". */
  text: string;
  coded: Coded;
  /** Where supply is short of demand. */
  warning: { text: string; coded: Coded } | null;
}

export interface PreviewSheet {
  file: string;
  sheet: string | null;
  /** As a mapping writes it. */
  separator: string;
  /** The first 60, each with its first 30 cells. `row` is its number in a range, from 1. */
  rows: { row: number; cells: string[] }[];
  /** The number of the last row, and the cells of the longest. */
  rowCount: number;
  columnCount: number;
}

export interface PreviewTable {
  file: string;
  sheet: string | null;
  /** Of its header. */
  line: number;
  /** It follows from the columns' meanings. */
  kind: TableKind | "matrix" | "unknown";
  /** An index from 0 into the mapping's `tables`, and what stands there. */
  mappedTable: number | null;
  name: string;
  range: string | null;
  layout: Layout;
  /** Why it is taken for that. */
  reason: string | null;
  codedReason: Coded | null;
  columns: PreviewColumn[];
  /** The first eight, with a text for each column. */
  rows: string[][];
  rowCount: number;
  /** The meanings that it needs, and no column has. */
  missing: string[];
}

export interface PreviewColumn {
  heading: string;
  /** Its key in `columns`: the heading, or as in "2:cost" where several tables have that. */
  key: string;
  meaning: string | null;
  /** Its numbers are multiplied by this, as under "Fixed cost ($000)". */
  factor: number;
  /** Where its meaning comes from. "inferred" is worth a look, and "asked" has a question. */
  how: "heading" | "inferred" | "option" | "asked" | "ignored" | "mapping";
  /** Indices from 0 into the mapping's `tables` and that one's `columns`, if it stands there. */
  mappedTable: number | null;
  mappedColumn: number | null;
  unit: string | null;
  reason: string | null;
  codedReason: Coded | null;
}

export interface Question {
  /** Such as "column", "missing", "table", "units", "two_way", "fixed_cost_factor" or "sndlib_model". */
  kind: string;
  message: string;
  coded: Coded;
  /** Indices from 0 into `tables` and into its `columns`. */
  table: number | null;
  column: number | null;
  /**
   * Merge one's options into yours, and its `columns` and `answers` key by key. A label is a meaning,
   * a heading or an option's value; "(+)" marks a cost that is added to another.
   */
  answers: { label: string; options: ReadOptions }[];
  /** Where any number is an answer. */
  number: { option: "fixedCostFactor"; suggested: number } | null;
}

// The plan

export interface Plan {
  /**
   * "design", "flows", "routes", "demands", "sites", "costs", "sinks", "limits", "failures",
   * "customers" and "plants". "sites" and the last five are there only where they apply.
   */
  tables: PlanTable[];
}

export interface PlanTable {
  name: string;
  /** Without those that the instance has no use for. */
  columns: string[];
  /** `null` is an empty cell, or no limit. */
  rows: (string | number | null)[][];
  /** As `--out` writes it. */
  csv: string;
}

// Studies

/** The figures of one design. A capacity of `null` is unlimited. */
export interface Overview {
  costs: {
    links: number;
    modules: number;
    sites: number;
    flow: number;
    /** These three add up to `flow`. */
    production: number;
    handling: number;
    transport: number;
    penalties: number;
    total: number;
  };
  demand: number;
  unserved: number;
  /** Only those that are built, exist already or carry flow. */
  links: {
    arc: number;
    /** The design pays for it or adds capacity to it. */
    built: boolean;
    /** Of both directions. */
    load: number;
    backward_load: number;
    capacity: number | null;
    utilisation: number | null;
    building_cost: number;
    flow_cost: number;
    /** The part of `flow_cost` that is production or handling. */
    node_cost: number;
    /** What is held against the capacity: the heavier direction, where each has its own. */
    peak_load: number;
  }[];
  /** Closed ones too. `cost` is what is paid. */
  sites: {
    node: number;
    name: string;
    open: boolean;
    load: number;
    capacity: number | null;
    utilisation: number | null;
    cost: number;
    customers: number;
  }[];
  /** What each supplies. */
  sources: NodeAmount[];
  /** `served_by` has the last site on each route, or its source if it passes none. Largest first. */
  customers: { node: number; demand: number; unserved: number; served_by: NodeAmount[] }[];
}

export interface NodeAmount {
  node: number;
  amount: number;
}

export interface ReroutingOptions extends FailureOptions {
  /** As in a row of `failures`. */
  failure: { arcs?: number[]; nodes?: string[] };
}

export interface Study {
  format: "capscale-study";
  version: 1;
  title?: string;
  /** The first is the baseline. */
  variants: StudyVariant[];
}

export interface StudyVariant extends RecordedChanges {
  name: string;
  /** Each of these three fixes the design, so that only the routing is optimised. */
  today?: boolean;
  design?: Building;
  design_from?: string;
  /** The name of an earlier variant, whose design is `installed`. */
  installed_from?: string;
  /** Also finds what each single failure does to its design. */
  failures?: boolean;
  /** One variant for each value of its one key. */
  sweep?: { sites?: number[]; budget?: number[]; demand_factor?: number[] };
  /** In place of `sweep`, in a variant that comes from one. */
  point?: SweepPoint;
}

export interface SweepPoint {
  sweep: string;
  parameter: "sites" | "budget" | "demand_factor";
  value: number;
}

/** "feasible" and "unknown": the time ran out, with a design or without. */
export type VariantState = Status | "stopped" | "failed";

/** One that never began has `status` "unknown", no bounds, and none of a result's other fields. */
export interface VariantResult
  extends Partial<Omit<Result, "status" | "upper_bound" | "lower_bound" | "gap">>,
    Pick<Result, "status" | "upper_bound" | "lower_bound" | "gap"> {
  name: string;
  /** What was asked. */
  variant: StudyVariant;
  state: VariantState;
  /** What was assumed, such as which sites are open today. */
  coded_notices?: Coded[];
  /** Why it failed. */
  error?: { message: string; coded?: Coded };
  /** If there is a design. */
  overview?: Overview;
  /** If the variant asks for it. */
  failure_table?: FailureTable;
}

export interface ComparisonRow {
  name: string;
  state: VariantState;
  /** (upper − lower) / lower. */
  excess: number | null;
  /** As in "at most 0.4 % above the best possible". */
  certainty: { text: string; coded: Coded };
  /**
   * Whether it takes the same things as installed as the baseline does. If not, it has no
   * difference and no ranking, since an upgrade's cost leaves out what is installed.
   */
  comparable: boolean;
  /** These four are against the baseline, and `null` unless both have a design. */
  difference: number | null;
  relative_difference: number | null;
  /** Of the best possible costs. "overlapping": the bounds do not prove which is cheaper. */
  ranking: "cheaper" | "dearer" | "equal" | "overlapping" | null;
  changes: DesignDifference | null;
  /** The names of the variants that the bounds cannot rank against this one. */
  overlaps: string[];
}

/** The numbers of nodes and of arcs. */
export interface DesignDifference {
  opened_sites: number[];
  closed_sites: number[];
  resized_sites: number[];
  added_links: number[];
  removed_links: number[];
  resized_links: number[];
  moved_customers: number[];
}

export interface StudyRunOptions
  extends ReadOptions,
    Pick<RunOptions, "timeLimit" | "iterations" | "seed" | "signal" | "onNotice"> {}

/** The limits hold for each variant. */
export interface CompareOptions extends StudyRunOptions {
  study: Study | Data;
  onVariant?: (result: VariantResult) => void;
}

export interface VariantOptions extends StudyRunOptions {
  /** One of those that `variants` gives. */
  variant: StudyVariant;
  /**
   * Those that have ended. It starts from the best of their designs that fits. An upgrade needs its
   * `changes`, which hold what it was added to.
   */
  earlier?: readonly (VariantResult | ({ name: string; changes?: RecordedChanges } & Building))[];
  onIteration?: (row: Iteration) => void;
  /** Gets the result so far, in the state "stopped", at each better design. */
  onDesign?: (result: VariantResult) => void;
}

export interface ReportOptions extends ReadOptions {
  variants: readonly VariantResult[];
  title?: string;
  /** The names of the data's files, and the day, as they are to be shown. */
  source?: string;
  date?: string;
  /** Those of an earlier reading, from which the instance comes. */
  notices?: readonly Coded[];
  /** A language's tag, and the function that says each message in it. */
  language?: string;
  translate?: (message: Coded) => string;
  /** The land under a map, as the data of SVG paths. `origin` is where `meridian` meets the equator. */
  outlines?: (
    view: { meridian: number; origin: { x: number; y: number }; perDegree: number },
    extent: [[number, number], [number, number]],
  ) => { land: string; borders: string };
}

export interface Report {
  html: string;
  /** Of one workbook, for a library of your choice to write. */
  sheets: {
    name: string;
    columns: string[];
    formats: ("plain" | "amount" | "percent")[];
    rows: (string | number | null)[][];
  }[];
  /** By variant; `null` without a design, or without longitudes and latitudes. */
  geojson: (string | null)[];
}
