// Reading a log in the page: filters, the keyboard, the reader's place, selections and small screens.
import assert from "node:assert/strict";
import { test } from "node:test";
import { constants, gunzipSync, gzipSync } from "node:zlib";
import {
  chosenIs,
  DESKTOP,
  fill,
  glimpse,
  goTo,
  grep,
  middleOf,
  open,
  page,
  PHONE,
  photograph,
  press,
  rowFor,
  rowsAfter,
  rowsFor,
  says,
  search,
  sightOf,
  takenBy,
  textOf,
  topOf,
} from "./page.js";

const LINES = Array.from(
  { length: 50000 },
  (_, i) => `entry ${i + 1} ${(i + 1) % 10 ? "fine" : "tenth"}${(i + 1) % 7 ? "" : " seventh"}\n`,
);
const LOG = LINES.join("");
const linesBetween = (first, last) => LINES.slice(first - 1, last);

const numbersOf = (rows) => rows.map((row) => parseInt(row));
const copied = async () => (await takenBy(() => press("Control", "c"))).text;

test("composed and decomposed text match alike, and are shown and copied as the file has them", async () => {
  for (const [i, word] of ["Евгений", "Việt", "한국어", "がぎ"].entries()) {
    const forms = [word.normalize("NFD"), word.normalize("NFC")],
      text = forms.map((form) => `<${form}>\n`).join("");
    await rowsFor(`forms${i}`, `${text}other\n`, "other");
    for (const needle of forms)
      assert.deepEqual(await search(needle), [`1:<[${forms[0]}]>`, `2:<[${forms[1]}]>`]);
    assert.equal((await takenBy(() => page.click("#save-results"))).text, text);
  }
  assert.deepEqual(await rowsFor("short-i", "Евгений".normalize("NFD"), "Евгении"), []);
});

test("terms are found, required or excluded", async () => {
  await rowsFor("roles", "error disk\nerr net\n\nwarn disk\nerror net\n", "err");
  await page.click("#add-term");
  const setRole = (term, role) =>
    rowsAfter(() => page.select(`.term:nth-child(${term}) select`, role));
  const second = (text) => rowsAfter(() => fill(".term + .term input", text));
  assert.deepEqual(numbersOf(await second("disk")), [1, 2, 4, 5]);
  assert.deepEqual(await setRole(2, "require"), ["1:[err]or [disk]"]);
  assert.deepEqual(numbersOf(await second("error")), [1, 5]);
  assert.deepEqual(numbersOf(await setRole(1, "require")), [1, 5]);
  assert.deepEqual(await setRole(2, "exclude"), ["2:[err] net"]);
  assert.deepEqual(await search(""), ["2:err net", "3:", "4:warn disk"]);
  await says("#summary", "^3 lines");
  await page.click("#next");
  await chosenIs(3);
  await second("");
  await setRole(1, "find");
});

test("the keyboard chooses results, and the whole file shows each in context", async () => {
  await rowsFor("keys", LOG, "tenth");
  await press("ArrowDown");
  await chosenIs(20);
  await page.focus("#results");
  for (let step = 0; step < 30; step++) await press("ArrowDown");
  await chosenIs(320);
  for (const [key, line] of [
    ["ArrowUp", 310],
    ["End", 50000],
    ["n", 10],
    ["N", 50000],
    ["Home", 10],
  ]) {
    await press(key);
    await chosenIs(line);
    await chosenIs(line, "#results");
    for (const list of ["#results", "#whole"])
      assert.equal((await sightOf(list, ".row.chosen mark")).shown, 1, `${key} in ${list}`);
  }
  const { shown } = await sightOf("#results", ".row");
  await press("PageDown");
  await says("#position", `^(${shown}|${shown + 1}) of`);
  await press("PageUp");
  await chosenIs(10);
  await press("Enter");
  await press("ArrowDown");
  await chosenIs(11);
});

test("a key that is pressed before a scroll is drawn still shows the line it chooses", async () => {
  await rowsFor("hasty", LOG, "tenth");
  await goTo(100);
  await page.$eval("#whole", async (view) => {
    view.scrollTop = 20 * 20000;
    await view.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowDown" }));
    view.dispatchEvent(new Event("scroll")); // a browser sends it only at the next frame
  });
  await chosenIs(101);
  assert.equal((await sightOf("#whole", ".row.chosen")).shown, 1);
});

