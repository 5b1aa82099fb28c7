// Reads the matching options, and catches those that are misspelt or misplaced.
import { kindOf, wrongType } from "./arguments.js";
import {
  EXACT,
  LOOSE,
  NOACCENT,
  NOCASE,
  plainSettings,
  settingsWithLists,
  UNICODE_CASE,
  WORD,
  WORD_START,
} from "./settings.js";

/** Each option with a long name, and its other names, in lower case and letters alone. */
const OTHER_NAMES = Object.entries({
  ignoreCase: /^(nocase|case(in)?sensitive|caseless|icase)$/,
  ignoreAccents: /^(ignore|no)(accent|diacritic)s?$/,
  wholeWord: /^words?$/,
});

/**
 * One letter away from a short name lie ordinary keys, such as `name` and `ship`. So these options
 * list their misspellings, and a key is taken for one only if its value would suit the option.
 * @type {[name: string, spellings: RegExp, suits: (value: unknown) => boolean][]}
 */
const SHORT_NAMES = [
  [
    "loose",
    /^(lo+se|loos|looes|losoe|loosely|loose_?match(ing)?)$/i,
    (value) => typeof value === "boolean",
  ],
  [
    "same",
    /^(sames?|saem|smae|same_?char(acter)?s)$/i,
    (value) => Array.isArray(value) && typeof value[0] === "string",
  ],
  ["skip", /^(skip+s?|sikp|skpi|skip_?char(acter)?s)$/i, (value) => typeof value === "string"],
];

/** The word, and the word without each of its letters. @param {string} word */
const shortenings = (word) => [
  word,
  ...[...word].map((_, i) => word.slice(0, i) + word.slice(i + 1)),
];

/** Whether a letter is added, dropped, changed or moved, at most. @param {string} a @param {string} b */
const areAlike = (a, b) =>
  Math.abs(a.length - b.length) < 2 && shortenings(a).some((word) => shortenings(b).includes(word));

/** @param {string} key */
const lettersOf = (key) => key.toLowerCase().replace(/[^a-z]/g, "");

/** The option that a key is, or nearly is. @param {string} key */
function optionMeantBy(key) {
  const letters = lettersOf(key);
  return OTHER_NAMES.find(
    ([name, others]) => others.test(letters) || areAlike(letters, name.toLowerCase()),
  )?.[0];
}

/** The same for the short names. @param {any} record @param {string} key */
const shortOptionMeantBy = (record, key) =>
  SHORT_NAMES.find(([, spellings, suits]) => spellings.test(key) && suits(record[key]))?.[0];

/** A misspelt option would give a wrong answer in silence. @param {object} options @param {string} key */
function refuseNearMiss(options, key) {
  if (key === "loose" || key === "same" || key === "skip") return;
  if (/^from(index)?$/.test(lettersOf(key)))
    throw new TypeError(`faststr: "${key}" is no option; pass the position before the options`);
  const meant = optionMeantBy(key) ?? shortOptionMeantBy(options, key);
  if (meant) throw new TypeError(`faststr: "${key}" is no option; did you mean ${meant}?`);
}

/**
 * For a call that takes no options. Other surplus arguments, such as `Array.map` adds, are ignored.
 * @param {unknown[]} surplus @param {string} [place] Where the options belong.
 */
export function refuseOptions(surplus, place = "each search") {
  for (const value of surplus) {
    if (typeof value !== "object" || kindOf(value) !== "Object") continue;
    // The value counts too, so that a record such as { words: 300 } or { skip: true } is no option.
    for (const [key, setting] of Object.entries(/** @type {object} */ (value))) {
      const namesACase = typeof setting === "string" && /case/i.test(key);
      const isLongName = (typeof setting === "boolean" || namesACase) && optionMeantBy(key);
      if (isLongName || shortOptionMeantBy(value, key) === key.toLowerCase())
        throw new TypeError(`faststr: no options go here; give "${key}" to ${place}`);
    }
  }
}

/** @param {string} name @param {unknown} value @param {number} flag */
function flagIf(name, value, flag) {
  if (value === undefined || typeof value === "boolean") return value ? flag : 0;
  const third = name === "ignoreCase" ? "unicode" : name === "wholeWord" && "start";
  const values = third ? `true, false or "${third}"` : "true or false";
  if (typeof value !== "string") throw wrongType(name, values, value);
  throw new TypeError(`faststr: ${name} must be ${values}, not "${value}"`);
}

/**
 * The options may be a record with other keys too, such as { skip: 20, limit: 10 }. So a value that
 * could not be meant as characters is no option.
 * @param {unknown} value
 */
const asList = (value) =>
  value === null || typeof value === "number" || typeof value === "boolean" ? undefined : value;

/**
 * The options may stand in for a `from` that is left out.
 * @param {unknown} from @param {any} options
 */
export function settingsOf(from, options) {
  if (options === undefined) return typeof from !== "object" || from === null ? EXACT : read(from);
  if (from !== undefined && typeof from !== "number") throw wrongType("from", "a number", from);
  return read(options);
}

/** @param {any} options */
function read(options) {
  if (kindOf(options) !== "Object") throw wrongType("options", "an object", options);
  for (const key in options)
    if (key !== "ignoreCase" && key !== "ignoreAccents" && key !== "wholeWord")
      refuseNearMiss(options, key);
  const { ignoreCase, ignoreAccents, wholeWord, loose, same, skip } = options;
  const flags =
    (ignoreCase === "unicode" ? UNICODE_CASE : flagIf("ignoreCase", ignoreCase, NOCASE)) |
    flagIf("ignoreAccents", ignoreAccents, NOACCENT) |
    (wholeWord === "start" ? WORD_START : flagIf("wholeWord", wholeWord, WORD)) |
    flagIf("loose", loose ?? false, LOOSE);
  return same === undefined && skip === undefined
    ? plainSettings(flags)
    : settingsWithLists(flags, asList(same), asList(skip));
}

/**
 * For a call that takes no `from`. Its options may still come after an undefined one.
 * @param {unknown} options @param {unknown} later
 */
export function settingsAlone(options, later) {
  if (options === undefined) return settingsOf(undefined, later);
  if (later !== undefined) refuseOptions([later], "the first object");
  return settingsOf(undefined, options);
}
