// Checks the options. A misspelt or misplaced one is an error, as ignoring it would change a result.
import { kindOf, wrongType } from "../lib/arguments.js";

/**
 * @typedef {{ text: string, flags: number, typos: number }} QuerySettings
 * @typedef {{ limit: number, boosts: [index: number, amount: number][], sort: boolean }} RankSettings
 */

export const QUERY_OPTIONS = ["smartCase", "operators", "typos"],
  RANK_OPTIONS = ["limit", "boost", "sort"];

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
function checkInteger(value, name, lowest, highest) {
  if (typeof value !== "number") throw wrongType(name, "a number", value);
  if (!(value >= lowest && value <= highest && Math.trunc(value) === value))
    throw new RangeError(`faststr: ${name} must be an integer from ${lowest} to ${highest}`);
  return value;
}

/**
 * @param {unknown} text @param {Record<string, unknown>} options @param {boolean} paths
 * @returns {QuerySettings}
 */
export function querySettings(text, { smartCase, operators, typos = 0 }, paths) {
  if (typeof text !== "string") throw wrongType("the query", "a string", text);
  const switches = [
    paths,
    checkSwitch(smartCase, "smartCase"),
    checkSwitch(operators, "operators"),
  ];
  const flags = switches.reduce((sum, isOn, bit) => sum + (+isOn << bit), 0); // as in exports.c
  return { text, flags, typos: checkInteger(typos, "typos", 0, 2) };
}

/** @param {any} boost @param {number} length The list's. @returns {RankSettings["boosts"]} */
function checkBoosts(boost, length) {
  if (typeof boost !== "object" || boost === null || kindOf(boost) === "Set")
    throw wrongType("boost", "a Map, an object or an array", boost);
  /** @type {[any, unknown][]} */
  const entries = kindOf(boost) === "Map" ? [...boost] : Object.entries(boost);
  /** @type {RankSettings["boosts"]} */
  const boosts = entries.map(([key, amount]) => [
    checkInteger(kindOf(boost) === "Map" ? key : +(key || NaN), "an index in boost", 0, length - 1),
    checkInteger(amount, `the boost of item ${key}`, -(2 ** 52), 2 ** 52),
  ]);
  boosts.sort((a, b) => a[0] - b[0]);
  if (boosts.some(([index], i) => i && index === boosts[i - 1][0]))
    throw new RangeError("faststr: boost has an index twice");
  return boosts;
}

/** @param {Record<string, unknown>} options @param {number} length The list's. @returns {RankSettings} */
export function rankSettings({ limit = Infinity, boost = [], sort = true }, length) {
  return {
    limit: Math.min(checkInteger(limit, "limit", 0, Infinity), length),
    boosts: checkBoosts(boost, length),
    sort: checkSwitch(sort, "sort"),
  };
}
