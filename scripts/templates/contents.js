// What the workbooks in examples/templates say. All of their figures are made up.

/**
 * @typedef {(string | number | null)[]} Row
 * @typedef {object} Template
 * @property {string} title
 * @property {string[]} instructions A paragraph each.
 * @property {Record<string, Row[]>} sheets The first row of each holds the headings.
 */

const REPLACE =
  "The figures are made up. Replace the rows with your own, and add as many rows as you need. " +
  "Keep the headings in the first row.";
const UNITS =
  "You may change the units in the headings. Give all costs in one currency, and for the same " +
  "length of time.";
/** @param {string} name */
const howToSolve = (name) =>
  "Save the workbook and open it on the capscale page, or run this command: " +
  `capscale solve ${name}.xlsx`;

/** @type {Record<string, Template>} */
export const TEMPLATES = {
  "supply-chain": {
    title: "Which depots should we run?",
    instructions: [
      "Plants supply products to customers through depots. capscale chooses the depots and the " +
        "flows that meet all demand at the least yearly cost.",
      REPLACE,
      "Plants: give each plant's position in degrees, and the most that it can supply of each " +
        "product.",
      "Depots: list the depots that you have and those that you are considering. A depot's fixed " +
        "cost is paid if the plan uses it. Open today is only a label, so the plan may close such " +
        "a depot and save its cost.",
      "Customers: give each customer's position, and its demand for each product. To add a " +
        "product, add a column for it here and on the sheet Plants.",
      "Rates: each row makes a lane from every place of one kind to every place of another. A " +
        "lane's length is the straight line times the detour factor. Lanes longer than the maximum " +
        "distance are left out, and an empty cell there means no limit.",
      UNITS,
      howToSolve("supply-chain"),
    ],
    sheets: {
      Plants: [
        ["Plant", "Latitude", "Longitude", "Supply dry (t/year)", "Supply chilled (t/year)"],
        ["Bielefeld", 52.02, 8.53, 9000, 2500],
        ["Ulm", 48.4, 9.99, 6000, 4000],
      ],
      Depots: [
        [
          "Depot",
          "Latitude",
          "Longitude",
          "Open today",
          "Fixed cost (€/year)",
          "Capacity (t/year)",
        ],
        ["Hanover", 52.37, 9.73, "yes", 120000, 9000],
        ["Kassel", 51.31, 9.48, "yes", 150000, 12000],
        ["Koblenz", 50.36, 7.59, "no", 95000, 6000],
        ["Magdeburg", 52.13, 11.63, "no", 80000, 6000],
        ["Augsburg", 48.37, 10.9, "no", 110000, 8000],
      ],
      Customers: [
        ["Customer", "Latitude", "Longitude", "Demand dry (t/year)", "Demand chilled (t/year)"],
        ["Hamburg", 53.55, 9.99, 1900, 800],
        ["Bremen", 53.08, 8.8, 700, 300],
        ["Berlin", 52.52, 13.4, 2600, 1100],
        ["Leipzig", 51.34, 12.37, 900, 350],
        ["Cologne", 50.94, 6.96, 1700, 700],
        ["Frankfurt", 50.11, 8.68, 1300, 600],
        ["Stuttgart", 48.78, 9.18, 1100, 500],
        ["Nuremberg", 49.45, 11.08, 800, 350],
        ["Munich", 48.14, 11.58, 1800, 900],
      ],
      Rates: [
        ["From", "To", "Rate (€ per tonne-km)", "Detour factor", "Maximum distance (km)"],
        ["Plant", "Depot", 0.07, 1.2, null],
        ["Depot", "Customer", 0.19, 1.3, 400],
      ],
    },
  },

  backbone: {
    title: "Where should we add capacity?",
    instructions: [
      "Links carry traffic between sites. capscale chooses the capacity to add to each link, and " +
        "the routes, that carry all traffic at the least yearly cost.",
      REPLACE,
      "Sites: give each site's position in degrees. The positions only draw the map.",
      "Links: list each link once, whether it exists or could be built. Its existing capacity " +
        "costs nothing more. Under Direction, each-way gives each direction the whole capacity, " +
        "and shared makes the two directions share it.",
      "Sizes: list the modules in which capacity is bought. Any link may have any number of each, " +
        "and a module's cost is multiplied by the link's length.",
      "Traffic: each row is the traffic in one direction. It may be split over several routes.",
      UNITS,
      howToSolve("backbone"),
    ],
    sheets: {
      Sites: [
        ["Site", "Latitude", "Longitude"],
        ["London", 51.51, -0.13],
        ["Amsterdam", 52.37, 4.9],
        ["Brussels", 50.85, 4.35],
        ["Paris", 48.86, 2.35],
        ["Frankfurt", 50.11, 8.68],
        ["Zurich", 47.38, 8.54],
      ],
      Links: [
        ["From site", "To site", "Direction", "Length (km)", "Existing capacity (Gbps)"],
        ["London", "Amsterdam", "each-way", 480, 100],
        ["London", "Paris", "each-way", 460, 100],
        ["London", "Brussels", "each-way", 380, 0],
        ["Amsterdam", "Brussels", "each-way", 210, 100],
        ["Amsterdam", "Frankfurt", "each-way", 440, 200],
        ["Brussels", "Paris", "each-way", 310, 100],
        ["Brussels", "Frankfurt", "each-way", 400, 0],
        ["Paris", "Zurich", "each-way", 610, 0],
        ["Frankfurt", "Zurich", "each-way", 400, 100],
      ],
      Sizes: [
        ["Module", "Module capacity (Gbps)", "Module cost (€ per km per year)"],
        ["Small", 100, 30],
        ["Large", 400, 75],
      ],
      Traffic: [
        ["Origin", "Destination", "Traffic (Gbps)"],
        ["London", "Frankfurt", 340],
        ["Frankfurt", "London", 280],
        ["London", "Paris", 150],
        ["Amsterdam", "Paris", 120],
        ["Paris", "Frankfurt", 180],
        ["Zurich", "Amsterdam", 90],
        ["Zurich", "London", 70],
        ["Brussels", "Zurich", 40],
      ],
    },
  },

  network: {
    title: "Which arcs should we open?",
    instructions: [
      "Goods travel over arcs from their origins to their destinations. capscale chooses the arcs " +
        "to open, and the routes, that meet all demand at the least yearly cost.",
      REPLACE,
      "Arcs: each row is a connection in one direction. Its fixed cost is paid if it is open, and " +
        "its unit cost for each tonne that it carries. All goods share its capacity.",
      "Demands: each row is an amount to be carried. It may be split over several routes. Spell " +
        "each place as on the sheet Arcs.",
      UNITS,
      howToSolve("network"),
    ],
    sheets: {
      Arcs: [
        ["From", "To", "Unit cost (€/t)", "Capacity (t/year)", "Fixed cost (€/year)"],
        ["Harbour", "Junction", 3, 9000, 20000],
        ["Harbour", "Market", 9, 4000, 26000],
        ["Harbour", "Mill", 4, 5000, 14000],
        ["Quarry", "Junction", 2, 6000, 12000],
        ["Quarry", "Mill", 6, 4000, 15000],
        ["Junction", "Mill", 2, 5000, 8000],
        ["Junction", "Market", 4, 7000, 18000],
        ["Mill", "Market", 3, 6000, 11000],
      ],
      Demands: [
        ["Origin", "Destination", "Demand (t/year)"],
        ["Harbour", "Market", 4500],
        ["Harbour", "Mill", 2000],
        ["Quarry", "Market", 3000],
        ["Quarry", "Mill", 1500],
      ],
    },
  },
};
