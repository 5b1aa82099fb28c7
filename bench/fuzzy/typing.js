// The queries that a person might type for an item, in seven styles.

/** @typedef {(bound: number) => number} Random An integer below `bound`. */

/** @param {number} seed @returns {Random} */
export function seeded(seed) {
  let state = seed * 7919;
  return (bound) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * bound);
}

/** In lower case. camelCase and digits start words too. @param {string} text */
const wordsOf = (text) =>
  (text.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}+|\d+/gu) ?? []).map((word) =>
    word.toLowerCase(),
  );

const KEYBOARD = ["qwertyuiop", "asdfghjkl", "zxcvbnm", "йцукенгшщзхъ", "фывапролджэ", "ячсмитьбю"];

/** One letter hits its neighbour, is swapped with the next, is lost or is doubled.
 * @param {string} text @param {Random} random */
function withSlip(text, random) {
  const at = 1 + random(text.length - 2);
  const row = KEYBOARD.find((keys) => keys.includes(text[at]));
  if (!row) return undefined;
  const place = row.indexOf(text[at]);
  const neighbour = row[place + 2 * random(2) - 1] ?? row[place ? place - 1 : 1];
  const slips = [neighbour + text[at + 1], text[at + 1] + text[at], text[at + 1]];
  const slip = [...slips, text[at] + text[at] + text[at + 1]][random(4)];
  return text.slice(0, at) + slip + text.slice(at + 2);
}

/** Half the time, people leave out punctuation. @param {string} text @param {Random} random */
const sloppy = (text, random) => (random(2) ? text : text.replace(/[-_.]/g, ""));

/** @typedef {{ name: string, words: string[], folders: string[] }} Target */

/** Each gives nothing if the style does not suit the item.
 * @type {Record<string, (target: Target, random: Random) => string | undefined | false>} */
export const STYLES = {
  start: ({ name }, random) => sloppy(name.slice(0, 3 + random(8)), random),

  piece({ name, words }, random) {
    const word = words[1 + random(words.length - 1)];
    const start = word && random(4) ? name.lastIndexOf(word) : 1 + random(name.length - 4);
    const piece = sloppy(name.slice(start, start + 4 + random(6)), random);
    return start > 0 && piece.length >= 3 && piece;
  },

  initials: ({ words }) =>
    words.length >= 2 &&
    words
      .slice(0, 6)
      .map((word) => word[0])
      .join(""),

  abbreviated({ words }, random) {
    if (words.length < 2) return undefined;
    /** @param {string} word */
    const shorten = (word) =>
      random(4)
        ? word.slice(0, 2 + random(3))
        : word[0] + word.slice(1).replace(/[aeiouаеёиоуыэюя]/g, "").slice(0, 3); // prettier-ignore
    const kept = words.filter((_, i) => words.length === 2 || random(i ? 5 : 4));
    return kept.length >= 2 && kept.slice(0, 3).map(shorten).join(random(4) ? "" : " "); // prettier-ignore
  },

  "folder and name"({ name, folders }, random) {
    const folder = folders.at(random(3) ? -1 : random(folders.length));
    const between = [" ", "/", ""][random(3)];
    return folder && folder.slice(0, 3 + random(6)) + between + name.slice(0, 3 + random(6));
  },

  "other order"({ words, folders }, random) {
    const long = [...wordsOf(folders.at(-1) ?? ""), ...words].filter((word) => word.length >= 3);
    const second = 1 + random(long.length - 1);
    const pair = [long[second], long[random(second)]];
    return long.length >= 2 && pair.map((word) => word.slice(0, 4 + random(6))).join(" ");
  },

  slip({ name }, random) {
    const typed = name.slice(0, 6 + random(8)).trim();
    return typed.length >= 5 && withSlip(typed, random);
  },
};

/**
 * `count` queries in that style, each with the item that it was typed for.
 * @param {string[]} items @param {boolean} paths @param {string} style @param {number} count
 */
export function queriesFor(items, paths, style, count) {
  const random = seeded(items.length + style.length),
    queries = [];
  for (let tries = 0; queries.length < count && tries < 20 * count; tries++) {
    const index = random(items.length);
    const folders = paths ? items[index].split("/") : [items[index]];
    const last = /** @type {string} */ (folders.pop());
    const name = paths ? last.replace(/(?<=.)\.\w+$/, "") : last;
    const target = {
      name: name.toLowerCase(),
      words: wordsOf(name),
      folders: folders.map((folder) => folder.toLowerCase()),
    };
    const query = (STYLES[style](target, random) || "").trim();
    if (query.length >= 2) queries.push({ query, item: items[index] });
  }
  return queries;
}
