/** Five units from 1 to 2: directly for 100 + 5 × 1, or through 3 for 2 × 10 + 5 × 2 × 2 = 40. */
export const DETOUR = `3 3 1
1 2 1 10 100
1 3 2 10 10
3 2 2 10 10
1 2 5
`;

/** The same, with 21 units for a cut of capacity 20. */
export const TOO_TIGHT = DETOUR.replace("1 2 5", "1 2 21");

/** Small, but its LP is fractional, so that every method has work to do. */
export const SMALL_RECIPE = { nodes: 8, arcs: 28, commodities: 10, capacity: "tight", to: "dow" };

/** A plant of 100 feeds North, and North ten towns that want 1 to 10. No lane leads into South,
 * which alone serves Cape. */
export function supplyChain() {
  const towns = Array.from({ length: 10 }, (_, i) => `Town ${i + 1}`);
  const lane = (from, to) => ({ from, to, unit_cost: 1, capacity: 100, fixed_cost: 1 });
  return {
    format: "capscale-instance",
    version: 2,
    nodes: ["Plant", "North", "South", "Cape", ...towns].map((name) => ({ name })),
    arcs: [
      lane("Plant", "North"),
      lane("South", "Cape"),
      lane("South", "Town 1"),
      ...towns.map((town) => lane("North", town)),
    ],
    commodities: [
      {
        sources: [{ node: "Plant", amount: 100 }],
        sinks: [...towns.map((node, i) => ({ node, amount: i + 1 })), { node: "Cape", amount: 20 }],
      },
    ],
  };
}
