// Compiles the embedded module once, and starts cores from it, each with a memory of its own.
import { gzippedBinary, initialise } from "./core.js";
import { errorOf } from "./errors.js";
import { host } from "./host.js";

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

async function compile() {
  const text = atob(gzippedBinary);
  const gzipped = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) gzipped[i] = text.charCodeAt(i);
  const stream = new DecompressionStream("gzip");
  const writer = stream.writable.getWriter();
  const [binary] = await Promise.all([
    new Response(stream.readable).arrayBuffer(),
    writer.write(gzipped),
    writer.close(),
  ]);
  return WebAssembly.compile(binary);
}

/** @param {WebAssembly.Module} module */
function instantiate(module) {
  return new Promise((resolve, reject) => {
    const core = {
      host,
      /**
       * @param {WebAssembly.Imports} imports
       * @param {(instance: WebAssembly.Instance, module: WebAssembly.Module) => void} receive
       */
      instantiateWasm(imports, receive) {
        WebAssembly.instantiate(module, imports)
          .then((instance) => receive(instance, module))
          .catch(reject);
        return {};
      },
      onRuntimeInitialized: () => resolve(core),
    };
    initialise(core);
  });
}

/** @returns {Promise<import("./core.js").Core>} */
export async function startCore() {
  try {
    compiled ??= compile();
    return await instantiate(await compiled);
  } catch (cause) {
    compiled = undefined;
    const needs = "it needs Node 20, Chrome 95, Firefox 113, Safari 16.4 or later";
    throw errorOf("solver", `the solver could not start (${needs}): ${cause}`, { cause });
  }
}
