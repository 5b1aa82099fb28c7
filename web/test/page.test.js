import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import {
  DESKTOP,
  drop,
  fill,
  open,
  page,
  PHONE,
  photograph,
  press,
  rowsAfter,
  rowsFor,
  rowsOf,
  says,
  search,
  sightOf,
  takenBy,
  textOf,
} from "./page.js";

async function runLua(script) {
  await fill("#script", script);
  await press("Control", "Enter");
}

const utf16 = (string) => Buffer.from(string, "utf16le");

test("the sample is searched for two terms, each in its own colour", async () => {
  await says("#backend", "simd128");
  await says("#results mark", "slow query");
  await photograph("sample");
  await fill(".term + .term input", "WARN");
  await search("Zoë");
  const colours = await page.$$eval("#results mark", (marks) =>
    marks.map((mark) => `${mark.textContent} ${getComputedStyle(mark).backgroundColor}`),
  );
  assert.equal(new Set(colours).size, 2);
  assert.equal(new Set(colours.map((colour) => colour.replace(/^\S+/, ""))).size, 2);
});

test("one term is searched as it is typed, and raced against the browser", async () => {
  await fill(".term + .term input", "");
  await fill("#needle", "");
  await page.keyboard.type("SLOW query");
  await says("#summary", /^0 matches/);
  await page.click("#ignore-case");
  await says("#results mark", "slow query");
  await says("#rival", "RegExp");
  await says("#our-speed", "GB/s");
  await page.click("#ignore-case");
});

test("opening a file drops the sample's terms but no others, and the switches hold for any script", async () => {
  await fill(".term + .term input", "timed out");
  await open("switches", "елка\nЕЛКА\nёлка\nбелка\n");
  await says("#about", "^switches:");
  assert.deepEqual(await page.$$eval("#terms input", (boxes) => boxes.map((box) => box.value)), [
    "SLOW query",
  ]);
  await search("елка");
  const steps = { "#ignore-case": "124", "#ignore-accents": "1234", "#whole-word": "123" };
  for (const [id, lines] of Object.entries(steps)) {
    await page.click(id);
    await says("#summary", `^${lines.length} matches`);
    assert.equal((await rowsOf("#results")).map((row) => row[0]).join(""), lines);
  }
  assert.deepEqual(await search("\u0301"), []);
  await says("#summary", "a term has only accents");
  for (const id in steps) await page.click(id);
});

test("the Loose switch marks the file's own spelling, for one term or several", async () => {
  const lines = ["Łódź Straße", "ｌｏ\u200bｄｚ\u0301!", "Lo\u0301dz\u0301ki STRASSE", "oﬃce"];
  assert.deepEqual(await rowsFor("loose", lines.join("\n"), "lodz"), []);
  assert.deepEqual(await rowsAfter(() => page.click("#loose")), [
    "1:[Łódź] Straße",
    "2:[ｌｏ\u200bｄｚ\u0301]!",
    "3:[Lo\u0301dz\u0301]ki STRASSE",
  ]);
  assert.deepEqual(await search("ffi"), ["4:o[ﬃ]ce"]);
  assert.deepEqual(await search("\u200b"), []);
  await says("#summary", 'which "Loose" ignores');
  await search("lodz");
  await page.click("#add-term");
  await rowsAfter(() => fill(".term + .term input", "strasse"));
  assert.deepEqual(await rowsAfter(() => page.click("#whole-word")), [
    "1:[Łódź] [Straße]",
    "2:[ｌｏ\u200bｄｚ\u0301]!",
    "3:Lo\u0301dz\u0301ki [STRASSE]",
  ]);
  await photograph("loose");
  await fill(".term + .term input", "");
  for (const id of ["#loose", "#whole-word"]) await page.click(id);
});

