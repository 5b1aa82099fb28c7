// What the tests use of Node's modules, for engines that have none.

export const readFileSync = undefined;

export const inspect = (value) =>
  JSON.stringify(value, (key, part) => (ArrayBuffer.isView(part) ? [...part] : part));

export function isDeepStrictEqual(a, b) {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return Object.is(a, b);
  if (a.constructor !== b.constructor || a.length !== b.length) return false;
  if (ArrayBuffer.isView(a)) return a.every((value, i) => value === b[i]);
  return Object.keys({ ...a, ...b }).every((key) => isDeepStrictEqual(a[key], b[key]));
}

function fail(message) {
  throw new Error(message);
}

const checkWith = (isSame) => (actual, expected, message) =>
  isSame(actual, expected) || fail(message ?? inspect({ actual, expected }));

function fits(error, expected) {
  if (expected instanceof RegExp) return expected.test(error);
  if (typeof expected === "function") return error instanceof expected;
  return Object.entries(expected).every(
    ([key, value]) => value === error[key] || value.test?.(error[key]),
  );
}

export default {
  fail,
  equal: checkWith(Object.is),
  deepEqual: checkWith(isDeepStrictEqual),
  throws(call, expected) {
    try {
      call();
    } catch (error) {
      if (fits(error, expected)) return;
      throw error;
    }
    fail(`nothing was thrown by ${call}`);
  },
};

const tests = [];
const skipped = [];
export const test = (name, ...rest) =>
  rest[0].skip ? skipped.push(name) : tests.push({ name, body: rest.at(-1) });

/** Returns a report that ends as node:test's does. */
export async function runAll() {
  const failures = [];
  for (const { name, body } of tests) {
    try {
      await body();
    } catch (error) {
      failures.push(`not ok: ${name}: ${error}\n${error.stack}\n`);
    }
  }
  const skips = skipped.map((name) => `ok: ${name} # SKIP\n`).join("");
  return `${failures.join("")}${skips}# skipped ${skipped.length}\n# pass ${tests.length - failures.length}\n# fail ${failures.length}`;
}