test("changing the query keeps the chosen line where it is", async () => {
  await rowsFor("place", LOG, "tenth");
  await goTo(30000);
  const top = await topOf(rowFor("#whole", 30000));
  for (const needle of ["seventh", "absent", "entry 1", "tenth", "seventh"]) {
    await search(needle);
    await chosenIs(30000);
    assert.equal(await topOf(rowFor("#whole", 30000)), top, needle);
  }
  assert.equal((await sightOf("#results", '[data-line="30002"]')).shown, 1);
  await press("Enter");
  await chosenIs(30002);
  await search("");
  assert.equal((await sightOf("#whole", '[data-line="30002"]')).shown, 1);
});

test("changing the query keeps a place that was reached by scrolling", async () => {
  await rowsFor("scrolled", LOG, "tenth");
  await page.$eval("#whole", (view) => (view.scrollTop = 20 * 20000));
  await says("#whole .number", "^20003$");
  const top = await topOf(rowFor("#whole", 20003));
  await search("seventh");
  assert.equal(await topOf(rowFor("#whole", 20003)), top);
  assert.equal((await sightOf("#results", '[data-line="20006"]')).shown, 1);
});

test("a range is selected by clicks or keys, however far apart its ends are", async () => {
  await rowsFor("range", LOG, "tenth");
  await page.click(rowFor("#whole", 12));
  await chosenIs(12);
  await page.$eval("#whole", (view) => (view.scrollTop = 20 * 40000));
  await says("#whole .number", "^40003$");
  await page.keyboard.down("Shift");
  await page.click(rowFor("#whole", 40003));
  await press("ArrowDown");
  await page.keyboard.up("Shift");
  assert.ok((await copied()) === linesBetween(12, 40004).join(""));
  await search("seventh");
  assert.equal(await textOf("#copy-whole"), "Copy 39,993 lines");
  await goTo(5, "Shift");
  assert.deepEqual(await takenBy(() => page.click("#save-whole")), {
    text: linesBetween(5, 12).join(""),
    name: "range.lines.txt",
  });

  await goTo(49000);
  await page.focus("#results");
  await press("Shift", "End");
  const sevenths = linesBetween(49000, 50000).filter((line) => line.includes("seventh"));
  assert.equal(await copied(), sevenths.join(""));
  await press("Escape");
  assert.equal(await copied(), sevenths.at(-1));
  await page.focus("#whole");
  await page.$eval("#whole", (view) =>
    view.dispatchEvent(new KeyboardEvent("keydown", { key: "ф", code: "KeyA", ctrlKey: true })),
  );
  assert.ok((await copied()) === LOG, "Ctrl+A on a Russian layout");
});

test("a drag past the edge scrolls and selects lines, and one within a line selects text", async () => {
  await rowsFor("dragged", LOG, "tenth");
  const [x, y] = await middleOf(`${rowFor("#whole", 11)} .text`);
  await page.mouse.move(x - 30, y);
  await page.mouse.down();
  await page.mouse.move(x + 30, y, { steps: 3 });
  await page.mouse.up();
  const selected = await page.evaluate(() => String(getSelection()));
  assert.ok(selected.length > 3 && LINES[10].includes(selected), selected);

  await page.mouse.move(x, y + 20);
  await page.mouse.down();
  await page.mouse.move(x, DESKTOP.height - 2, { steps: 5 });
  await glimpse("#copy-whole", /\d{3} lines/);
  await page.mouse.up();
  const text = await copied(),
    last = Number(await textOf("#whole .row.chosen .number"));
  assert.equal(text, linesBetween(12, last).join(""));
  await photograph("selection");
});

async function dragAcross([x, y], [toX, toY]) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(toX, toY, { steps: 3 });
  await new Promise((resolve) => setTimeout(resolve, 400)); // long enough for any autoscroll
  await page.mouse.up();
}

