import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { launchChromium, serve } from "../../scripts/host/browser.js";

const scratch = mkdtempSync(join(tmpdir(), "faststr-"));
const site = await serve(fileURLToPath(new URL("..", import.meta.url)));
const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1280, height: 760 } });
page.setDefaultTimeout(60000);
const errors = [];
page.on("pageerror", (error) => errors.push(error));
await page.goto(site.url);

after(async () => {
  await Promise.all([browser.close(), site.close()]);
  rmSync(scratch, { recursive: true });
  assert.deepEqual(errors, []);
});

const says = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
const shownRows = () =>
  page.$$eval("#rows > div", (rows) =>
    rows.map((row) =>
      [...row.childNodes]
        .map((node, i) =>
          !i
            ? node.textContent + ":"
            : node.nodeName === "MARK"
              ? `[${node.textContent}]`
              : node.textContent,
        )
        .join(""),
    ),
  );

async function open(name, contents, needle) {
  writeFileSync(join(scratch, name), contents);
  await page.fill("#needle", needle);
  await page.setInputFiles("#file", join(scratch, name));
}

async function rowsFor(name, contents, needle) {
  await open(name, contents, needle);
  await says("#about", `${name}:`);
  await says("#summary", "found in");
  return shownRows();
}

test("the sample is searched as one types, and raced against the browser", async () => {
  await says("#backend", "simd128");
  await says("#rows mark", "timed out");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("SLOW query");
  await says("#summary", /^0 matches/);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Space");
  await says("#rows mark", "slow query");
  await says("#rival", "RegExp");
  await says("#our-speed", "GB/s");
  await page.uncheck("#ignore-case");
});

test("files are searched alike in every form", async () => {
  const text = "é first\nnone\nthird é, é\n";
  const utf16 = (string) => Buffer.from(string, "utf16le");
  for (const [name, contents] of Object.entries({
    plain: text,
    bom: "\ufeff" + text,
    crlf: text.replaceAll("\n", "\r\n"),
    cr: text.replaceAll("\n", "\r"),
    "utf16-le": utf16("\ufeff" + text.replaceAll("\n", "\r\n")),
    "utf16-be": utf16("\ufeff" + text).swap16(),
    "utf16-unmarked": utf16(text),
  })) {
    assert.deepEqual(await rowsFor(name, contents, "é"), ["1:[é] first", "3:third [é], [é]"], name);
    assert.ok(await page.isHidden("#notice"), name);
  }
  assert.deepEqual(await rowsFor("empty", "", "é"), []);
});

test("invalid UTF-8 is named and still searched, and another encoding can be chosen", async () => {
  assert.deepEqual(await rowsFor("latin1", Buffer.from("x\ncafé au lait", "latin1"), "lait"), [
    "2:caf� au [lait]",
  ]);
  await says("#notice", "not valid UTF-8");
  await page.selectOption("#encoding", "windows-1252");
  await says("#rows", "café");
  await open("utf32", Buffer.from("fffe000061000000", "hex"), "a");
  await says("#notice", "UTF-32");
});

test("a dropped file's markup and name are shown as text", async () => {
  const markup = "<img src=x onerror=alert(1)><b>bold</b>";
  await page.fill("#needle", "<b>");
  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "<img src=y>.txt"));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  }, markup);
  await says("#summary", /^1 match /);
  assert.deepEqual(await shownRows(), ["1:" + markup.replace("<b>", "[<b>]")]);
  assert.equal(await page.locator("img, b").count(), 0);
});

test("a long line is clipped around its match", async () => {
  const [row] = await rowsFor("long", "ж".repeat(1e6) + "needle" + "中".repeat(1e6), "needle");
  assert.match(row, /^1:…ж{20}\[needle\]中{1,200}…$/);
});

test("a 200 MB log shows progress, draws only what is in view, and is walked by keyboard", async () => {
  const line = "2026-01-05 INFO  GET /orders/1234 200 12 ms, fine\n";
  const log = Buffer.alloc(4e6 * line.length, line);
  log.write("OOPS", log.length - 5);
  await open("huge", log, "GET");
  await page.waitForFunction(() => {
    const { value, hidden } = document.querySelector("progress");
    return !hidden && value > 0 && value < 1;
  });
  await says("#summary", "4,000,000 matches");
  assert.ok((await shownRows()).length < 40);
  await page.focus("#lines");
  await page.keyboard.press("End");
  await says("#rows .number", /^4000000$/);
  await page.keyboard.press("ArrowUp");
  await says("#rows > :last-child .number", /^3999999$/);
  await page.keyboard.press("/");
  await page.keyboard.type("OOPS");
  await says("#summary", /^1 match /);
  assert.match((await shownRows())[0], /^4000000:.*\[OOPS\]$/);
});

test("Lua runs with faststr, reports errors, and can be stopped", async () => {
  await page.click("#run");
  await says("#lua-status", "Finished");
  assert.match(
    await page.textContent("#output"),
    /simd128\nfaststr.count +1000000 .*\nstring.gsub +1000000 /,
  );

  await page.fill("#script", "require('faststr').split('a', '')");
  await page.keyboard.press("Control+Enter");
  await says("#output", "script.lua:1: bad argument #2 to 'split'");

  await page.fill("#script", "while true do print('again') end");
  await page.keyboard.press("Control+Enter");
  await says("#output", "only the first 1000 lines");
  await page.click("#stop");
  await says("#lua-status", "Stopped");
});
