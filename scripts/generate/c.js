// Printing tables as C.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

/** @param {(number | string)[]} values */
export function list(values) {
  const lines = [""];
  for (const value of values) {
    if (`${lines.at(-1)} ${value},`.length > 97) lines.push("");
    lines[lines.length - 1] += ` ${value},`;
  }
  return `{\n${lines.map((line) => `   ${line}\n`).join("")}}`;
}

/** @param {string} type @param {string} name @param {(number | string)[]} values */
export const array = (type, name, values) => `static const ${type} ${name}[] = ${list(values)};\n`;

/** Numbers each distinct value. @template T @param {T} first @param {number} [most] */
export function numbering(first, most = 256) {
  const numbers = new Map([[String(first), 0]]);
  const values = [first];
  /** @param {T} value */
  function numberOf(value) {
    if (!numbers.has(String(value))) numbers.set(String(value), values.push(value) - 1);
    assert(values.length <= most, "a number fits its type");
    return /** @type {number} */ (numbers.get(String(value)));
  }
  return { values, numberOf };
}

const notice = readFileSync(new URL("../../LICENSE-UNICODE", import.meta.url), "utf8")
  .replace("©", "(c)")
  .trimEnd()
  .replace(/^/gm, " * ")
  .replace(/ +$/gm, "");

/** @param {string} script @param {string[]} definitions @param {string} [header] */
export function printTables(script, definitions, header = "tables.h") {
  const heading = `/* Unicode 17.0.0, as scripts/generate/${script} prints it. Edit that file, not this one.
 *
${notice}
 */
#include "${header}"

/* clang-format off */`;
  process.stdout.write([heading, ...definitions].join("\n"));
}
