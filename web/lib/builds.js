// Reads the two wasm builds that ../inline.js wrote into a bundle.

/** @typedef {[simd128: string, swar: string][]} Slices */

/** @param {Slices} slices @param {0 | 1} build */
function bytesOf(slices, build) {
  const spelled = new TextEncoder().encode(slices.map((slice) => slice[build]).join(""));
  let length = 0;
  for (let i = 0; i < spelled.length; i++) {
    const high = spelled[i] < 63 ? (spelled[i++] & 3) << 6 : 0;
    spelled[length++] = high | (spelled[i] - 63);
  }
  return spelled.subarray(0, length);
}

/** The best that this engine can run. @param {Slices} slices */
export function bestBuild(slices) {
  const simd128 = bytesOf(slices, 0);
  return WebAssembly.validate(simd128) ? simd128 : bytesOf(slices, 1);
}
