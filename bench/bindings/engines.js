// Runs package.js under Node, and then in Chromium.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { launch, serve } from "../../scripts/host/browser.js";
import { languages } from "../support/race.js";
import { report } from "./package.js";

/** @param {string} language About 700 KB, in whole lines. */
function corpus(language) {
  const bytes = readFileSync(`${process.env.FASTSTR_CORPUS}/${language}`);
  return bytes.toString("utf8", 0, bytes.indexOf("\n", 700000));
}

const corpora = Object.fromEntries(languages.map((language) => [language, corpus(language)]));
const rows = readFileSync(new URL("../substring/needles.tsv", import.meta.url), "utf8")
  .trim()
  .split("\n");
const needles = Object.fromEntries(
  rows.map((row) => row.split("\t")).map(([language, ...words]) => [language, words]),
);

console.log(await report(`Node ${process.versions.node}`, corpora, needles));

const [browser, site] = await Promise.all([
  launch("chromium"),
  serve(fileURLToPath(new URL("../..", import.meta.url))),
]);
const page = await browser.newPage();
await page.goto(`${site.url}package.json`);
const job = {
  path: "/bench/bindings/package.js",
  args: [`Chromium ${(await browser.version()).split(/[/.]/)[1]}`, corpora, needles],
};
console.log(
  await page.evaluate(async ({ path, args }) => (await import(path)).report(...args), job),
);
await Promise.all([browser.close(), site.close()]);