test("files are searched alike in every form", async () => {
  const text = "é first\nnone\nthird é, é\n";
  for (const [name, contents] of Object.entries({
    plain: text,
    bom: "\ufeff" + text,
    crlf: text.replaceAll("\n", "\r\n"),
    cr: text.replaceAll("\n", "\r"),
    "utf16-le": utf16("\ufeff" + text.replaceAll("\n", "\r\n")),
    "utf16-be": utf16("\ufeff" + text).swap16(),
    "utf16-unmarked": utf16(text),
    gz: gzipSync(text),
    "utf16-gz": gzipSync(utf16(text)),
    coloured: text.replace("d é", "\x1b[1;31md \x1b(B\x1b[mé\x1b[K"),
  })) {
    assert.deepEqual(await rowsFor(name, contents, "é"), ["1:[é] first", "3:third [é], [é]"], name);
    assert.equal(await textOf("#notice"), "", name);
  }
  assert.deepEqual(await search("third é"), ["3:[third é], é"]);
  assert.deepEqual(await rowsFor("empty", "", "é"), []);
});

test("unmarked UTF-16 is read, with a notice of the doubt", async () => {
  for (const [i, text] of [
    "今天天气很好，我们去公园散步。",
    "Здравствуйте",
    "สวัสดีครับ",
    "こんにちは世界",
  ].entries()) {
    for (const [order, bytes] of [utf16(text), utf16(text).swap16()].entries()) {
      assert.deepEqual(await rowsFor(`unmarked${i}${order}`, bytes, text), [`1:[${text}]`]);
      await says("#notice", "UTF-16 is a guess");
    }
  }
});

test("invalid UTF-8 is named and still searched, and another encoding can be chosen", async () => {
  assert.deepEqual(await rowsFor("latin1", Buffer.from("x\ncafé au lait", "latin1"), "lait"), [
    "2:caf� au [lait]",
  ]);
  await says("#notice", "not valid UTF-8");
  await page.select("#encoding", "windows-1252");
  await says("#results", "café");
  assert.equal(await textOf("#notice"), "");
});

test("what cannot be read is named", async () => {
  const tar = Buffer.alloc(1024);
  tar.write("ustar\x0000", 257);
  for (const [reason, contents] of Object.entries({
    "UTF-32": Buffer.from("fffe000061000000", "hex"),
    "ZIP archive": "PK\x03\x04",
    "xz archive": Buffer.from("fd377a585a00", "hex"),
    "tar archive": gzipSync(tar),
    "cut short": gzipSync("some text").subarray(0, 10),
    damaged: gzipSync("some text").fill(0xff, 10),
  })) {
    await open(reason.replace(" ", ""), contents);
    await says("#notice", `: .*${reason}`);
  }
  await open("sparse", "", 2 ** 30 + 1);
  await says("#notice", "over the limit of 1 GiB");
});

test("a dropped file's markup and name are shown as text", async () => {
  const markup = "<img src=x onerror=alert(1)><b>bold</b>";
  await drop({ "<img src=y>.txt": markup });
  await says("#about", "^<img");
  assert.deepEqual(await search("<b>"), ["1:" + markup.replace("<b>", "[<b>]")]);
  assert.equal(await page.$("img, b"), null);
});

test("a long line is listed by its part with the match, and all of it can be reached", async () => {
  const [row, ...others] = await rowsFor(
    "long",
    `start${"ж".repeat(1e6)}needle${"中".repeat(1e6)}end`,
    "needle",
  );
  assert.match(row, /^1:ж*\[needle\]中*$/);
  assert.deepEqual(others, []);
  assert.equal((await sightOf("#whole", "mark.chosen")).shown, 1);
  await page.focus("#whole");
  await press("End");
  await says("#whole .row:last-child", "end$");
  await press("Home");
  await says("#whole .row:first-child", "^1start");
});

test("the matching lines are copied and saved whole", async () => {
  const long = `x ${"y".repeat(999)} x\r\n`;
  await rowsFor("kept", `a\n${long}b\nx`, "x");
  assert.deepEqual(await takenBy(() => page.click("#copy-results")), { text: `${long}x` });
  assert.deepEqual(await takenBy(() => page.click("#save-results")), {
    text: `${long}x`,
    name: "kept.matches.txt",
  });
});

