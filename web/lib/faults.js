// The errors for the values of faststr_status, in faststr.h.

export const MAX_LISTED = 4096;

const EMPTY_WORD = 1,
  TOO_LARGE = 2,
  OUT_OF_MEMORY = 3,
  TOO_MANY_LISTED = 4,
  IN_TWO_GROUPS = 8,
  SAME_AND_SKIP = 9;
export const ILL_FORMED = 5;

/** From ILL_FORMED on. */
const CHARACTER_FAULTS = [
  "is a lone surrogate, so it cannot be in same or skip",
  "counts as several characters, so it cannot be in same or skip",
  "is ignored by the other options, so it cannot be in same",
  "is in two groups of same",
  "is in both same and skip",
  "counts as a space under loose, so it can be listed only with a space",
];

/** @param {number} code */
function nameOf(code) {
  const digits = code.toString(16).toUpperCase().padStart(4, "0");
  return `${JSON.stringify(String.fromCodePoint(code))} (U+${digits})`;
}

/** @param {number} status @param {number} code @param {number} [other] What it conflicts with. */
export function characterFault(status, code, other = code) {
  const cause = other === code ? "" : `, since the other options make it equal to ${nameOf(other)}`;
  return new RangeError(
    `faststr: ${nameOf(code)} ${CHARACTER_FAULTS[status - ILL_FORMED]}${cause}`,
  );
}

export const tooManyListed = () =>
  new RangeError(`faststr: same and skip have more than ${MAX_LISTED} characters together`);

/** @param {string} need */
export const outOfMemory = (need) =>
  new RangeError(`faststr: out of memory for ${need}; dispose of other texts`);

/**
 * @param {number} status @param {number} culprit A character, or a word's number.
 * @param {(culprit: number) => number} conflictOf faststr_options_conflict
 */
export function faultOf(status, culprit, conflictOf) {
  switch (status) {
    case EMPTY_WORD:
      return new RangeError(`faststr: word ${culprit} is empty, as the options ignore all of it`);
    case TOO_LARGE:
      return new RangeError("faststr: with these options, the words count as over 2^26 characters");
    case OUT_OF_MEMORY:
      return outOfMemory("the dictionary");
    case TOO_MANY_LISTED:
      return tooManyListed();
    case IN_TWO_GROUPS:
    case SAME_AND_SKIP:
      return characterFault(status, culprit, conflictOf(culprit));
    default:
      return characterFault(status, culprit);
  }
}
