// What a planner's map shows of one design, whatever the frame. Nodes and arcs count from 1.
/** @import { DesignDifference, Overview } from "capscale" */
/** @import { Instance } from "../types" */
/** @import { Role } from "./places.js" */
import { isModular } from "../network.js";
import { placesOf } from "./places.js";

/**
 * @typedef {object} Subject
 * @property {Instance} instance
 * @property {Overview | null} [overview]
 * @property {DesignDifference | null} [difference]
 * @property {"before" | "after"} [side] which of the difference's two designs this is
 * @property {{arcs?: number[], nodes?: (string | number)[]} | null} [failure]
 * @property {Overview | null} [before] the design before the failure
 * @property {{open?: Set<number>, closed?: Set<number>} | null} [marked] what a variant asks for
 * @property {boolean} [showCandidates] the unused links that could be built
 *
 * @typedef {"opened" | "closed" | "resized" | "required" | "forbidden" | "failed"} Badge
 *
 * @typedef {object} Place
 * @property {number} node
 * @property {Role} role
 * @property {number} demand
 * @property {Overview["sites"][number]} [site]
 * @property {Overview["customers"][number]} [service]
 * @property {number} [supply]
 * @property {number} [server] the node that serves most of its demand
 * @property {boolean} isShort
 * @property {boolean} isMoved
 * @property {Badge} [badge]
 *
 * @typedef {object} Link
 * @property {number} arc
 * @property {number} from
 * @property {number} to
 * @property {"delivery" | "trunk" | "backbone" | "candidate" | "lost"} kind "lost" is in the other design only
 * @property {Overview["links"][number]} [use]
 * @property {number} extra the flow that a rerouting adds
 * @property {Badge} [badge]
 */

/** More unused links than this would be a blot. */
const MOST_CANDIDATES = 1000;
/** An amount below this share of the whole is rounding. */
const NOISE = 1e-6;

/** @template {{node: number}} Row @param {Row[]} [rows] */
const byNode = (rows = []) => new Map(rows.map((row) => [row.node, row]));

/** A later list wins. @param {[Badge, Iterable<number> | undefined][]} lists */
const badges = (lists) =>
  new Map(lists.flatMap(([badge, numbers = []]) => [...numbers].map((number) => [number, badge])));

/** @param {Subject} subject @returns {Place[]} */
function placesIn({ instance, overview, difference, side, failure, before, marked }) {
  const { roles, demands, indexOf } = placesOf(instance);
  const [sites, sources] = [byNode(overview?.sites), byNode(overview?.sources)];
  const [services, earlier] = [byNode(overview?.customers), byNode(before?.customers)];
  const moved = new Set(difference?.moved_customers);
  const failed = failure?.nodes?.map((node) =>
    typeof node === "string" ? (indexOf.get(node) ?? -1) + 1 : node,
  );
  const badgeOf = badges([
    ["resized", difference?.resized_sites],
    ["opened", side === "before" ? [] : difference?.opened_sites],
    ["closed", difference?.closed_sites],
    ["required", marked?.open],
    ["forbidden", marked?.closed],
    ["failed", failed],
  ]);
  return roles.map((role, index) => {
    const node = index + 1;
    const service = services.get(node);
    const server = service?.served_by[0]?.node;
    const formerServer = earlier.get(node)?.served_by[0]?.node ?? server;
    return {
      node,
      role,
      demand: service?.demand ?? demands[index],
      site: sites.get(node),
      supply: sources.get(node)?.amount,
      service,
      server,
      isShort: service !== undefined && service.unserved > NOISE * service.demand,
      isMoved:
        role === "customer" && server !== undefined && (moved.has(node) || formerServer !== server),
      badge: badgeOf.get(node),
    };
  });
}

/** @param {Subject} subject @returns {Link[]} */
function linksIn({ instance, overview, difference, side, failure, before, showCandidates }) {
  const { arcs } = instance;
  const { roles, indexOf, isChain } = placesOf(instance);
  /** @param {string} name */
  const numberOf = (name) => (indexOf.get(name) ?? 0) + 1;
  /** @param {number} arc */
  const isDelivery = (arc) => roles[numberOf(arcs[arc - 1].to) - 1] === "customer";
  /** A lane that is free to use is no decision, and a customer's is marked on the customer.
   * @param {number} arc */
  const isDecision = (arc) =>
    !isChain || (!isDelivery(arc) && (arcs[arc - 1].fixed_cost > 0 || isModular(arcs[arc - 1])));
  const badgeOf = badges([
    ["resized", difference?.resized_links.filter(isDecision)],
    ["opened", side === "before" ? [] : difference?.added_links.filter(isDecision)],
    ["closed", difference?.removed_links.filter(isDecision)],
    ["failed", failure?.arcs],
  ]);
  const earlier = new Map(before?.links.map(({ arc, load }) => [arc, load]));

  /** @type {Map<number, Link>} */
  const links = new Map();
  /** @param {number} arc @param {Link["kind"]} kind @param {Link["use"]} [use] */
  const add = (arc, kind, use) => {
    if (links.has(arc)) return;
    const [from, to] = [numberOf(arcs[arc - 1].from), numberOf(arcs[arc - 1].to)];
    const gain = before && use ? use.load - (earlier.get(arc) ?? 0) : 0;
    const extra = gain > NOISE * (use?.load ?? 0) ? gain : 0;
    links.set(arc, { arc, from, to, kind, use, extra, badge: badgeOf.get(arc) });
  };
  for (const use of overview?.links ?? []) {
    if (failure?.arcs?.includes(use.arc)) continue;
    if (!isChain) add(use.arc, "backbone", use);
    else if (use.load > 0 || use.building_cost > 0) {
      add(use.arc, isDelivery(use.arc) ? "delivery" : "trunk", use);
    }
  }
  for (const arc of badgeOf.keys()) add(arc, "lost");
  if ((showCandidates || !overview) && arcs.length <= MOST_CANDIDATES) {
    for (let arc = 1; arc <= arcs.length; arc++) if (isDecision(arc)) add(arc, "candidate");
  }
  return [...links.values()];
}

/** @param {Subject} subject */
export const sceneOf = (subject) => ({ places: placesIn(subject), links: linksIn(subject) });

/** @typedef {ReturnType<typeof sceneOf>} Scene */
