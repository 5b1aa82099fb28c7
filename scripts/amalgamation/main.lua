-- Usage, in this folder: lua main.lua ROOT DIR. Writes the amalgamation of the checkout in ROOT to the folder DIR.
local root, folder = arg[1], arg[2]
package.path = "./?.lua"
local join, source = require "join", require "source"
local open = source.opener(root)

---@param path string
---@return string
local function text_of(path) return source.read(root .. "/" .. path) end

local version = text_of("src/faststr.h"):match('#define FASTSTR_VERSION "(.-)"')

--- The files travel alone, so each carries its licences.
---@param name string
---@param purpose string
---@param licences string[]
---@param code string
local function write(name, purpose, licences, code)
  local heading = ("faststr %s: %s\nscripts/amalgamate wrote this file. Edit the project's source, and not this.\n")
    :format(version, purpose)
  for _, licence in ipairs(licences) do heading = heading .. "\n" .. text_of(licence) end
  local file = assert(io.open(folder .. "/" .. name, "wb"))
  assert(file:write("/* ", heading, "*/\n", (code:gsub("\n\n\n+", "\n\n"))))
  assert(file:close())
end

local PROLOGUE = [[
#if defined(__cplusplus)
#error "faststr is C11. Compile this file as C; C++ can include faststr.h."
#endif

/* The binding defines luaopen_faststr as a DLL's export, which on Windows must not follow a plain declaration. */
#define luaopen_faststr luaopen_faststr_for_hosts
#define FASTSTR_DEFINES_FINDER_INIT
#include "faststr.h"
#undef luaopen_faststr

/* Compilers let a header leave its inline functions and tables unused, but not a .c file. */
#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wunused-const-variable"
#endif
]]

local library, binding = {}, {}
for path in text_of("faststr-dev-1.rockspec"):gmatch('"([%w_/]+%.c)"') do
  table.insert(path:find("^bindings/") and binding or library, open(path))
end

local public, headers = {}, {}
for i, path in ipairs {
  "src/faststr.h", "src/faststr_fuzzy.h", "src/faststr_patterns.h", "bindings/lua/faststr_lua.h",
} do
  public[i], headers[i] = open(path), text_of(path)
end

---@param files Source[]
---@return string
local function amalgamation(files)
  local features = {} -- these must come before any of the system's headers
  for i, file in ipairs(files) do features[i] = file.features end
  return table.concat(features) .. PROLOGUE .. join(files, public)
end

write("faststr.h", "the C API, and the entry points of the Lua binding.", { "LICENSE" }, table.concat(headers, "\n"))
write("faststr.c", "the library. Compile it with optimisation: cc -O2 -c faststr.c", { "LICENSE", "LICENSE-UNICODE" },
  amalgamation(library))
write("faststr_lua.c", "the Lua binding. Link it with faststr.c.", { "LICENSE" },
  amalgamation(binding))
