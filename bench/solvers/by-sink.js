// The textbook's strong model for products with sources and sinks: each sink has a flow of its own,
// on just the arcs that can serve it. Its y, z and v are named as in `capscale convert --to lp`.

/**
 * The parts of capscale's JSON that the model knows. A capacity or an amount of null is no limit.
 * @typedef {{node: string, amount: number | null}} Terminal
 * @typedef {{name: string, fixed_cost?: number, capacity?: number | null}} Place
 * @typedef {{from: string, to: string, unit_cost: number, capacity: number | null,
 *   fixed_cost: number, modules?: {capacity: number, cost: number}[]}} Lane
 * @typedef {{nodes: Place[], arcs: Lane[], commodities: {sources: Terminal[], sinks: Terminal[]}[]}} Chain
 */

const KNOWN = {
  nodes: ["name", "x", "y", "id", "fixed_cost", "capacity"],
  arcs: ["from", "to", "id", "unit_cost", "capacity", "fixed_cost", "modules"],
  commodities: ["id", "sources", "sinks"],
};

/** @param {Chain} chain */
function refuseOtherFeatures(chain) {
  for (const list of /** @type {const} */ (["nodes", "arcs", "commodities"])) {
    const other = chain[list].flatMap(Object.keys).find((key) => !KNOWN[list].includes(key));
    if (other) throw new Error(`the model by sink has no place for "${other}" in ${list}`);
  }
}

