// The JavaScript package against the engine's own searches. Runs under Node and in a page.
import { init } from "../../web/dist/faststr.js";
import { geometricMean, languages, race, table } from "../support/race.js";

/**
 * @param {(needle: any, from: number) => number} indexOf
 * @param {{length: number}} needle
 */
function countByIndexOf(indexOf, needle) {
  let count = 0;
  for (let at = indexOf(needle, 0); at >= 0; at = indexOf(needle, at + needle.length)) count++;
  return count;
}

/**
 * @param {string} engine
 * @param {Record<string, string>} corpora
 * @param {Record<string, string[]>} needles
 */
export async function report(engine, corpora, needles) {
  const faststr = await init();
  /** @type {typeof Buffer | undefined} */
  const NodeBuffer = Reflect.get(globalThis, "Buffer");
  /** @type {Map<string, number[]>} */
  const rows = new Map();

  for (const language of languages) {
    const bytes = new TextEncoder().encode(corpora[language]);
    const string = new TextDecoder().decode(bytes);
    const loadedString = faststr.load(string),
      loadedBytes = faststr.load(bytes);
    /**
     * @param {string[]} names One for each contender after the first, which they are held against.
     * @param {(needle: string) => (() => number)[]} contenders
     */
    const measure = (names, contenders) => {
      const times = needles[language].map((needle) => race(contenders(needle)));
      names.forEach((name, i) => {
        rows.set(name, [
          ...(rows.get(name) ?? []),
          geometricMean(times.map((time) => time[0] / time[i + 1])),
        ]);
      });
    };

    measure(
      [
        "loaded string, `findAll`",
        "loaded string, `indexOf` loop",
        "one-shot string, `indexOf` loop",
      ].map((name) => `${name} / \`String.indexOf\``),
      (needle) => [
        () => countByIndexOf((sought, from) => string.indexOf(sought, from), needle),
        () => loadedString.findAll(needle).length,
        () => countByIndexOf((sought, from) => loadedString.indexOf(sought, from), needle),
        () => countByIndexOf((sought, from) => faststr.indexOf(string, sought, from), needle),
      ],
    );
    // /i folds Cyrillic too, so there the regular expression is left exact and both do the same job.
    measure(["`ignoreCase`, `count` / `/i` regular expression"], (needle) => {
      const pattern = new RegExp(needle, language === "russian" ? "g" : "gi");
      return [
        () => {
          let count = 0;
          while (pattern.test(string)) count++;
          return count;
        },
        () => loadedString.count(needle, { ignoreCase: true }),
      ];
    });
    if (!NodeBuffer) continue;
    const buffer = NodeBuffer.from(bytes);
    measure(
      [
        "loaded bytes, `findAll`",
        "loaded bytes, `indexOf` loop",
        "one-shot bytes, `findAll`",
        "one-shot bytes, `indexOf` loop",
      ].map((name) => `${name} / \`Buffer.indexOf\``),
      (needle) => {
        const encoded = NodeBuffer.from(needle);
        return [
          () => countByIndexOf((sought, from) => buffer.indexOf(sought, from), encoded),
          () => loadedBytes.findAll(encoded).length,
          () => countByIndexOf((_, from) => loadedBytes.indexOf(needle, from), encoded),
          () => faststr.findAll(buffer, encoded).length,
          () => countByIndexOf((_, from) => faststr.indexOf(buffer, needle, from), encoded),
        ];
      },
    );
  }
  return table(`JavaScript, every match, ${engine} (${faststr.backend})`, [...rows]);
}
