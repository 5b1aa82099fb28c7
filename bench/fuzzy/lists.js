// Usage: node lists.js FOLDER. Writes the lists to rank, from Debian's indexes in FOLDER/apt.
// A list's name says what it is for (speed, tune or report) and what it holds.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { seeded } from "./typing.js";

const folder = process.argv[2];

/** @param {string} name @param {Iterable<string>} items */
const write = (name, items) =>
  writeFileSync(join(folder, name), [...new Set(items)].join("\n") + "\n");

/** @param {string} name */
const readIndex = (name) => readFileSync(join(folder, "apt", name), "utf8");

/** @param {string} directory @param {string} ending */
const readAll = (directory, ending) =>
  readdirSync(directory)
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => readFileSync(join(directory, name), "utf8"))
    .join("\n");

/** The first capture of each match. @param {string} text @param {RegExp} pattern */
const captures = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1]);

// ---- Paths ----

const programs = captures(readIndex("Contents-amd64"), /^(.*?) +\S+$/gm);
const others = readIndex("Contents-all");

/** A project's files, as a picker at its root lists them. @param {string} root A pattern. */
const project = (root) => captures(others, new RegExp(`^${root}/(.*?) +\\S+$`, "gm"));

// Runs of 1,000 neighbours, from all over the index, as a real tree has neighbours.
const step = Math.floor(programs.length / 300);
const paths = programs.filter((_, i) => i % step < 1000).slice(0, 300000);
write("speed-paths", paths);
const random = seeded(1);
const drawn = paths.map((path) => ({ path, lot: random(2 ** 30) })).sort((a, b) => a.lot - b.lot);
write(
  "speed-paths-shuffled",
  drawn.map(({ path }) => path),
);

write("tune-paths-go", project("usr/share/go-1\\.19"));
write("tune-paths-linux", project("usr/src/linux-headers-[\\d.]+-\\d+-common"));
write("tune-paths-mediawiki", project("usr/share/mediawiki"));
write("report-paths-rust", project("usr/src/rustc-[\\d.]+"));
write("report-paths-java", project("usr/share/doc/openjdk-17-jre-headless/api"));
write("report-paths-wordpress", project("usr/share/wordpress"));

// ---- Identifiers ----

const members = /^\s*(?:readonly |function |interface |class )?([A-Za-z]\w{2,})\??[(:< ]/gm;
const macros = /^#define\s+(\w{3,})/gm;
const dom = readFileSync("node_modules/typescript/lib/lib.dom.d.ts", "utf8");
write("tune-identifiers-dom", captures(dom, members));
write("tune-identifiers-linux", captures(readAll("/usr/include/linux", ".h"), macros));
write("report-identifiers-node", captures(readAll("node_modules/@types/node", ".d.ts"), members));
write("report-identifiers-icu", captures(readAll("/usr/include/unicode", ".h"), /\b(\w{3,})\(/g));

// ---- Titles ----

/** The one-line descriptions of packages. @param {string} language */
const descriptions = (language) =>
  captures(readIndex(`Translation-${language}`), /^Description-\w\w: (.+)/gm);

/** The headings of the Debian Administrator's Handbook. @param {string} language */
const headings = (language) =>
  captures(
    readAll(`/usr/share/doc/debian-handbook/html/${language}`, ".html"),
    /<h\d.*?>(.*?)<\/h/gs,
  )
    .map((heading) => heading.replace(/<[^>]*>/g, "").replace(/\s+/g, " "))
    .map((heading) => heading.replace(/^[\s\d.A-B]*\d\. /, "").trim());

const english = descriptions("en");
write(
  "tune-titles-packages",
  english.filter((_, i) => i % 6 === 0),
);
write("report-titles-handbook", headings("en-US"));
write("report-titles-russian", descriptions("ru"));
write("speed-titles-russian", descriptions("ru"));
write("speed-titles-japanese", descriptions("ja"));
