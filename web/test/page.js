// The page, open in the browser that FASTSTR_BROWSER names, and ways to use it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { launch, serve } from "../../scripts/host/browser.js";

export const DESKTOP = { width: 1280, height: 800 },
  PHONE = { width: 375, height: 740 };

export const name = process.env.FASTSTR_BROWSER ?? "chromium";
export const scratch = mkdtempSync(join(tmpdir(), "faststr-"));
export const site = await serve(fileURLToPath(new URL("..", import.meta.url)));
const browser = await launch(name);
export const page = await browser.newPage();
page.setDefaultTimeout(60000);
const errors = [];
page.on("pageerror", (error) => errors.push(error));
await page.setViewport(DESKTOP);
await page.goto(site.url);

after(async () => {
  await Promise.all([browser.close(), site.close()]);
  rmSync(scratch, { recursive: true });
  assert.deepEqual(errors, []);
});

/** Waits until nothing is loading, searching or drawing. A scroll or a resize takes a frame to start. */
export const settled = () =>
  page.waitForFunction(async () => {
    const isIdle = () => !document.querySelector('[aria-busy="true"], progress:not([hidden])');
    for (let frames = 0; frames < 2 && isIdle(); frames++) await new Promise(requestAnimationFrame);
    return isIdle();
  });

/** Waits for an element whose text matches. The page may be in the middle of its work. */
export const glimpse = (selector, pattern) =>
  page.waitForFunction(
    (selector, source) =>
      [...document.querySelectorAll(selector)].some((found) =>
        new RegExp(source).test(found.textContent),
      ),
    {},
    selector,
    pattern.source ?? pattern,
  );

/** The same, and then for the page to finish. */
export async function says(selector, pattern) {
  await glimpse(selector, pattern);
  await settled();
}

export const textOf = (selector) => page.$eval(selector, (found) => found.textContent);

/** As "3:a [match]". */
export const rowsOf = (list) =>
  page.$$eval(`${list} .row`, (rows) =>
    rows.map(({ firstChild, lastChild }) =>
      [
        firstChild.textContent,
        ":",
        ...[...lastChild.childNodes].map(({ nodeName, textContent }) =>
          nodeName === "MARK" ? `[${textContent}]` : textContent,
        ),
      ].join(""),
    ),
  );

/** How many of those elements a list shows whole, and how many stick out of its sides. */
export const sightOf = (list, selector) =>
  page.$eval(
    list,
    (view, selector) => {
      const frame = view.getBoundingClientRect(),
        right = Math.min(frame.left + view.clientWidth + 1, innerWidth);
      const boxes = [...view.querySelectorAll(selector)].map((found) =>
        found.getBoundingClientRect(),
      );
      const within = boxes.filter((box) => box.left >= frame.left && box.right <= right);
      return {
        shown: within.filter((box) => box.top >= frame.top && box.bottom <= frame.bottom).length,
        outside: boxes.length - within.length,
      };
    },
    selector,
  );

export const fill = (selector, value) =>
  page.$eval(
    selector,
    (box, value) => {
      box.value = value;
      box.focus();
      box.dispatchEvent(new Event("input", { bubbles: true }));
    },
    value,
  );

/** Holds the keys down together. */
export async function press(...keys) {
  for (const key of keys) await page.keyboard.down(key);
  for (const key of keys.reverse()) await page.keyboard.up(key);
}

/** The text that an action gives to the clipboard, or to a download. */
export async function takenBy(action) {
  await page.evaluate(() => {
    window.taken = undefined;
    navigator.clipboard.writeText = async (text) => void (window.taken = { text });
    HTMLAnchorElement.prototype.click = async function () {
      window.taken = { text: await (await fetch(this.href)).text(), name: this.download };
    };
  });
  await action();
  const taken = await (await page.waitForFunction(() => window.taken)).jsonValue();
  await settled(); // the action may still be drawing
  await page.evaluate(() => delete navigator.clipboard.writeText);
  return taken;
}

export const topOf = (selector) =>
  page.$eval(selector, (found) => found.getBoundingClientRect().top);
export const chosenIs = (line, list = "#whole") => says(`${list} .row.chosen .number`, `^${line}$`);
export const rowFor = (list, line) => `${list} .row[data-line="${line}"]`;

export async function goTo(line, ...held) {
  await fill("#line", String(line));
  await press(...held, "Enter");
  await chosenIs(line);
}

export async function middleOf(selector) {
  const { x, y, width, height } = await (await page.$(selector)).boundingBox();
  return [Math.round(x + width / 2), Math.round(y + height / 2)];
}

/** Drops files, which are given as names and texts. */
export const drop = (files) =>
  page.evaluate((files) => {
    const dataTransfer = new DataTransfer();
    for (const name in files) dataTransfer.items.add(new File([files[name]], name));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  }, files);

/** What `grep -n` prints for a file that was opened. */
export const grep = (file, needle) =>
  execFileSync("grep", ["-naF", needle, join(scratch, file)], { encoding: "utf8" });

/** A `size` pads the file with zeros, which take no room on disk. */
export async function open(file, contents, size) {
  writeFileSync(join(scratch, file), contents);
  if (size) truncateSync(join(scratch, file), size);
  await (await page.$("#file")).uploadFile(join(scratch, file));
}

/** The results, once the search that an action starts has ended. */
export async function rowsAfter(action) {
  await settled();
  await page.$eval("#summary", (summary) => (summary.textContent = ""));
  await action();
  await says("#summary", /./);
  return rowsOf("#results");
}

export const search = (needle) => rowsAfter(() => fill("#needle", needle));

export async function rowsFor(file, contents, needle) {
  await open(file, contents);
  await says("#about", `^${file}:`);
  return search(needle);
}

/** For a look by eye, into the folder that FASTSTR_SHOTS names. */
export async function photograph(title) {
  if (process.env.FASTSTR_SHOTS)
    await page.screenshot({
      path: join(process.env.FASTSTR_SHOTS, `${name}-${title}.png`),
    });
}
