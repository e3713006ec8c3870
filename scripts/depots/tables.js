// The example in examples/depots. The towns are real, with model-written positions and rough sizes
// in towns.csv. The firm, its demands and its costs are invented.
import { readFileSync } from "node:fs";

const SEED = 1;
/** Pallets a year for a town of one thousand. Demand grows more slowly than the town does. */
const PALLETS = { water: 22, juice: 9 };
const GROWTH_WITH_SIZE = 0.75;
/** A town's demand differs from the usual by up to this share. */
const SCATTER = 0.3;

const PLANTS = [
  ["plant", "latitude", "longitude", "water supply (pallets)", "juice supply (pallets)"],
  ["Compiègne", 49.42, 2.83, 45000, 25000],
  ["Roanne", 46.04, 4.07, 55000, 0],
  ["Agen", 44.2, 0.62, 20000, 25000],
];

// Two large depots can hold all demand. Today's lie mostly in the north, where the firm began.
const DEPOTS = [
  ["depot", "latitude", "longitude", "yearly fixed cost", "capacity (pallets)", "open today"],
  ["Douai", 50.37, 3.08, 520000, 35000, "yes"],
  ["Melun", 48.54, 2.66, 820000, 70000, "yes"],
  ["Senlis", 49.21, 2.59, 760000, 55000, "no"],
  ["Toul", 48.68, 5.89, 640000, 35000, "yes"],
  ["Vitré", 48.12, -1.21, 540000, 35000, "no"],
  ["Vierzon", 47.22, 2.07, 660000, 70000, "yes"],
  ["Beaune", 47.02, 4.84, 740000, 35000, "no"],
  ["Niort", 46.32, -0.46, 520000, 35000, "no"],
  ["Vienne", 45.52, 4.87, 920000, 70000, "yes"],
  ["Libourne", 44.92, -0.24, 540000, 35000, "no"],
  ["Orange", 44.14, 4.81, 580000, 35000, "no"],
  ["Montauban", 44.02, 1.35, 540000, 35000, "no"],
];

// Full trucks run to the depots, and part loads from there.
const RATES = [
  ["from", "to", "rate per km", "detour"],
  ["plant", "depot", 0.04, 1.25],
  ["depot", "customer", 0.19, 1.25],
];

/** Park and Miller's generator, for numbers between 0 and 1. @param {number} state */
const randomFrom = (state) => () => {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
};

function customers() {
  const random = randomFrom(SEED);
  const [, ...towns] = readFileSync(new URL("towns.csv", import.meta.url), "utf8")
    .trim()
    .split("\n");
  const rows = towns.map((line) => {
    const [name, latitude, longitude, thousands] = line.split(",");
    const size = Number(thousands) ** GROWTH_WITH_SIZE;
    const demands = Object.values(PALLETS).map(
      (pallets) => 10 * Math.round((pallets * size * (1 + SCATTER * (2 * random() - 1))) / 10),
    );
    return [name, latitude, longitude, ...demands];
  });
  const headings = Object.keys(PALLETS).map((product) => `${product} demand (pallets)`);
  return [["customer", "latitude", "longitude", ...headings], ...rows];
}

export const depotTables = () =>
  [PLANTS, DEPOTS, customers(), RATES]
    .map((table) => table.map((row) => `${row.join(",")}\n`).join(""))
    .join("\n");
