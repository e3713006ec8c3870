// Whether this browser's vector instructions exist, and give a known answer. Early Safaris accept
// them, but spoil a vector that `any_true` has read (WebKit bug 258302).

/** @param {...number} values */
const doubles = (...values) => [...new Uint8Array(Float64Array.from(values).buffer)];

const BODY = [
  [1, 1, 123], // one local vector, v
  [253, 12, ...doubles(1.5, -3), 34, 0], // v = (1.5, −3)
  [253, 83, 4, 124], // if any_true(v)
  [32, 0, 32, 0, 253, 242, 1, 253, 33, 1], // (v × v)[1]
  [32, 0, 253, 33, 0, 160], // + v[0]
  [5, 68, ...doubles(0), 11, 11], // else 0
].flat();
const ANSWER = 10.5;

const PROBE = [
  [0, 97, 115, 109, 1, 0, 0, 0], // magic number and version
  [1, 5, 1, 96, 0, 1, 124], // types: () -> f64
  [3, 2, 1, 0], // functions
  [7, 5, 1, 1, 102, 0, 0], // exports: "f"
  [10, BODY.length + 2, 1, BODY.length, ...BODY], // code
].flat();

export function browserCanSolve() {
  const bytes = Uint8Array.from(PROBE);
  if (typeof Worker !== "function" || !globalThis.WebAssembly?.validate(bytes)) return false;
  try {
    const { f } = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
    return /** @type {() => number} */ (f)() === ANSWER;
  } catch {
    // A host's security policy may forbid WebAssembly, which the solver's own error will say.
    return true;
  }
}
