// What the log viewer lists, shows and copies for a query, without a browser.
import { test } from "node:test";
import { Document } from "../demo/document.js";
import { agree, instance, seeded } from "./support.js";

const faststr = await instance();
const { below, pick } = seeded();

const WORDS = ["err", "error", "or", "ror e", "Err", "й", "и", "Việt", "Vie", "한", "하", "é", "e"];
const inAnyForm = (word) => word.normalize(pick(["NFC", "NFD"]));
const somePiece = () =>
  below(40) ? inAnyForm(pick([...WORDS, " ", " ", "\n", "\n", "\r\n", "\r"])) : "-".repeat(310);

/** A random file, loaded, with its lines as String methods split them. */
function someFile() {
  const string = Array.from({ length: 1 + below(120) }, somePiece).join(""),
    crEndsLine = !below(2);
  const document = new Document(faststr, Buffer.from(string)),
    { rows } = document.splitLines(crEndsLine);
  const lines = string.split(crEndsLine ? /(?<=\n|\r(?!\n))/ : /(?<=\n)/);
  return { string, crEndsLine, document, rows, lines };
}

const someQuery = () => ({
  terms: Array.from({ length: 1 + below(4) }, () => ({
    text: inAnyForm(pick(WORDS)),
    role: pick(["find", "require", "exclude"]),
  })),
  options: { ignoreCase: pick([false, "unicode"]), wholeWord: !below(4) },
});

function isListed(line, { terms, options: { ignoreCase, wholeWord } }) {
  function has({ text }) {
    const letter = /[한하]/.test(text.normalize()) ? "[한하]" : "[^\\P{L}한하]";
    const source = wholeWord ? `(?<!${letter})${text}(?!${letter})` : text;
    return new RegExp(source.normalize(), ignoreCase ? "iu" : "u").test(line.normalize());
  }
  const withRole = (role) => terms.filter((term) => term.role === role);
  return (
    (withRole("find").length === 0 || withRole("find").some(has)) &&
    withRole("require").every(has) &&
    !withRole("exclude").some(has)
  );
}

/** Calls `check` with files that have been searched, and the numbers of the lines that should be listed. */
async function forSearchedFiles(check) {
  for (let round = 0; round < 1000; round++) {
    const file = someFile(),
      query = someQuery(),
      { string, crEndsLine, lines, document } = file;
    const listed = lines.flatMap((line, i) => (isListed(line, query) ? [i + 1] : []));
    const inputs = { string, crEndsLine, query: JSON.stringify(query) };
    await check({ ...file, query, listed, found: document.search(query) }, (actual, expected) =>
      agree(actual, expected, inputs),
    );
    document.text.dispose();
  }
}

test("the listed lines are those that pass the terms, however these overlap", () =>
  forSearchedFiles(({ document, found, listed }, same) => {
    same(found.lines, listed.length);
    const rows = document.rows("results", 0, found.rows);
    same([...new Set(rows.map((row) => row.line))], listed);
  }));

test("the rows spell the file's own lines, and each mark is a term", () =>
  forSearchedFiles(({ document, rows, lines, query, found }, same) => {
    const shown = lines.map(() => "");
    for (const { line, pieces } of document.rows("whole", 0, rows))
      shown[line - 1] += pieces.map((piece) => piece.text).join("");
    same(
      shown,
      lines.map((line) => line.replace(/\r?\n$|\r$/, "")),
    );
    const marked = query.terms.filter((term) => term.role !== "exclude"),
      plain = (string) => string.normalize().toLowerCase();
    for (const { pieces } of document.rows("results", 0, found.rows))
      for (const { text, term } of pieces)
        if (term !== undefined) same(plain(text), plain(marked[term].text));
  }));

test("a range of either list is copied as the file has it", () =>
  forSearchedFiles(async ({ document, lines, listed }, same) => {
    const first = 1 + below(lines.length),
      last = first + below(lines.length - first + 1);
    for (const [list, numbers] of Object.entries({
      results: listed,
      whole: lines.map((_, i) => i + 1),
    })) {
      const within = numbers.filter((number) => first <= number && number <= last);
      same(document.countLines(list, first, last), within.length);
      same(
        await document.textOfLines(list, first, last).text(),
        within.map((number) => lines[number - 1]).join(""),
      );
    }
  }));

test("the hits lead through every listed line, in order", () =>
  forSearchedFiles(({ document, found, listed }, same) => {
    const places = Array.from({ length: found.hits }, (_, hit) => document.placeOfHit(hit));
    same([...new Set(places.map((place) => place.line))], listed);
    places.forEach(({ hit, row, isListed, listedBefore }, i) =>
      same([hit, isListed, document.placeOfRow("results", listedBefore).row], [i, true, row]),
    );
  }));
