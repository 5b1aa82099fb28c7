// The reader's place in the page: what typing, scrolling and keys do to it.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  chosenIs,
  DESKTOP,
  fill,
  goTo,
  middleOf,
  name,
  page,
  PHONE,
  photograph,
  press,
  rowFor,
  rowsAfter,
  rowsFor,
  says,
  search,
  settled,
  sightOf,
  takenBy,
  textOf,
  topOf,
} from "./page.js";

const linesOf = (length, line) => Array.from({ length }, (_, i) => `${line(i + 1)}\n`).join("");
const REQUESTS = linesOf(100000, (n) => `INFO request ${n}.${n % 3 === 2 ? " third" : ""}`);
const WRAPPED = linesOf(
  2000,
  (n) => `${"some words ".repeat(20)}match ${n} ${"more words ".repeat(25)}`,
);

const focused = () => page.evaluate(() => document.activeElement.id);
const linesInView = (list) =>
  page.$eval(list, (view) => {
    const { top, bottom } = view.getBoundingClientRect();
    return [...view.querySelectorAll(".row")]
      .filter(
        (row) =>
          row.getBoundingClientRect().bottom > top + 2 &&
          row.getBoundingClientRect().top < bottom - 2,
      )
      .map((row) => Number(row.dataset.line));
  });

async function scrollTo(line, list = "#whole") {
  await page.$eval(list, (view, line) => (view.scrollTop = 20 * (line - 1)), line);
  await settled();
}

async function turnWheel(list, deltaY) {
  await page.mouse.move(...(await middleOf(list)));
  await page.$eval(list, (view) => {
    window.turned = new Promise((resolve) =>
      view.addEventListener("wheel", resolve, { once: true }),
    );
  });
  await page.mouse.wheel({ deltaY });
  await page.evaluate(() => window.turned.then(() => {}));
  await settled();
}

/** How far an action moves the text of a list up. It must leave the `edge` row drawn. */
async function movedBy(list, edge, action) {
  const row = rowFor(list, (await linesInView(list)).at(edge)),
    { row: number } = await page.$eval(row, ({ dataset }) => ({ ...dataset })),
    part = `${list} .row[data-row="${number}"]`,
    before = await topOf(part);
  await action();
  await settled();
  return Math.round(before - (await topOf(part))); // Firefox has fractions of a pixel
}

test("the line that typing has found is kept for the next query", async () => {
  await rowsFor("requests", REQUESTS, "");
  await page.keyboard.type("request 70000.");
  await chosenIs(70000);
  await search("INFO");
  await chosenIs(70000);
  await search("third");
  await chosenIs(70001);

  for (const keys of [["ArrowDown"], ["Escape"], ["Escape", "Enter"]]) {
    await rowsFor(`requests${keys.join("")}`, REQUESTS, "request 70000.");
    for (const key of keys) await press(key);
    await settled();
    for (const needle of ["INFO", "third"]) {
      await search(needle);
      await chosenIs(70000);
    }
  }
});

test("scrolling either list never changes the chosen line", async () => {
  await rowsFor("wheel", REQUESTS, "third");
  await page.click(rowFor("#results", 5));
  for (const list of ["#results", "#whole"]) {
    await turnWheel(list, 120);
    await turnWheel(list, 120);
    await rowsAfter(() => page.click("#ignore-case"));
    assert.equal(await textOf("#position"), "2 of 33,333", list);
  }
});

test("Next and Previous go on from the view, once that has left the chosen match", async () => {
  await rowsFor("next", REQUESTS, "third");
  await goTo(65);
  for (const [button, line] of [
    ["#next", 1000],
    ["#previous", 5000],
  ]) {
    await scrollTo(line);
    const lines = await linesInView("#whole"),
      step = button === "#next" ? 1 : -1;
    let expected = lines.at(step > 0 ? -1 : 0) + step;
    while (expected % 3 !== 2) expected += step;
    await page.click(button);
    await chosenIs(expected);
  }
  await page.focus("#whole");
  await press("End");
  await goTo(65);
  await scrollTo(100001);
  await page.click("#next");
  await chosenIs(2);
});

