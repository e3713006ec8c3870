// The smallest module with a vector instruction: one function that returns `i8x16.splat(0)`.
const VECTOR_PROBE = [
  [0, 97, 115, 109, 1, 0, 0, 0], // magic number and version
  [1, 5, 1, 96, 0, 1, 123], // types: () -> v128
  [3, 2, 1, 0], // functions
  [10, 8, 1, 6, 0, 65, 0, 253, 15, 11], // code
].flat();

export function browserCanSolve() {
  return (
    typeof Worker === "function" &&
    typeof WebAssembly === "object" &&
    WebAssembly.validate(Uint8Array.from(VECTOR_PROBE))
  );
}
