// The page counts nodes, arcs and commodities from 0. The solver's own lists count from 1.
import type {
  Coded,
  Infeasibility as CoreInfeasibility,
  Routing as CoreRouting,
  Design,
  GenerateOptions,
  InstanceArc,
  Iteration,
  IterationDetail,
  MethodDefaults,
  Overview,
  WideInstance,
} from "capscale";

export type { Design, Result } from "capscale";

export interface Infeasibility extends CoreInfeasibility {
  /** It is the reason why one design fails, where another might not. */
  ofDesign?: boolean;
  /** The index of the limit that the design breaks. */
  limit?: number;
}

export interface Routing extends CoreRouting {
  infeasibility: Infeasibility | null;
  /** Cheaper flows over the same design may exist. */
  unproven?: boolean;
  /** Where it has a cost, and is to be shown. */
  overview?: Overview;
}

/** What decides the capacity of an arc or a site. */
export type Buyer = Pick<
  InstanceArc,
  "capacity" | "existing_capacity" | "status" | "modules" | "max_modules"
>;

export type Instance = WideInstance;
export type Commodity = Instance["commodities"][number];
/** What a design pays for before anything flows, in the solver's own lists. */
export type Built = Required<Pick<Design, "open_arcs" | "modules" | "open_nodes">> &
  Pick<Design, "site_modules">;
export type Bought = Built["modules"][number];
export type Purchase = Omit<Bought, "arc">;
export type Row = Iteration;

export type Source =
  | { kind: "example"; id: string }
  | { kind: "generated"; recipe: GenerateOptions }
  | { kind: "file"; name: string; format: string; notices: Coded[] }
  | { kind: "edited"; name?: string; notices?: Coded[] };

/** The options that the user has set. A relaxation is the method "bound:NAME". */
export interface Settings
  extends Partial<{ [Name in keyof MethodDefaults]: NonNullable<MethodDefaults[Name]> }> {
  method: string;
  threads?: number;
  /** A formula in place of the paper's update of the capacities. */
  rule?: string;
}

/** Parallel arrays, with one entry for each commodity on each arc that it uses. */
export interface PackedFlows {
  commodities: Uint32Array;
  arcs: Uint32Array;
  /** Negative from the arc's `to` to its `from`. */
  amounts: Float32Array;
}

export interface PackedDesign
  extends Pick<Design, "modules" | "open_nodes" | "site_modules" | "unserved"> {
  /** 1 for each open arc, else 0. */
  open: Uint8Array;
  flows: PackedFlows;
  cost: number;
}

/**
 * What one iteration looked like. Each part is null where the method has no such thing. The typed
 * arrays are indexed like the instance's `arcs`.
 */
export interface Detail {
  /** ỹ, the relaxation's y. Over a scaled capacity it can pass 1. */
  openness: Float32Array | null;
  /** C(t), the scaled capacity in this iteration's LP, and then C(t+1). */
  capacities: Float32Array | null;
  nextCapacities: Float32Array | null;
  /** ρ, slope scaling's charge for a unit of flow in this LP, and then in the next. */
  slopes: Float32Array | null;
  nextSlopes: Float32Array | null;
  /** `flows`, summed over the commodities and both directions. */
  loads: Float32Array | null;
  /** The relaxation's. */
  flows: PackedFlows | null;
  /** 1 for each arc of the design tried, else 0. */
  tried: Uint8Array | null;
  /** That design with its own flows if the demands fit it, and else why they do not. */
  routed: PackedDesign | null;
  infeasibility: Infeasibility | null;
  /** Of the methods that show their workings, in the solver's own lists. */
  workings?: Pick<IterationDetail, "prices" | "paths" | "lp_size" | "node" | "cuts">;
}

export interface Step {
  row: Row;
  detail: Detail | null;
}

export type View = "watch" | "compare" | "try" | "edit" | "lessons" | "model" | "plan";
export type Layer = "relaxation" | "tried" | "best";

export type Axis = "iteration" | "time";

/** A level that is ruled across a chart. */
export interface Reference {
  value: number;
  label: string;
}

export interface Point {
  x: number;
  y: number;
}

export interface ArcStyle {
  /** 1 is solid, 0 a hairline, and between them dashed. */
  openness?: number;
  load?: number;
  /** The scaled capacity, drawn as a band inside the original. */
  capacity?: number;
  /** On a two-way link, the way that the flow shown goes: 1 is from `from` to `to`. */
  heading?: number;
  tone?: "flow" | "plain";
  label?: string;
  /** The modules bought. It takes the label's place, and is shown in a crowd too. */
  badge?: string;
  /** Makes the arc a toggle button. */
  pressed?: boolean;
}

/** What a drawing shows of a network, beyond its shape. */
export interface Picture {
  arcStyle?: (arc: number) => ArcStyle;
  /** Arcs to mark. */
  bottleneck?: number[];
  /** Nodes to mark likewise. */
  choked?: number[];
  /** Those arcs and nodes have failed, and are no bottleneck. */
  failed?: boolean;
  /** What sinks lack where the demands do not fit. */
  short?: Design["unserved"];
  /** Nodes to shade, and the arcs that leave them. */
  side?: number[];
  cutset?: number[];
  /** Their sources and sinks are marked. */
  ends?: Commodity[];
  /** Where the picture is of a design, its sites and what it leaves unserved. */
  design?: Pick<Design, "open_nodes" | "site_modules" | "unserved">;
  /** Where it is of a relaxation, which may open a site in part: the sites that its flow uses. */
  sitesInUse?: number[];
}

export type Params = Record<string, string | number | null | undefined>;
