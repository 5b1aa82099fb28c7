// Opening and saving files in the page, when things go wrong.
import assert from "node:assert/strict";
import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import {
  drop,
  glimpse,
  middleOf,
  name,
  open,
  page,
  rowsAfter,
  rowsFor,
  says,
  scratch,
  search,
  site,
  takenBy,
  textOf,
} from "./page.js";

const utf16 = (string) => Buffer.from(string, "utf16le");
const LOG = Array.from({ length: 3000 }, (_, i) => `entry ${i} is fine\n`).join("");

test("a log that is still being written opens as it was, and keeps that for another encoding", async () => {
  await says("#about", "made-up");
  const path = join(scratch, "live");
  writeFileSync(path, Buffer.alloc(5e7, "an old line\n"));
  const writer = setInterval(() => appendFileSync(path, "a new line\n"), 100);
  try {
    // A line may land in the instant between choosing and opening. The page must then say so.
    for (let tries = 0; !(await textOf("#about")).startsWith("live:"); tries++) {
      assert.ok(tries < 8, "it never opened");
      await (await page.$("#file")).uploadFile(path);
      await says("#about, #notice", "^live:|still being written");
    }
    const about = await textOf("#about");
    appendFileSync(path, "one more\n");
    await rowsAfter(() => page.select("#encoding", "windows-1252"));
    assert.equal(await textOf("#about"), about.replace("UTF-8", "WINDOWS-1252"));
  } finally {
    clearInterval(writer);
  }
});

test("a file that cannot be read leaves the open one as it is", async () => {
  await rowsFor("kept", "one\ntwo\n", "two");
  await page.evaluate(() => {
    File.prototype.stream = () =>
      new ReadableStream({ pull: (stream) => stream.error(new Error()) });
  });
  await open("changed", "three");
  await says("#notice", "^Cannot search changed: it is still being written");
  await page.evaluate(() => delete File.prototype.stream);
  assert.deepEqual(await search("one"), ["1:[one]"]);
});

test("a gzip file with no text leaves the open one, and its encoding can still be changed", async () => {
  await rowsFor("before", "one\n", "one");
  await open("stub", gzipSync(LOG).subarray(0, 12));
  await says("#notice", "^Cannot search stub: .*before any text");
  assert.deepEqual(await rowsAfter(() => page.select("#encoding", "windows-1251")), ["1:[one]"]);
});

test("a phrase is found across a terminal's escapes", async () => {
  const text = "\x1b[31mERROR \x1b[m\x0fin \x1b]8;;file:///a\x1b\\a.c\x1b]8;;\x1b\\\x1b7 now\n";
  assert.deepEqual(await rowsFor("tmux", text, "ERROR in a.c now"), ["1:[ERROR in a.c now]"]);
});

test("UTF-16 that is garbled in part has a notice, and so has a gzip file that starts again", async () => {
  const [marked, russian] = [utf16(`\ufeff${LOG}`), utf16(`\ufeff${"строка\n".repeat(3000)}`)];
  const without = (bytes, at) => Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + 1)]);
  for (const [file, contents] of Object.entries({
    appended: [marked, "ERROR 1\n"],
    "appended-odd": [marked, "ERROR 12\r\n\n"],
    between: [marked, "this one is not.\r\n", marked],
    "big-endian": [Buffer.from(marked).swap16(), "ERROR 1\n"],
    "one-lost": [without(marked, 9001)],
    "two-lost": [without(without(russian, 20001), 9001)],
  })) {
    await rowsFor(file, Buffer.concat(contents.map((part) => Buffer.from(part))), "x");
    assert.match(await textOf("#notice"), /is not UTF-16, or has lost a byte/, file);
  }
  await rowsFor("sound", utf16("\ufeff早上好 “a” ਪੰਜਾਬੀ のはたて\r\n"), "x");
  assert.equal(await textOf("#notice"), "");

  const packed = gzipSync(LOG);
  await rowsFor("restarted", Buffer.concat([packed.subarray(0, 3000), gzipSync("again\n")]), "x");
  assert.match(
    await textOf("#notice"),
    /another starts at byte 3,000.*may never have been written/,
  );
});

test("a save shows that it is under way, and ends though another file is opened at once", async () => {
  await rowsFor("large", Buffer.alloc(4e7, "a line to save\n"), "line");
  await page.$eval("#position", (notice) =>
    new MutationObserver(() => (window.told ||= /^saving/.test(notice.textContent))).observe(
      notice,
      { childList: true },
    ),
  );
  await page.evaluate(() => {
    window.saved = new Promise((resolve) => {
      HTMLAnchorElement.prototype.click = async function () {
        resolve([this.download, (await (await fetch(this.href)).blob()).size]);
      };
    });
    document.getElementById("save-results").click();
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["a line"], "next"));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  });
  assert.deepEqual(await page.evaluate(() => window.saved), ["large.matches.txt", 4e7]);
  assert.ok(await page.evaluate(() => window.told));
  await says("#about", "^next:");
  assert.equal((await takenBy(() => page.click("#save-results"))).text, "a line");
});

test("of several files, the first is opened, with a notice", async () => {
  await drop({ first: "a", second: "b" });
  await says("#about", "^first:");
  assert.equal(await textOf("#notice"), "Only the first of the 2 files is open.");
});

test(
  "a folder is called one",
  { skip: name !== "chromium" && "only Chromium lets a test drop one" },
  async () => {
    mkdirSync(join(scratch, "folder"));
    const [x, y] = await middleOf("#whole"),
      devtools = await page.createCDPSession();
    const data = { items: [], files: [join(scratch, "folder")], dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"])
      await devtools.send("Input.dispatchDragEvent", { type, x, y, data });
    await says("#notice", "^Cannot search folder: it is a folder");
  },
);

test("with the server gone, files still open, and Lua says what it lacks", async () => {
  await site.close();
  const packed = Buffer.concat([gzipSync("one\n"), gzipSync("two\n")]);
  assert.deepEqual(await rowsFor("offline", packed, "two"), ["2:[two]"]);
  await page.click("#fuzzy-tab");
  await says("#list-about", "50,000 paths");
  await page.click("#lua-tab");
  await page.click("#run");
  await glimpse("#lua-status", "^Lua failed: it could not be fetched");
});
