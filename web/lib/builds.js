/**
 * Of the two wasm builds that ../inline.js wrote, the best that this engine can run.
 * @param {[simd128: string, swar: string][]} slices
 */
export function bestBuild(slices) {
  for (let build = 0; ; build++) {
    const spelled = new TextEncoder().encode(slices.map((slice) => slice[build]).join(""));
    let length = 0; // the first 256 numbers are the bytes, and the others are places among those
    for (let i = 0; i < spelled.length; i++, length++) {
      const number = (spelled[i] < 35 ? 92 * (spelled[i++] - 31) : 0) + spelled[i] - 35;
      spelled[length] = length < 256 ? number : spelled[number];
    }
    for (let i = Math.max(length - 256 * 256, 512); i < length; i++) {
      const stride = spelled[256 + ((length - 1 - i) >> 8)];
      if (stride) spelled[i] += spelled[i - stride];
    }
    const bytes = spelled.subarray(512, length);
    if (build || WebAssembly.validate(bytes)) return bytes;
  }
}
