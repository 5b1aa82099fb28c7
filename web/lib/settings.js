// The matching options once they have been read. Settings never change, and equal ones are usually
// the same object, so the cache of needles can compare them with ===.
import { wrongType } from "./arguments.js";
import { characterFault, ILL_FORMED, MAX_LISTED, tooManyListed } from "./faults.js";

/** The flags of faststr.h, and one for its `loose`. */
export const NOCASE = 1,
  U16 = 2,
  UNICODE_CASE = 4,
  NOACCENT = 8,
  WORD = 16,
  LATIN1_TEXT = 32,
  BRIEF = 64,
  WORD_START = 128,
  LOOSE = 256;

export class Settings {
  /** @param {number} flags @param {string[]} same @param {string} skip */
  constructor(flags, same, skip) {
    this.flags = flags;
    this.same = same;
    this.skip = skip;
    /** Whether loose, same or skip has any effect. */
    this.hasEquivalences = (flags & LOOSE) !== 0 || skip !== "" || same.some(Boolean);
    this.byCharacters =
      this.hasEquivalences || (flags & (UNICODE_CASE | NOACCENT | WORD | WORD_START)) !== 0;
  }
}

/** @type {Settings[]} Those without lists, by their flags. */
const plain = new Array(2 * LOOSE);

/** @param {number} flags */
export const plainSettings = (flags) => (plain[flags] ??= new Settings(flags, [], ""));

export const EXACT = plainSettings(0);

/** As many as there are cached needles, since each may have lists of its own. */
const MOST_RECENT = 16;
/** @type {Settings[]} Those with lists, the newest first. */
const recent = [];

/** @param {unknown[]} given @param {string[]} kept */
const areEqual = (given, kept) =>
  given.length === kept.length && kept.every((group, i) => group === given[i]);

/** The lists are compared by value at each call, as the caller may have changed the array. @param {number} flags @param {unknown} same @param {unknown} skip */
export function settingsWithLists(flags, same = EXACT.same, skip = "") {
  if (!Array.isArray(same)) throw wrongType("same", 'an array of strings, such as ["a4@"]', same);
  if (typeof skip !== "string") throw wrongType("skip", 'a string, such as " .-"', skip);
  for (const known of recent)
    if (known.flags === flags && known.skip === skip && areEqual(same, known.same)) return known;
  const settings = new Settings(flags, Array.from(same, checkGroup), skip);
  if (!settings.hasEquivalences) return plainSettings(flags);
  checkEncodable([skip, ...settings.same]);
  if (recent.unshift(settings) > MOST_RECENT) recent.pop();
  return settings;
}

/** @param {unknown} group @param {number} i */
function checkGroup(group, i) {
  if (typeof group !== "string") throw wrongType(`same[${i}]`, "a string", group);
  return group;
}

/** C judges the lists. This refuses only what could not be copied to it. @param {string[]} lists */
function checkEncodable(lists) {
  if (lists.reduce((units, list) => units + list.length, 0) > 2 * MAX_LISTED) throw tooManyListed();
  for (const list of lists) {
    const lone = /\p{Surrogate}/u.exec(list);
    if (lone) throw characterFault(ILL_FORMED, lone[0].charCodeAt(0));
  }
}
