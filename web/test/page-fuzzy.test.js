// The page's tab for fuzzy ranking.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { list } from "faststr/fuzzy";
import {
  drop,
  fill,
  page,
  PHONE,
  photograph,
  press,
  says,
  scratch,
  settled,
  sightOf,
  takenBy,
  textOf,
} from "./page.js";

/** As "a [match]". */
const shown = () =>
  page.$$eval("#ranking > *", (options) =>
    options.map(({ childNodes }) =>
      [...childNodes]
        .map(({ nodeName, textContent }) =>
          nodeName === "MARK" ? `[${textContent}]` : textContent,
        )
        .join(""),
    ),
  );

async function ranked(query) {
  await fill("#fuzzy-query", query);
  await settled();
  return shown();
}

async function openList(file, contents) {
  writeFileSync(join(scratch, file), contents);
  await (await page.$("#list-file")).uploadFile(join(scratch, file));
  await says("#list-about, #list-notice", `${file}:`);
}

test("the sample is ranked as it is typed, with highlights and the time taken", async () => {
  await page.focus("#fuzzy-tab");
  await press("Enter");
  await says("#list-about", "50,000 paths");
  await page.keyboard.type("lodz");
  await says("#ranking > :first-child mark", "^Łódź$");
  assert.match(await textOf("#rank-summary"), /^[\d,]+ match(es)? in \d+\.\d ms/);
  await ranked("usrcon");
  await photograph("fuzzy");
});

test("the keyboard chooses an item, keeps it in view, and copies it", async () => {
  const items = (await ranked("user")).map((item) => item.replace(/[[\]]/g, ""));
  for (const key of [...Array(7).fill("PageDown"), "ArrowDown", "ArrowDown", "ArrowUp"])
    await press(key);
  assert.equal((await takenBy(() => press("Enter"))).text, items[71]);
  assert.equal((await sightOf("#ranking", '[aria-selected="true"]')).shown, 1);
  assert.equal(
    await page.$eval("#fuzzy-query", (box) => box.getAttribute("aria-activedescendant")),
    "ranked-71",
  );
});

test("after a click, the keys still work", async () => {
  await takenBy(() => page.click("#ranked-72"));
  await press("ArrowDown");
  await page.waitForSelector('#ranked-73[aria-selected="true"]');
});

test("a list may be pasted or dropped, and is shown as text", async () => {
  await page.click("#lua-tab");
  await fill("#script", "Green Tea\n\ngift\n<b>got</b>\n");
  await press("Control", "a");
  await press("Control", "c");
  await page.click("#fuzzy-tab");
  await fill("#fuzzy-query", "gt");
  await press("Control", "v");
  await says("#list-about", "^Your list: 3 lines");
  assert.deepEqual((await shown()).sort(), ["<b>[g]o[t]</b>", "[G]reen [T]ea", "[g]if[t]"]);
  assert.equal((await shown())[0], "[G]reen [T]ea");

  await drop({ dropped: "a/gate\nb/c\n", other: "" });
  await says("#list-about", "^dropped: 2 paths");
  assert.deepEqual(await shown(), ["a/[g]a[t]e"]);
  await says("#list-notice", "Only the first of the 2 files");
  assert.match(await textOf("#about"), /made-up server log/);
});

test("a list reads alike in every form, and what is wrong with one is named", async () => {
  const text = "é first\nnone\nthird é\n";
  for (const [file, contents] of Object.entries({
    windows: Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
    nuls: text.replaceAll("\n", "\0"),
    packed: gzipSync(`\ufeff${text}`),
  })) {
    await openList(file, contents);
    assert.deepEqual(await ranked(""), ["é first", "none", "third é"], file);
    assert.equal(await textOf("#list-notice"), "", file);
  }
  await openList("zip", "PK\x03\x04");
  await says("#list-notice", "ZIP archive");
  assert.deepEqual(await ranked("non"), ["[non]e"]);
  await openList("latin1", Buffer.from(text, "latin1"));
  await says("#list-notice", "not valid UTF-8");
  await openList("empty", "");
  assert.deepEqual(await ranked(""), []);
  await press("Enter");
  await ranked("x".repeat(600));
  await says("#rank-summary", "^Cannot rank: .*512 keys");
  await openList("long", `${"-".repeat(1e5)}needle${"-".repeat(1e5)}`);
  assert.match((await ranked("needle"))[0], /^…-{40}\[needle\]-{354}…$/);
});

test("300,000 lines are ranked as the package ranks them, however fast the keys come", async () => {
  const items = Array.from(
    { length: 300000 },
    (_, i) => `usr/${(i >> 6).toString(36)}/${(i * 7919).toString(36)}.txt`,
  );
  await openList("many", items.join("\n"));
  await ranked("");
  await page.keyboard.type("u1abc");
  await settled();
  const { indexes, total } = list(items.sort(), { paths: true }).rank("u1abc", { limit: 100 });
  assert.deepEqual(
    (await shown()).map((item) => item.replace(/[[\]]/g, "")),
    Array.from(indexes, (index) => items[index]),
  );
  assert.ok((await textOf("#rank-summary")).startsWith(`${total.toLocaleString("en")} matches`));
});

test("on a phone, it fits the screen, and a tap copies an item", async () => {
  await page.setViewport({ ...PHONE, width: 320 });
  await page.click("#sample-list");
  await says("#list-about", "50,000");
  const [, second] = await ranked("userstore");
  await photograph("fuzzy-phone");
  const { shown, outside } = await sightOf("#ranking", "[role=option]");
  assert.ok(shown >= 5 && !outside);
  assert.equal(
    await page.$eval("html", (box) => box.scrollWidth + box.scrollHeight),
    320 + PHONE.height,
  );
  assert.equal((await takenBy(() => page.click("#ranked-1"))).text, second.replace(/[[\]]/g, ""));
});
