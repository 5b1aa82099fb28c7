// Usage: node run.js firefox|jsc simd128|swar. Runs the package's tests in that engine, with its
// SIMD on or off.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { launch, serve } from "../../../scripts/host/browser.js";

const [engine, backend] = process.argv.slice(2);
const { FASTSTR_SEED, FASTSTR_SHARE } = process.env;
const here = fileURLToPath(new URL(".", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "faststr-")),
  bundle = join(scratch, "tests.js");

await build({
  stdin: {
    resolveDir: here,
    contents: `
      import "./text-encoder.js";
      import "../search.test.js"; import "../unicode.test.js"; import "../dictionary.test.js";
      import "../loose.test.js"; import "../fuzzy.test.js"; import "../patterns.test.js";
      import "../stream.test.js";
      import { runAll } from "./node.js";
      export const report = await runAll();
      if (!globalThis.document) print(report);`,
  },
  bundle: true,
  format: "esm",
  ignoreAnnotations: true,
  outfile: bundle,
  define: {
    "process.env": JSON.stringify({ FASTSTR_EXPECT: backend, FASTSTR_SEED, FASTSTR_SHARE }),
  },
  alias: Object.fromEntries(
    ["assert/strict", "fs", "test", "util"].map((name) => [`node:${name}`, join(here, "node.js")]),
  ),
});

async function inBrowser() {
  writeFileSync(join(scratch, "index.html"), "<!doctype html>");
  const [browser, site] = await Promise.all([launch(engine), serve(scratch)]);
  try {
    const page = await browser.newPage();
    await page.goto(site.url);
    return await page.evaluate('import("./tests.js").then(({ report }) => report)');
  } finally {
    await Promise.all([browser.close(), site.close()]);
  }
}

try {
  const inShell = () =>
    execFileSync("jsc", [`--useWasmSIMD=${backend !== "swar"}`, "-m", bundle], {
      encoding: "utf8",
    });
  console.log(engine === "jsc" ? inShell() : await inBrowser());
} finally {
  rmSync(scratch, { recursive: true });
}
