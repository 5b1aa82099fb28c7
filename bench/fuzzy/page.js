// Usage: node page.js FOLDER. Types queries into the page's fuzzy tab, in Chromium, and times each key
// from its event until the new ranking is laid out.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { launch, serve } from "../../scripts/host/browser.js";

/** In the page. @param {string[]} queries */
async function timeKeys(queries) {
  const box = /** @type {HTMLInputElement} */ (document.getElementById("fuzzy-query")),
    ranking = /** @type {HTMLElement} */ (document.getElementById("ranking"));
  const times = [];
  for (const query of queries) {
    for (let typed = 1; typed <= query.length; typed++) {
      await new Promise((resolve) => setTimeout(resolve, 60));
      const started = performance.now();
      box.value = query.slice(0, typed);
      box.dispatchEvent(new Event("input"));
      await new Promise((resolve) => {
        const observer = new MutationObserver(() => resolve(observer.disconnect()));
        observer.observe(ranking, { attributes: true });
      });
      ranking.getBoundingClientRect();
      times.push(performance.now() - started);
    }
  }
  return times.sort((a, b) => a - b);
}

const queries = readFileSync(new URL("queries.tsv", import.meta.url), "utf8")
  .split("\n")[0]
  .split("\t")
  .slice(1);
const [browser, site] = await Promise.all([
  launch("chromium"),
  serve(fileURLToPath(new URL("../../web", import.meta.url))),
]);
console.log(
  "\n### A key in the page, ms\n\n| list | keys | median | 99th percentile | worst |\n| --- | --- | --- | --- | --- |",
);
for (const list of ["speed-paths", "speed-paths-shuffled"]) {
  const page = await browser.newPage();
  await page.goto(String(site.url));
  await page.click("#fuzzy-tab");
  await (await page.$("input#list-file"))?.uploadFile(join(process.argv[2], list));
  await page.waitForSelector(`#list-about ::-p-text(${list})`);
  const times = await page.evaluate(timeKeys, queries);
  const cells = [0.5, 0.99, 1].map((share) =>
    times[Math.ceil(share * times.length) - 1].toFixed(1),
  );
  console.log(`| ${list} | ${times.length} | ${cells.join(" | ")} |`);
  await page.close();
}
await Promise.all([browser.close(), site.close()]);
