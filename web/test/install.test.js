// The package as its users get it: installed outside the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { build, createServer } from "vite";
import webpack from "webpack";
import { launch, serve } from "../../scripts/host/browser.js";

const checkout = fileURLToPath(new URL("../..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "faststr-"));
const browser = await launch("chromium");
after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });
const [packed] = JSON.parse(
  run(checkout, "npm", "pack", "--json", "--ignore-scripts", "--pack-destination", scratch),
);

const use = `
  import { init } from "faststr";
  import { fuzzy, list } from "faststr/fuzzy";
  if (list(["ab", "b"]).rank(fuzzy("b")).indexes[0] !== 1) throw new Error("a wrong ranking");
  import { patterns } from "faststr/patterns";
  if (patterns(["%a+", "(%d)"]).find("- 7")?.captures[0] !== "7") throw new Error("a wrong capture");
  const faststr = await init();
  const result = faststr.backend + " " + faststr.load("one two two").lastIndexOf("two");`;
const files = {
  "package.json": '{ "type": "module" }',
  "node.js": `${use} console.log(result);`,
  "compiled.js": `
    import { readFileSync } from "node:fs";
    import { createRequire } from "node:module";
    import { initSync } from "faststr";
    const module = new WebAssembly.Module(readFileSync(createRequire(import.meta.url).resolve("faststr/faststr.wasm")));
    WebAssembly.validate = WebAssembly.compile = undefined;
    console.log(WebAssembly.Module.imports(module).length, initSync({ module }).count(new Uint8Array(9), "\\0\\0"));`,
  "common.cjs":
    'import("faststr").then(({ initSync }) => console.log(initSync().count("a a", "a")));',
  "classic.js":
    'import { initSync } from "faststr"; const text = decodeURI(location.hash); document.title = initSync().count(text, text[2], { ignoreCase: "unicode" }) + " " + document.characterSet;',
  "main.js": `${use} document.title = result;`,
  "index.html": '<script type="module" src="/main.js"></script>',
  "plain.html": `<script type="module">${use.replace('"faststr"', '"./node_modules/faststr/web/dist/faststr.js"').replace(/"faststr\/(\w+)"/g, '"./node_modules/faststr/web/dist/$1.js"')} document.title = result;</script>`,
  "typed.ts": `${use} export const starts: Uint32Array = faststr.load(new Uint8Array(1)).lineStarts();
    // @ts-expect-error: a string has no such call
    faststr.load(result).lineStarts();
    // @ts-expect-error: nor is it searched for bytes
    faststr.indexOf(result, new Uint8Array(1));
    // @ts-expect-error: loaded or not
    faststr.load(result).count(new Uint8Array(1));
    export const either = (input: string | Uint8Array, needle: string | Uint8Array) => faststr.count(input, needle);
    faststr.findAll(new Uint8Array(1), new Uint8Array(1));
    export const ranges = (starts: Uint32Array): import("faststr").Ranges => ({ starts, ends: starts });
    faststr.dictionary(["a"], { loose: true, same: ["a4"] as const, skip: " " });
    // @ts-expect-error: same is a list of groups
    faststr.count(result, "a", { same: "a4" });
    new Blob([faststr.toLowerCase(new Uint8Array(1))]);
    new Blob([faststr.dictionary(["a"]).replace(new Uint8Array(1), "b")]);
    const words = faststr.dictionary(["a"]);
    export const rest: string = words.replacer((match) => match.trim()).end();
    export const text: ReadableStream<string> = new ReadableStream<string>().pipeThrough(words.replaceStream("*"));
    new Response(new Blob().stream().pipeThrough(patterns(["a"]).replaceStream("*")));`,
  "bare.ts": `${use} export const masked: string = patterns(["a"]).replacer("*").write(result);`,
};

async function titleAt(url) {
  const page = await browser.newPage();
  await page.goto(url);
  await page.waitForFunction(() => document.title);
  return page.title();
}

async function titleServedFrom(folder, path) {
  const site = await serve(folder);
  return titleAt(site.url + path).finally(site.close);
}

test("a page that imports the package downloads at most 100 KB, gzipped", () => {
  const { length } = gzipSync(readFileSync(join(checkout, "web/dist/faststr.js")));
  assert.ok(length <= 100000, `${length} bytes`);
});

test("one that imports faststr/fuzzy downloads under 40 KB", () => {
  const { length } = gzipSync(readFileSync(join(checkout, "web/dist/fuzzy.js")));
  assert.ok(length < 40000, `${length} bytes`);
});

test("the shipped source is ASCII", () => {
  for (const entry of ["web/dist/faststr.js", "web/dist/fuzzy.js", "web/dist/patterns.js"])
    assert.ok(readFileSync(join(checkout, entry)).every((byte) => byte < 128));
});

