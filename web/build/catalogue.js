// Asks the solver for its table of methods and formats while building, so that the page has it
// before the solver has loaded.
import { pathToFileURL } from "node:url";

const MODULE = "virtual:catalogue";

/** @param {string} entry the npm package's @returns {import("vite").Plugin} */
export function catalogue(entry) {
  return {
    name: "capscale-catalogue",
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : null),
    async load(id) {
      if (id !== `\0${MODULE}`) return null;
      const { loadSolver } = await import(pathToFileURL(entry).href);
      // JSON leaves the calls out.
      return `export default ${JSON.stringify({ ...(await loadSolver()) })};`;
    },
  };
}
