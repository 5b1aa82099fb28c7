// Compiles or runs every code block of the READMEs and docs/, and checks the results that it states:
// `--> values` in Lua, `// => value` in JavaScript, and assert() in C.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";

const checkout = resolve(".");
const scratch = fs.mkdtempSync(join(tmpdir(), "faststr-docs-"));
after(() => fs.rmSync(scratch, { recursive: true }));

function shell(command, { cwd = checkout, input, env } = {}) {
  const settings = { cwd, input, env: { ...process.env, ...env }, maxBuffer: 1 << 26 };
  const { status, stdout, stderr } = spawnSync("bash", ["-ec", command], settings);
  assert.equal(status, 0, `${command}\n${stdout}${stderr}`);
}

function folderWith(files) {
  const folder = fs.mkdtempSync(join(scratch, "sample-"));
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(join(folder, name), text);
  return folder;
}

/** Makes a check of each stated result. One that is written in another way would go unchecked. */
function withChecks(code, stated, check) {
  const checked = code.replace(stated, check);
  assert.doesNotMatch(checked, /-->|\/\/\s*=>/);
  return checked;
}

// A sample may take for granted that the module is loaded. Luanti's two calls get stand-ins here,
// and spec/examples/luanti.sh makes them in a real server.
function runLua(code) {
  const checked = withChecks(code, /^(.*?)\s*--> (.*)$/gm, "agree(pack($1), pack($2), [==[$1]==])");
  const prelude = `local faststr, support = require "faststr", require "spec.support.common"
    local agree, pack = support.agree, support.pack
    local minetest = { request_insecure_environment = function() return _G end,
      get_modpath = function() return "build/native" end }`;
  shell("scripts/lua -", { input: `${prelude}\n${checked}` });
}

function runJavaScript(code) {
  const checked = withChecks(code, /^(.*);\s*\/\/ => (.*)$/gm, "agree($1, $2);");
  const prelude = `import { deepStrictEqual } from "node:assert";
    const asLists = (_, value) => (ArrayBuffer.isView(value) ? [...value] : value);
    const agree = (a, b) => deepStrictEqual(JSON.parse(JSON.stringify(a, asLists)), b);`;
  const start = `import { init } from "faststr"; const faststr = await init();`;
  shell("node --input-type=module", {
    input: [prelude, code.includes("import ") ? "" : start, checked].join("\n"),
  });
}

// A sample is the body of a function, but for its static functions. One for a host is given a Lua state.
function runC(code) {
  const isForHost = code.includes("faststr_lua");
  const atFileScope = /^#include.*$|^static [^]*?^}$/gm;
  const headers = ["assert", "stdlib", "string", "faststr"];
  if (isForHost) headers.push("lauxlib", "lualib");
  const program = [
    ...headers.map((name) => `#include <${name}.h>`),
    ...(code.match(atFileScope) ?? []),
    "int main(void) {",
    isForHost ? "lua_State *L = luaL_newstate(); luaL_openlibs(L);" : "",
    code.replace(atFileScope, ""),
    isForHost ? "lua_close(L);" : "",
    "}",
  ];
  const native = join(checkout, "build/native");
  shell(
    `cc -std=c11 -Wall -Wextra -Werror -fsanitize=address -I${native}/include -I/usr/include/lua5.4 \
      sample.c ${native}/libfaststr_lua.a ${native}/libfaststr.a -llua5.4 && ./a.out`,
    { cwd: folderWith({ "sample.c": program.join("\n") }) },
  );
}

function runCMake(sample) {
  const code = sample.replace(" URL ", ` ${process.env.FASTSTR_REPOSITORY} `);
  const cwd = folderWith({
    "host.c": code.includes("faststr::lua")
      ? `#include <faststr_lua.h>\n#include <lauxlib.h>
        int main(void) { return luaopen_faststr(luaL_newstate()) != 1; }`
      : `#include <faststr.h>\nint main(void) { return faststr_strlen("a") != 1; }`,
    "CMakeLists.txt": `cmake_minimum_required(VERSION 3.21)\nproject(host C)
      add_library(my_lua INTERFACE)\nadd_executable(my_host host.c)
      target_include_directories(my_lua INTERFACE /usr/include/lua5.4)
      target_link_libraries(my_lua INTERFACE lua5.4)\n${code}`,
  });
  fs.symlinkSync(checkout, join(cwd, "faststr"));
  shell("cmake -B out -DCMAKE_C_FLAGS=-O0 && cmake --build out && out/my_host", { cwd });
}

/** Under scripts/test, compilers use its cache. LuaRocks and CMake build at the level that it has chosen. */
const atLevel = join(checkout, "spec/support/at-level.sh");
const quickBuilds = process.env.CCACHE_DIR && {
  PATH: `/usr/lib/ccache:${process.env.PATH}`,
  CMAKE_C_COMPILER_LAUNCHER: atLevel,
};

// The project's scripts run in the checkout, where all is built. Other commands get a clone, and
// whatever they install goes into the scratch folder.
async function runShell(code, t) {
  const project = folderWith({
    "package.json": "{}",
    "rocks.lua": `rocks_trees = { "${scratch}/rocks" }
      variables = { ${quickBuilds ? `CC = "${atLevel} gcc"` : ""} }`,
  });
  const env = {
    DESTDIR: join(scratch, "installed"),
    LUAROCKS_CONFIG_5_4: join(project, "rocks.lua"),
  };
  shell(`git clone -q "$FASTSTR_REPOSITORY" clone`, { cwd: project });
  for (const line of code.trimEnd().split("\n")) {
    const command = line.replace(/\s+#.*/, "");
    const cwd = line.includes("# in your project")
      ? project
      : /scripts\/|spec\//.test(command)
        ? checkout
        : join(project, "clone");
    const skip = /^scripts\/test( --long)?$/.test(command) && "it is what runs this test";
    const shortened = command.replace(/^scripts\/fuzz.*/, "$& -runs=100");
    const placed = shortened.replace("path/to", join(project, "path/to"));
    await t.test(command, { skip }, () =>
      shell(placed, { cwd, env: cwd === checkout ? env : { ...env, ...quickBuilds } }),
    );
  }
}

const runners = { lua: runLua, js: runJavaScript, c: runC, cmake: runCMake, sh: runShell };
const pages = fs.readdirSync("docs").filter((name) => name.endsWith(".md"));

for (const page of ["README.md", "spec/README.md", ...pages.map((name) => `docs/${name}`)]) {
  const text = fs.readFileSync(page, "utf8");
  for (const { 1: language, 2: code, index } of text.matchAll(/^ *```(.*)\n([^]*?)^ *```$/gm)) {
    test(`${page}:${text.slice(0, index).split("\n").length}`, (t) => {
      assert.ok(runners[language], `nothing runs a block of "${language}"`);
      return runners[language](code, t);
    });
  }
}

test("a sample that states a wrong result fails", () => {
  assert.throws(() => runLua(`faststr.index("a.b", ".") --> 2, 3`), /got \{2, 2\}/);
  assert.throws(() => runJavaScript(`faststr.findAll("aa", "a"); // => [0]`), /deep-equal/);
  assert.throws(() => runJavaScript(`faststr.count("a", "a") //=> 9`), /not match/);
  assert.throws(() => runC(`assert(faststr_strlen("a") == 2);`), /Assertion/);
});