test("another encoding keeps the chosen line, or the view", async () => {
  await rowsFor("encodings", Buffer.from(REQUESTS.replaceAll("INFO", "café"), "latin1"), "third");
  await goTo(45000);
  await rowsAfter(() => page.select("#encoding", "utf-16le")); // which makes it one line
  await rowsAfter(() => page.select("#encoding", "windows-1252"));
  await chosenIs(45000);
  assert.match(await textOf("#whole .row.chosen"), /café/);
  await scrollTo(60000);
  await rowsAfter(() => page.select("#encoding", "utf-8"));
  assert.equal((await linesInView("#whole"))[0], 60000);
  assert.equal(await textOf("#position"), "line 45,000");
});

test("another encoding keeps the place in a long line, and the meaning of a lone CR", async () => {
  await rowsFor("long", `a\rb\n${"word ".repeat(40000)}needle${" word".repeat(9000)}\n`, "needle");
  await rowsAfter(() => page.click("#cr-ends-line"));
  await press("Escape");
  await page.focus("#results");
  await rowsAfter(() => page.select("#encoding", "windows-1252"));
  await chosenIs(3);
  assert.equal((await sightOf("#whole", "mark")).shown, 1);
});

test("Down in the search box goes on from the view, and saving or adding a term moves nothing", async () => {
  await rowsFor("down", REQUESTS, "");
  await goTo(100);
  await scrollTo(65001);
  await search("0000.");
  await press("ArrowDown");
  await chosenIs(70000);
  await search("INFO");
  await turnWheel("#whole", 40);
  await scrollTo(30000, "#results");
  const views = async () => [await linesInView("#results"), await linesInView("#whole")],
    before = await views();
  await takenBy(() => page.click("#save-whole"));
  await page.click("#add-term");
  await settled();
  assert.deepEqual(await views(), before);
  await rowsAfter(() => page.click(".term + .term button"));
});

test("the wheel and Space move wrapped lines by pixels, and never further than the view", async () => {
  await page.setViewport({ width: 700, height: 800 });
  await rowsFor("wrapped", WRAPPED, "match");
  await goTo(1000);
  for (const list of ["#results", "#whole"]) {
    const height = await page.$eval(list, (view) => view.clientHeight);
    assert.equal(await movedBy(list, -1, () => turnWheel(list, 50)), 50);
    assert.equal(await movedBy(list, 0, () => turnWheel(list, -30)), -30);
    assert.equal(await movedBy(list, -1, () => turnWheel(list, 5000)), height - 20);
    await page.focus(list);
    assert.equal(await movedBy(list, -1, () => press(" ")), height - 20);
    assert.equal(await movedBy(list, 0, () => press("Shift", " ")), 20 - height);
  }
  await page.setViewport(DESKTOP);
});

test("selected text is what Ctrl+C copies, however far the list has scrolled", async () => {
  await rowsFor("selected", REQUESTS, "third");
  await goTo(500);
  const [x, y] = await middleOf(`${rowFor("#whole", 502)} .text`);
  await page.mouse.click(x, y);
  await goTo(500);
  await page.$eval(`${rowFor("#whole", 502)} .text`, ({ firstChild }) => {
    document.getElementById("whole").focus();
    getSelection().setBaseAndExtent(firstChild, 5, firstChild, 16);
  });
  for (const scroll of [() => turnWheel("#whole", 40), () => scrollTo(9000), () => scrollTo(498)]) {
    await scroll();
    await page.evaluate(() => {
      window.copied = new Promise((resolve) =>
        addEventListener("copy", () => resolve(String(getSelection()))),
      );
    });
    await press("Control", "c");
    assert.equal(await page.evaluate(() => window.copied), "request 502");
  }
  assert.deepEqual((await linesInView("#whole")).slice(0, 6), [498, 499, 500, 501, 502, 503]);
  await press("ArrowDown");
  await chosenIs(501);
  assert.equal((await takenBy(() => press("Control", "c"))).text, "INFO request 501.\n");
});

