// Usage: node loose.js. A chat filter: messages of 60 bytes against 3,000 words, with loose, same and
// wholeWord, against npm's obscenity with the same words and its nearest transformers.
import { readFileSync } from "node:fs";
import {
  parseRawPattern,
  RegExpMatcher,
  remapCharactersTransformer,
  resolveConfusablesTransformer,
  toAsciiLowerCaseTransformer,
} from "obscenity";
import { init } from "../../web/dist/faststr.js";
import { race } from "../support/race.js";

const WORDS = 3000,
  MESSAGES = 200,
  MESSAGE_BYTES = 60;
// Letters and digits alone: obscenity finds the edges of words after it has changed the characters,
// so with "@" or "$" here the two would disagree on which words are whole.
const same = ["a4", "e3", "i1", "o0", "s5", "t7"];

/** @param {string} name */
const linesOf = (name) => readFileSync(`${process.env.FASTSTR_CORPUS}/${name}`, "utf8").split("\n");

// Its word edges and its case folding are ASCII's, so the race is in English.
const words = [...new Set(linesOf("english-sparse").map((word) => word.toLowerCase()))]
  .filter((word) => /^[a-z]+$/.test(word))
  .slice(0, WORDS);
if (words.length < WORDS) throw new Error(`the corpus has only ${words.length} words`);

const faststr = await init();
const dictionary = faststr.dictionary(words, { loose: true, same, wholeWord: true });
const matcher = new RegExpMatcher({
  blacklistedTerms: words.map((word, id) => ({ id, pattern: parseRawPattern(`|${word}|`) })),
  blacklistMatcherTransformers: [
    resolveConfusablesTransformer(),
    toAsciiLowerCaseTransformer(),
    remapCharactersTransformer(Object.fromEntries(same.map((group) => [group[0], group.slice(1)]))),
  ],
});

/** @type {((word: string) => string)[]} */
const disguises = [
  (word) => word.toUpperCase(),
  (word) => word.replace(/./g, (c) => same.find((group) => group[0] === c)?.[1] ?? c),
  (word) => word.replace(/./g, (c) => String.fromCharCode(c.charCodeAt(0) + 0xfee0)), // full width
  (word) => word.replace("e", "é").replace("a", "ä"),
];

/** The start of a line, and of every tenth one after a word in disguise. @param {string} line @param {number} i */
function messageOf(line, i) {
  const word = i % 10 ? "" : `${disguises[(i / 10) % disguises.length](words[i])} `;
  return word + line.slice(0, Math.max(MESSAGE_BYTES - Buffer.byteLength(word), 0));
}

const messages = linesOf("english")
  .filter((line) => line.length >= MESSAGE_BYTES && /^[ -~]*$/.test(line))
  .slice(0, MESSAGES)
  .map(messageOf);

/** A contender, whose result tells which messages it flagged. @param {(message: string) => number} judge */
const onEachMessage = (judge) => () =>
  messages.reduce((sum, message, i) => sum + (i + 1) * judge(message), 0);

/** @type {Record<string, ((message: string) => number)[]>} */
const jobs = {
  "whether there is a match": [
    (message) => +dictionary.includes(message),
    (message) => +matcher.hasMatch(message),
  ],
  "every match": [
    (message) => dictionary.findRanges(message).starts.length,
    (message) => matcher.getAllMatches(message).length,
  ],
};

console.log(
  `\n### A 60-byte message against 3,000 words, loosely, Node ${process.versions.node}\n`,
);
console.log("| job | faststr | obscenity | against obscenity |\n| --- | --- | --- | --- |");
for (const [job, judges] of Object.entries(jobs)) {
  const disputed = messages.find((message) => judges[0](message) !== judges[1](message));
  if (disputed) throw new Error(`the contenders disagree on "${disputed}"`);
  const [ours, theirs] = race(judges.map(onEachMessage));
  const each = [ours, theirs].map((time) => `${((1000 * time) / messages.length).toFixed(2)} µs`);
  console.log(`| ${job} | ${each.join(" | ")} | ${Math.round(theirs / ours)}x |`);
}
