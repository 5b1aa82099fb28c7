// The matching options, as the flags of faststr.h.
import { kindOf, wrongType } from "./arguments.js";

export const NOCASE = 1,
  U16 = 2,
  UNICODE_CASE = 4,
  NOACCENT = 8,
  WORD = 16,
  LATIN1_TEXT = 32;
export const BY_CHARACTERS = UNICODE_CASE | NOACCENT | WORD;

/** Each option, with its other names, in lower case and letters alone. */
const OTHER_NAMES = Object.entries({
  ignoreCase: /^(nocase|case(in)?sensitive|caseless|icase)$/,
  ignoreAccents: /^(ignore|no)(accent|diacritic)s?$/,
  wholeWord: /^words?$/,
});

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

/** A misspelt option would give a wrong answer in silence. @param {string} key */
function refuseNearMiss(key) {
  if (/^from(index)?$/.test(lettersOf(key)))
    throw new TypeError(`faststr: "${key}" is no option; pass the position before the options`);
  const meant = optionMeantBy(key);
  if (meant) throw new TypeError(`faststr: "${key}" is no option; did you mean ${meant}?`);
}

/**
 * For a call that takes no options. Other surplus arguments, such as `Array.map` adds, are ignored.
 * @param {unknown[]} surplus @param {string} [place] Where the options belong.
 */
export function refuseOptions(surplus, place = "each search") {
  for (const value of surplus) {
    if (typeof value !== "object" || kindOf(value) !== "Object") continue;
    // The value counts too, so that a record such as { words: 300 } is no option.
    for (const [key, setting] of Object.entries(/** @type {object} */ (value))) {
      const namesACase = typeof setting === "string" && /case/i.test(key);
      if ((typeof setting === "boolean" || namesACase) && optionMeantBy(key))
        throw new TypeError(`faststr: no options go here; give "${key}" to ${place}`);
    }
  }
}

/** @param {string} name @param {unknown} value @param {number} flag */
function flagIf(name, value, flag) {
  if (value === undefined || typeof value === "boolean") return value ? flag : 0;
  const values = name === "ignoreCase" ? 'true, false or "unicode"' : "true or false";
  if (typeof value !== "string") throw wrongType(name, values, value);
  throw new TypeError(`faststr: ${name} must be ${values}, not "${value}"`);
}

/**
 * The options may stand in for a `from` that is left out.
 * @param {unknown} from @param {any} options
 */
export function flagsOf(from, options) {
  if (options === undefined) {
    if (typeof from !== "object" || from === null) return 0;
    options = from;
  } else if (from !== undefined && typeof from !== "number") {
    throw wrongType("from", "a number", from);
  }
  if (kindOf(options) !== "Object") throw wrongType("options", "an object", options);
  for (const key in options)
    if (key !== "ignoreCase" && key !== "ignoreAccents" && key !== "wholeWord") refuseNearMiss(key);
  const { ignoreCase, ignoreAccents, wholeWord } = options;
  return (
    (ignoreCase === "unicode" ? UNICODE_CASE : flagIf("ignoreCase", ignoreCase, NOCASE)) |
    flagIf("ignoreAccents", ignoreAccents, NOACCENT) |
    flagIf("wholeWord", wholeWord, WORD)
  );
}

/**
 * For a call that takes no `from`. Its options may still come after an undefined one.
 * @param {unknown} options @param {unknown} later
 */
export function flagsAlone(options, later) {
  if (options === undefined) return flagsOf(undefined, later);
  if (later !== undefined) refuseOptions([later], "the first object");
  return flagsOf(undefined, options);
}