test("a 200 MB log shows progress, keeps its matches in view, and is moved through", async () => {
  const line = `2026-01-05T10:00:00.000Z INFO ${"request=GET/orders/1234 ".repeat(5)}upstream timed out\n`;
  const lines = 1200000,
    log = Buffer.alloc(lines * line.length, line);
  log.write("OOPS", log.length - 5);
  await page.$eval("progress", (bar) =>
    new MutationObserver(() => (window.moved ||= bar.value > 0 && bar.value < 1)).observe(bar, {
      attributes: true,
    }),
  );
  await rowsFor("huge", log, "upstream");
  assert.ok(await page.evaluate(() => window.moved));
  await says("#summary", "^1,200,000 matches");
  for (const [name, size] of Object.entries({ phone: PHONE, desktop: DESKTOP })) {
    await page.setViewport(size);
    await page.click("#next");
    await says("#position", name === "phone" ? "^2 of" : "^3 of");
    const { shown, outside } = await sightOf("#results", "mark");
    assert.ok(shown >= 1 && outside === 0 && (await rowsOf("#results")).length < 60, name);
    for (const list of ["#results", "#whole"])
      assert.equal((await sightOf(list, ".row.chosen")).shown, 1, name);
    await photograph(name);
  }

  await page.click("#results .row.chosen + .row");
  await says("#whole .row.chosen .number", "^4$");
  await fill("#line", "777777");
  await press("Enter");
  await says("#whole .row.chosen .number", "^777777$");
  assert.equal((await sightOf("#whole", ".row.chosen")).shown, 1);
  await page.click("#previous");
  await says("#position", "^777,776 of");

  await page.click("#copy-results");
  await says("#notice", "over 32 MB");
  await page.focus("#results");
  await press("End");
  await says("#results .number", "^1200000$");
  assert.equal(await textOf("#notice"), "");
  assert.equal((await sightOf("#results", ".row:last-child mark")).shown, 1);
  await press("/");
  await page.keyboard.type("OOPS");
  await says("#summary", /^1 match /);
  assert.match((await rowsOf("#results"))[0], /^1200000:.*\[OOPS\]$/);
});

test("Lua runs with faststr on its own tab, reports errors, and can be stopped", async () => {
  await page.click("#lua-tab");
  await page.click("#run");
  await says("#lua-status", "Finished");
  assert.match(
    await textOf("#output"),
    /simd128\nfaststr.count +1000000 .*\nstring.gsub +1000000 /,
  );

  await runLua("require('faststr').split('a', '')");
  await says("#output", "script.lua:1: bad argument #2 to 'split'");

  await runLua("while true do print('again') end");
  await says("#output", "only the first 1000 lines");
  await page.click("#stop");
  await says("#lua-status", "Stopped");
  assert.equal((await textOf("#output")).match(/again/g).length, 1000);
});

test("Lua's error is in view after any output, which shows at once and as it was written", async () => {
  const deepError = "local function f(n) if n == 0 then error('boom') end f(n - 1) end f(12)";
  for (const output of [
    "for i = 1, 2000 do print(i) end",
    "io.write(('x'):rep(1e6))",
    "io.write(('.'):rep(500)) io.flush()",
  ]) {
    await runLua(`${output} ${deepError}`);
    await says("#lua-status", "exit code 1");
    const seen = await page.$eval("#output", (box) => {
      const { x, y } = box.getBoundingClientRect(),
        { offsetNode } = document.caretPositionFromPoint(x + 120, y + 12);
      return offsetNode.data;
    });
    assert.match(seen, /script.lua:1: boom/, output);
  }
  await runLua(
    `print("caf\\xe9 au lait") io.write("\\xd0") io.flush() io.write("\\xb6...") io.flush() while true do end`,
  );
  await says("#output", "^caf\ufffd au lait\nж\\.\\.\\.$");
  await press("Escape");
});