async function pasted() {
  await page.click("#lua-tab");
  await fill("#script", "");
  await press("Control", "v");
  const text = await page.waitForFunction(() => document.getElementById("script").value);
  await page.click("#search-tab");
  return text.jsonValue();
}

test("a drag within a line at the list's edge selects text, and a line number can then be clicked", async () => {
  await rowsFor("edges", LOG, "tenth");
  await goTo(1000);
  const frame = await (await page.$("#whole")).boundingBox(),
    top = await topOf(rowFor("#whole", 1000));
  const [x] = await middleOf(`${rowFor("#whole", 1000)} .text`);
  for (const y of [frame.y + 14, frame.y + frame.height - 14].map(Math.round)) {
    await dragAcross([x - 30, y], [x + 30, y]);
    assert.match(await page.evaluate(() => String(getSelection())), /^[^\n]{4,12}$/);
    assert.equal(await topOf(rowFor("#whole", 1000)), top);
  }
  await page.click(`${rowFor("#whole", 1002)} .number`);
  await chosenIs(1002);
});

test("text that is dragged across two parts of a long line is copied without a break", async () => {
  const line = Array.from({ length: 120 }, (_, i) => `w${10000 + i}`).join("-");
  await rowsFor("seam", `a\nb\n${line}\nend\n`, "end");
  const corners = await page.$$eval(`${rowFor("#whole", 3)} .text`, (parts) =>
    parts
      .map((part) => part.getBoundingClientRect())
      .map(({ x, y }) => [x + 200, y + 8].map(Math.round)),
  );
  await dragAcross(corners[0], corners[1]);
  await press("Control", "c");
  const text = await pasted();
  assert.ok(text.length > 300 && line.includes(text), text);
});

test("Ctrl+C copies the selected lines wherever the focus is", async () => {
  await rowsFor("focus", LOG, "tenth");
  await goTo(12);
  await goTo(15, "Shift");
  for (const focused of ["#line", "#results", "#next"]) {
    await page.focus(focused);
    assert.equal(await copied(), linesBetween(12, 15).join(""), focused);
  }
});

test("a click that has to wait for a search chooses the line that was clicked", async () => {
  await rowsFor("waiting", LOG, "tenth");
  await page.$eval(rowFor("#results", 60), (row) => {
    const box = Object.assign(document.getElementById("needle"), { value: "e" });
    box.dispatchEvent(new Event("input", { bubbles: true }));
    row.click();
  });
  await says("#summary", "50,000 lines");
  await chosenIs(60);
});

test("copied lines can be pasted, with or without navigator.clipboard", async () => {
  await rowsFor("pasted", LOG, "tenth");
  for (const [line, isSecure] of [
    [100, true],
    [200, false],
  ]) {
    if (!isSecure)
      await page.evaluate(() =>
        Object.defineProperty(navigator, "clipboard", { value: undefined, configurable: true }),
      );
    await goTo(line);
    await page.focus("#whole");
    await press("Shift", "ArrowDown");
    await press("Control", "c");
    await says("#position", "^copied");
    assert.equal(await pasted(), linesBetween(line, line + 1).join(""));
  }
  await page.evaluate(() => delete navigator.clipboard);
});

test("lines are numbered as by grep, unless a lone CR is to end one", async () => {
  const text = "10%\r50%\rdone\r\n\r\r\nnext\rdone\nend\n";
  const rows = await rowsFor("progress", text, "done");
  assert.equal(
    rows.map((row) => row.replace(/[[\]]/g, "") + "\n").join(""),
    grep("progress", "done").replaceAll("\r\n", "\n"),
  );
  await photograph("lone-cr");
  await goTo(4);
  assert.deepEqual(await rowsAfter(() => page.click("#cr-ends-line")), ["3:[done]", "7:[done]"]);
  await chosenIs(8);
  await says("#about", "8 lines");
  await says("#notice", "differ from those of grep");
  assert.deepEqual(await rowsAfter(() => page.click("#cr-ends-line")), rows);
  assert.equal(await textOf("#notice"), "");
});

