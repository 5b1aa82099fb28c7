// Checks the options. A misspelt or misplaced one is an error, as ignoring it would change a result.
import { kindOf, wrongType } from "../lib/arguments.js";
import { checkInteger, checkSwitch } from "../lib/strict-options.js";

/**
 * @typedef {{ text: string, flags: number, typos: number }} QuerySettings
 * @typedef {{ limit: number, boosts: [index: number, amount: number][], sort: boolean }} RankSettings
 */

export const QUERY_OPTIONS = ["smartCase", "operators", "typos"],
  RANK_OPTIONS = ["limit", "boost", "sort"];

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
