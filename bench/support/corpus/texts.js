// Usage: node texts.js FOLDER. Adds to the corpus the texts that take Unicode's data to make.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const folder = process.argv[2];
/** @param {string} name */
const read = (name) => readFileSync(join(folder, name), "utf8");
/** @param {string} name @param {string} text */
const write = (name, text) => writeFileSync(join(folder, name), text);

/** The Debian Administrator's Handbook is partly translated: this takes the Arabic paragraphs. */
function arabicProse() {
  const book = "/usr/share/doc/debian-handbook/html/ar-MA";
  const pages = readdirSync(book).filter((name) => name.endsWith(".html"));
  /** @param {string} line */
  const isArabic = (line) => 2 * (line.match(/\p{Script=Arabic}/gu)?.length ?? 0) > line.length;
  return pages
    .sort()
    .map((name) => readFileSync(join(book, name), "utf8"))
    .join("")
    .replace(/<\/(div|h\d|li|dt|td|p|title)>/g, "\n")
    .replace(/<[^>]*>/g, "")
    .split("\n")
    .map((line) => line.trim())
    .filter(isArabic)
    .map((line) => line + "\n")
    .join("");
}

/** Puts a random vowel sign after three letters in four. It is not correct Arabic. @param {string} text */
function vowelled(text) {
  const signs = ["\u064E", "\u064E", "\u064E", "\u0650", "\u064F", "\u0652", "", ""];
  let state = 1;
  return text.replace(/[\u0621-\u063A\u0641-\u064A]/g, (letter) => {
    state = (state * 48271) % 2147483647;
    return letter + signs[state % signs.length];
  });
}

/** @param {string} text */
function fullWidth(text) {
  /** @param {string} character */
  const widen = (character) => String.fromCharCode(character.charCodeAt(0) + 0xfee0);
  return text.replace(/[!-~]/g, widen).replaceAll(" ", "\u3000");
}

write("arabic", arabicProse());
write("arabic vowelled", vowelled(read("arabic")));
write("english full-width", fullWidth(read("english")));
write("russian log", read("russian").replace(/^/gm, "Сообщение пользователя: "));
write("russian capitals", read("russian").toUpperCase());
for (const name of ["french", "vietnamese"]) write(`${name} NFD`, read(name).normalize("NFD"));