/** @template Key, Item @param {Map<Key, Item[]>} lists @param {Key} key @param {Item} item */
function append(lists, key, item) {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

/** @param {Lane[]} arcs @returns {(sink: string) => number[]} The arcs from which it is reached. */
function upstreamOf(arcs) {
  /** @type {Map<string, number[]>} */
  const into = new Map();
  for (const [a, { from, to }] of arcs.entries()) if (from !== to) append(into, to, a);
  return (sink) => {
    const reached = new Set([sink]);
    const found = [];
    for (const node of reached) {
      for (const a of into.get(node) ?? []) {
        if (arcs[a].from === sink) continue;
        found.push(a);
        reached.add(arcs[a].from);
      }
    }
    return found;
  };
}

/** @param {string[]} added @param {string[]} [taken] */
const sumOf = (added, taken = []) =>
  [...added.map((term) => `+ ${term}`), ...taken.map((term) => `- ${term}`)].join("\n  ");

class Model {
  /** @type {string[]} */ costs = [];
  /** @type {string[]} */ rows = [];
  /** @type {string[]} */ bounds = [];
  /** @type {string[]} */ integers = [];
  /** @type {Map<number, string[]>} The flows on each arc. */ onArc = new Map();
  /** @type {Map<string, string[]>} What counts against each node's capacity. */ atNode = new Map();

  /** @param {Chain} chain */
  constructor(chain) {
    this.chain = chain;
    this.numbers = new Map(chain.nodes.map(({ name }, n) => [name, n + 1]));
    this.upstream = upstreamOf(chain.arcs);
  }

  /** @param {string} name @param {number} cost @param {string} range */
  buy(name, cost, range) {
    this.costs.push(`${cost} ${name}`);
    this.bounds.push(`${name} ${range}`);
    this.integers.push(name);
  }

  /** @param {string} node @returns {string | null} The variable that opens it, if it is a site. */
  opening(node) {
    const n = this.numbers.get(node) ?? 0;
    return this.chain.nodes[n - 1].fixed_cost === undefined ? null : `v_${n}`;
  }

  /** @param {string} x @param {number} a @param {number} most */
  addFlow(x, a, most) {
    const { unit_cost, capacity, fixed_cost, modules = [] } = this.chain.arcs[a];
    this.costs.push(`${unit_cost} ${x}`);
    append(this.onArc, a, x);
    if (fixed_cost > 0) this.rows.push(`${x} - ${most} y_${a + 1} <= 0`);
    const bought = modules.map((_, m) => `${most} z_${a + 1}_${m + 1}`);
    if (capacity === 0 && bought.length > 0) this.rows.push(`${sumOf([x], bought)} <= 0`);
  }

  /**
   * @param {string} tag Names the product and the sink.
   * @param {Terminal} sink @param {Map<string, number>} supplies
   * @param {Map<string, string[]>} given Gains what each source gives to this sink.
   */
  addSink(tag, { node: sink, amount }, supplies, given) {
    const demand = amount ?? 0;
    /** @type {[Map<string, string[]>, Map<string, string[]>]} */
    const [leaving, entering] = [new Map(), new Map()];
    for (const a of this.upstream(sink)) {
      const { from, to, capacity, modules } = this.chain.arcs[a];
      const x = `x_${a + 1}_${tag}`;
      this.addFlow(x, a, Math.min(demand, (modules ? null : capacity) ?? Infinity));
      append(leaving, from, x);
      append(entering, to, x);
    }
    leaving.set(sink, [`d_${tag}`]);
    this.bounds.push(`d_${tag} = ${demand}`);
    for (const [node, out] of leaving) {
      const supply = supplies.has(node) ? [`s_${this.numbers.get(node)}_${tag}`] : [];
      const into = entering.get(node) ?? [];
      // What leaves a source with nothing coming in is its supply.
      const direct = supply.length > 0 && into.length === 0;
      if (!direct) this.rows.push(`${sumOf(out, [...into, ...supply])} = 0`);
      for (const term of direct ? out : supply) append(given, node, term);
      for (const term of out) append(this.atNode, node, term);
      const v = this.opening(node);
      if (v) this.rows.push(`${sumOf(out)} - ${demand} ${v} <= 0`);
    }
  }

  addProducts() {
    for (const [k, { sources, sinks }] of this.chain.commodities.entries()) {
      const supplies = new Map(sources.map(({ node, amount }) => [node, amount ?? Infinity]));
      /** @type {Map<string, string[]>} */
      const given = new Map();
      for (const [t, sink] of sinks.entries())
        this.addSink(`${k + 1}_${t + 1}`, sink, supplies, given);
      for (const [node, terms] of given) {
        if (supplies.get(node) === Infinity) continue;
        this.rows.push(`${sumOf(terms)} <= ${supplies.get(node)}`);
      }
    }
  }

  addCapacities() {
    for (const [a, { capacity, fixed_cost, modules = [] }] of this.chain.arcs.entries()) {
      this.buy(`y_${a + 1}`, fixed_cost, fixed_cost > 0 ? "<= 1" : "= 1");
      const sizes = modules.map(({ capacity: size, cost }, m) => {
        const z = `z_${a + 1}_${m + 1}`;
        this.buy(z, cost, ">= 0");
        return `${size} ${z}`;
      });
      const flows = this.onArc.get(a);
      if (!flows || capacity === null) continue;
      this.rows.push(`${sumOf(flows, [`${capacity} y_${a + 1}`, ...sizes])} <= 0`);
    }
    for (const { name, fixed_cost = 0, capacity = null } of this.chain.nodes) {
      const v = this.opening(name);
      if (v) this.buy(v, fixed_cost, "<= 1");
      const flows = this.atNode.get(name);
      if (!flows || capacity === null) continue;
      this.rows.push(`${sumOf(flows)} ${v ? `- ${capacity} ${v} <= 0` : `<= ${capacity}`}`);
    }
  }
}

/** @param {Chain} chain @returns {string} In CPLEX's LP format. */
export function modelBySink(chain) {
  refuseOtherFeatures(chain);
  const model = new Model(chain);
  model.addProducts();
  model.addCapacities();
  const rows = model.rows.map((row, r) => ` r${r + 1}: ${row}`);
  const sections = [
    ["Minimize", ` cost: ${sumOf(model.costs)}`],
    ["Subject To", ...rows],
    ["Bounds", ...model.bounds.map((bound) => ` ${bound}`)],
    ["General", ...model.integers.map((name) => ` ${name}`)],
    ["End\n"],
  ];
  return sections.flat().join("\n");
}
