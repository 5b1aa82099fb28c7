/**
 * Of the two wasm builds that ../inline.js wrote, the best that this engine can run.
 * @param {[simd128: string, swar: string][]} slices
 */
export function bestBuild(slices) {
  for (let build = 0; ; build++) {
    const spelled = new TextEncoder().encode(slices.map((slice) => slice[build]).join(""));
    let length = 0;
    for (let i = 0; i < spelled.length; i++) {
      const high = spelled[i] < 63 ? (spelled[i++] & 3) << 6 : 0;
      spelled[length++] = high | (spelled[i] - 63);
    }
    const bytes = spelled.subarray(0, length);
    if (build || WebAssembly.validate(bytes)) return bytes;
  }
}
