// Writes dist/inlined.js from the two .wasm files beside it. Each byte becomes one character, which
// gzip shrinks far better than base64; modules are always read as UTF-8, so it arrives whole.
import { readFileSync, writeFileSync } from "node:fs";

/** @param {string} name */
const inDist = (name) => new URL(`dist/${name}`, import.meta.url);

/** @param {string} name */
function literal(name) {
  const characters = readFileSync(inDist(name), "latin1");
  // `<` too, so that the text can stand inside a script element.
  const escaped = characters.replace(
    /[\0\n\r"\\<]/g,
    (c) => "\\x" + c.charCodeAt(0).toString(16).padStart(2, "0"),
  );
  return `"${escaped}"`;
}

writeFileSync(inDist("inlined.d.ts"), "export const simd128: string, swar: string;\n");
writeFileSync(
  inDist("inlined.js"),
  `export const simd128 = ${literal("faststr.wasm")};\nexport const swar = ${literal("faststr-swar.wasm")};\n`,
);