test("gzip files show all that can be read of them, with their own size and any fault", async () => {
  const [first, second] = [linesBetween(1, 900), linesBetween(901, 4000)].map((lines) =>
    lines.join(""),
  );
  const members = [gzipSync(first), gzipSync(second)],
    joined = Buffer.concat(members);
  const readable = (bytes) => String(gunzipSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH }));
  const small = linesBetween(1, 3000);
  const beforeCrash = joined.subarray(0, joined.findLastIndex((byte, at) => byte && at < 5000) + 1);
  // The page unpacks 1 MiB at a time.
  let onePiece = LOG.repeat(2).slice(0, 2 ** 20);
  const stored = () => gzipSync(onePiece, { level: 0 });
  while (stored().length !== 2 ** 20)
    onePiece = LOG.repeat(2).slice(0, onePiece.length + 2 ** 20 - stored().length);

  for (const [name, parts, text, notice] of [
    ["joined", members, first + second, /^$/],
    ["cut", [joined.subarray(0, -999)], readable(joined.subarray(0, -999)), /cut short/],
    ["piece", [stored(), members[0]], onePiece + first, /^$/],
    ["zeros", [beforeCrash, Buffer.alloc(4096)], readable(beforeCrash), /cut short/],
    [
      "cut-one",
      [members[1].subarray(0, -999)],
      readable(members[1].subarray(0, -999)),
      /cut short/,
    ],
    ["padded", [joined, Buffer.alloc(512)], first + second, /^$/],
    ["garbage", [members[0], Buffer.from("junk")], first, /followed by 4 bytes/],
    [
      "crc",
      [Buffer.from(members[0]).fill(7, members[0].length - 8, members[0].length - 4)],
      first,
      /checksum/,
    ],
    ["blocks", small.map((line) => gzipSync(line)), small.join(""), /^$/],
  ]) {
    const file = Buffer.concat(parts);
    await rowsFor(name, file, "tenth");
    assert.match(await textOf("#notice"), notice, name);
    const size =
      file.length < 1e5
        ? `${file.length.toLocaleString("en")} bytes`
        : `${(file.length / 1e6).toFixed(1)} MB`;
    assert.ok((await textOf("#about")).startsWith(`${name}: ${size} (`), name);
    await page.focus("#whole");
    await press("Control", "a");
    assert.ok((await copied()) === text, name);
  }
});

test("the size is the file's, whatever decoding makes of it", async () => {
  await open("sized", Buffer.from("\ufeff\x1b[31me\u0301\x1b[m\r\n", "utf16le"));
  await says("#about", "^sized: 26 bytes, 1 line,");
});

test("on a phone, the chosen line is on the first screen, and taps select a range", async () => {
  const wide = LINES.map((line) => line.replace(" ", ` ${"=".repeat(250)} `));
  const cut = gzipSync(wide.slice(0, 2000).join("")).subarray(0, -9);
  await rowsFor("a-cut-log-with-a-rather-long-name-2026-01-05.log.gz", cut, "tenth");
  let line = 10;
  for (const size of [{ width: 740, height: 340 }, { width: 320, height: 560 }, PHONE]) {
    await page.setViewport(size);
    await page.click("#next");
    await chosenIs((line += 10));
    await photograph(`phone-${size.width}`);
    for (const list of ["#results", "#whole"]) {
      const mark = `${list} mark.chosen`;
      assert.equal((await sightOf(list, "mark.chosen")).shown, 1, mark);
      assert.ok((await topOf(mark)) + 20 < size.height, mark);
    }
    const overflow = await page.$$eval("html, #search", (boxes) =>
      boxes.map((box) => box.scrollHeight - box.clientHeight + box.scrollWidth - box.clientWidth),
    );
    assert.deepEqual(overflow, [0, 0], `${size.width} wide`);
  }
  await page.click("#select-to");
  await page.$eval("#whole", (view) => (view.scrollTop = 20 * 999));
  await says("#whole .number", "^1000$");
  await page.click(`${rowFor("#whole", 1000)} .number`);
  const { text } = await takenBy(() => page.click("#copy-whole"));
  assert.ok(text === wide.slice(line - 1, 1000).join(""));
  await page.click("#options");
  await photograph("phone-options");
  assert.deepEqual(await search("TENTH"), []);
  assert.ok(numbersOf(await rowsAfter(() => page.click("#ignore-case"))).includes(1000));
});
