// Options for the entries that refuse any they do not know.
import { kindOf, wrongType } from "./arguments.js";

/**
 * @param {any} options @param {string[]} known @param {string} call
 * @returns {Record<string, unknown>}
 */
export function checkNames(options = {}, known, call) {
  if (kindOf(options) !== "Object") throw wrongType("the options", "an object", options);
  for (const name of Object.keys(options)) {
    if (!known.includes(name) && options[name] !== undefined)
      throw new TypeError(`faststr: ${name} is no option of ${call}; it takes ${known.join(", ")}`);
  }
  return options;
}

/** @param {unknown} value @param {string} name */
export function checkSwitch(value = false, name) {
  if (typeof value !== "boolean") throw wrongType(name, "true or false", value);
  return value;
}

/** @param {unknown} value @param {string} name @param {number} lowest @param {number} highest */
export function checkInteger(value, name, lowest, highest) {
  if (typeof value !== "number") throw wrongType(name, "a number", value);
  if (!(value >= lowest && value <= highest && Math.trunc(value) === value))
    throw new RangeError(`faststr: ${name} must be an integer from ${lowest} to ${highest}`);
  return value;
}