test("the packed README has JavaScript, and no packed page has a dead link", () => {
  const paths = packed.files.map(({ path }) => path);
  assert.match(
    readFileSync(join(checkout, "README.md"), "utf8"),
    /```js\nimport .* from "faststr"/,
  );
  for (const page of paths.filter((path) => path.endsWith(".md"))) {
    const prose = readFileSync(join(checkout, page), "utf8").replace(/`+[^`]*`+/g, "");
    for (const [, link] of prose.matchAll(/\]\(([^)#:]+)[)#]/g))
      assert.ok(paths.includes(join(dirname(page), link)), `${link} in ${page}`);
  }
});

test("installed with scripts off, the import says so", () => {
  const root = join(scratch, "scripts-off");
  for (const path of ["package.json", "web/faststr.d.ts"])
    cpSync(join(checkout, path), join(root, "node_modules/faststr", path));
  assert.throws(() => run(root, "node", "-e", 'import("faststr")'), {
    stderr: /installed-with-scripts-off/,
  });
});

test("inside npm and without Emscripten, the build ends with one message, and installs nothing", () => {
  const bin = join(scratch, "bin");
  mkdirSync(bin);
  for (const name of readdirSync("/usr/bin").filter((name) => !/^(emcc|sudo|apt-get)$/.test(name)))
    symlinkSync(join("/usr/bin", name), join(bin, name));
  for (const name of ["sudo", "apt-get"])
    writeFileSync(join(bin, name), `#!/bin/sh\ntouch ${bin}/called`, { mode: 0o755 });
  assert.throws(
    () =>
      run(checkout, "env", `PATH=${bin}`, "npm_lifecycle_event=prepare", "scripts/web", "package"),
    {
      stderr: /^web: building faststr needs Emscripten.*\n$/,
    },
  );
  assert.ok(!existsSync(join(bin, "called")));
});

const sources = {
  "npm pack": join(scratch, packed.filename),
  "a git URL": `git+file://${process.env.FASTSTR_REPOSITORY ?? checkout}`,
};
for (const [name, source] of Object.entries(sources)) {
  test(`installed from ${name}`, async (t) => {
    const root = join(scratch, name.replaceAll(" ", "-"));
    mkdirSync(root);
    for (const [file, text] of Object.entries(files)) writeFileSync(join(root, file), text);
    run(root, "npm", "install", "--no-audit", "--no-fund", "--allow-git=all", source);

    await t.test("it runs under Node", () => {
      assert.equal(run(root, "node", "node.js"), "simd128 8\n");
      assert.equal(run(root, "node", "compiled.js"), "0 4\n");
      assert.equal(run(root, "node", "common.cjs"), "2\n");
    });
    await t.test(
      "it loads the SWAR build on an engine without SIMD",
      { skip: process.arch !== "x64" && "needs x86" },
      () => {
        assert.equal(run(root, "node", "--no-enable-sse4-1", "node.js"), "swar 8\n");
      },
    );
    await t.test("its declarations compile", () => {
      const tsc = join(checkout, "node_modules/.bin/tsc"),
        options = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022"];
      assert.equal(run(root, tsc, ...options, "typed.ts"), "");
      assert.equal(run(root, tsc, ...options, "--lib", "es2022", "bare.ts"), "");
    });
    await t.test("it runs in a plain module script", async () => {
      assert.equal(await titleServedFrom(root, "plain.html"), "simd128 8");
    });
    await t.test(
      "it runs bundled by webpack, as a classic script of a windows-1251 page",
      async () => {
        const settings = {
          context: root,
          entry: "./classic.js",
          mode: "production",
          performance: false,
          output: { path: join(root, "packed") },
        };
        const stats = await promisify(webpack)(settings);
        assert.deepEqual(stats.compilation.errors, []);
        assert.ok(readFileSync(join(root, "packed/main.js")).every((byte) => byte < 128));
        writeFileSync(
          join(root, "packed/index.html"),
          '<meta charset="windows-1251"><script src="main.js"></script>',
        );
        assert.equal(
          await titleAt(pathToFileURL(join(root, "packed/index.html")).href + "#%D0%96%D0%B6"),
          "2 windows-1251",
        );
      },
    );
    await t.test("it runs under Vite, in dev and built", async () => {
      const settings = { root, logLevel: "error", server: { host: "127.0.0.1", port: 0 } };
      const server = await (await createServer(settings)).listen();
      assert.equal(
        await titleAt(server.resolvedUrls.local[0]).finally(() => server.close()),
        "simd128 8",
      );
      await build(settings);
      assert.equal(await titleServedFrom(join(root, "dist"), ""), "simd128 8");
    });
  });
}