test("keys work from any control and on a Russian layout, and the page names them", async () => {
  await rowsFor("keys", REQUESTS, "third");
  const pressRussian = (key, code, shiftKey) =>
    page.evaluate(
      (init) => document.activeElement.dispatchEvent(new KeyboardEvent("keydown", init)),
      { key, code, shiftKey, bubbles: true },
    );
  for (const control of ["#ignore-case", "#encoding", "#line", "#next"]) {
    await page.focus(control);
    await press("/");
    assert.equal(await focused(), "needle", control);
  }
  await press("Escape");
  await settled();
  assert.equal(await focused(), "results");
  await pressRussian("т", "KeyN");
  await chosenIs(5);
  await pressRussian("Т", "KeyN", true);
  await chosenIs(2);
  await pressRussian(".", "Slash");
  assert.equal(await focused(), "needle");
  assert.equal((await sightOf("#search", "#keys")).shown, 1);
});

test("on a phone, all that applies is seen, a term can be removed, and no word is broken", async () => {
  await page.setViewport(PHONE);
  await rowsFor("phone", WRAPPED, "match");
  const brokenWords = await page.$$eval("#whole .text", (texts) =>
    texts.flatMap(({ firstChild: text }) =>
      [...(text.data?.matchAll(/\S+/g) ?? [])].filter(({ index, 0: word }) => {
        const range = new Range();
        range.setStart(text, index);
        range.setEnd(text, index + word.length);
        return range.getClientRects().length > 1 || !/^(some|more|words|\d+)$/.test(word);
      }),
    ),
  );
  assert.deepEqual(brokenWords, []);

  await page.click("#options");
  await page.click("#whole-word");
  for (const term of ["a", "b", "c", "d"]) {
    await page.click("#add-term");
    await page.keyboard.type(term);
  }
  await page.click("#options");
  await settled();
  await photograph("phone-terms");
  const isShown = (selector) =>
    page.$$eval(selector, (all) =>
      all.map((one) => {
        const { x, y, width, height } = one.getBoundingClientRect();
        return document.elementFromPoint(x + width / 2, y + height / 2) === one;
      }),
    );
  assert.deepEqual(await isShown("#whole-word, #loose"), [false, true]);
  assert.deepEqual(await isShown("#terms input"), Array(5).fill(true));
  const heights = await page.$$eval("button", (all) => all.map((one) => one.offsetHeight));
  assert.ok(
    heights.every((height) => !height || height >= 40),
    String(heights),
  );

  for (const term of [3, 1]) await rowsAfter(() => page.click(`.term:nth-child(${term}) button`));
  assert.deepEqual(await page.$$eval("#terms input", (all) => all.map((box) => box.value)), [
    ..."acd",
  ]);
  await says("#summary", "^0 matches");
  for (let left = 3; left > 1; left--) await page.click(".term button");
  await page.click("#whole-word");
});

test(
  "the text follows a finger, a flick glides on, and a tap chooses a line",
  { skip: name !== "chromium" && "only Chromium emulates a touch screen" },
  async () => {
    await page.setViewport({ ...PHONE, hasTouch: true, isMobile: true });
    await rowsFor("touched", WRAPPED, "match");
    await goTo(1000);
    async function swipe(list, distance, pause) {
      const [x, y] = await middleOf(list);
      await page.touchscreen.touchStart(x, y + distance / 2);
      for (let step = 1; step <= 4; step++)
        await page.touchscreen.touchMove(x, y + distance / 2 - (distance * step) / 4);
      await new Promise((resolve) => setTimeout(resolve, pause));
      await page.touchscreen.touchEnd();
    }
    for (const list of ["#results", "#whole"]) {
      assert.equal(await movedBy(list, -1, () => swipe(list, 120, 200)), 120);
      assert.equal(await movedBy(list, 0, () => swipe(list, -80, 200)), -80);
    }
    assert.equal(await textOf("#position"), "line 1,000");

    // A busy machine would stretch real events into a slow drag.
    await page.$eval("#whole", (view) => {
      for (const [type, clientY] of [
        ["pointerdown", 100],
        ["pointermove", 60],
        ["pointerup", 60],
      ])
        view.dispatchEvent(
          new PointerEvent(type, { clientY, pointerType: "touch", isPrimary: true }),
        );
    });
    await says("#whole .number", "^100[5-9]$");
    await page.touchscreen.tap(...(await middleOf("#results")));
    await says("#position", " of 2,000");
    await fill("#needle", "");
  },
);
