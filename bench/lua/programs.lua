-- Whole programs, with and without install(). Each is loaded twice, as they keep string's functions
-- in locals.
package.path = package.path .. ";/usr/share/lua/5.1/?.lua;/usr/share/lua/5.1/?/init.lua" -- Debian's luacheck
local faststr = require "faststr"
local harness = require "bench.lua.harness"
local tables = require "bench.tables"

local function source_of(module)
  local path = module:gsub("%.", "/")
  for template in package.path:gmatch("[^;]+") do
    local file = io.open((template:gsub("%?", path)))
    if file then return file:read("*a"), file:close() end
  end
  error("cannot find " .. module)
end

local records = {}
for line in harness.corpus("english"):sub(1, 150000):gmatch("[^\n]+") do
  records[#records + 1] = { #records, line, line:match("%a+") or "", #line / 7 }
end
local code = source_of("pl.xml") .. source_of("pl.stringx")
local template =
  ("# for _, r in ipairs(rows) do\n<li id='$(r[1])'>$(r[3]): $(r[2])</li>\n# end\n<p>Plain text.</p>\n")
  :rep(300)

-- Each loads a program, and returns a function that runs it and gives its output.
local programs = {
  { "dkjson, encoding", function()
    local json = require "dkjson"
    return function() return json.encode(records) end
  end },
  { "dkjson, decoding", function()
    local json = require "dkjson"
    local encoded = json.encode(records, { indent = true })
    return function() return json.decode(encoded) end
  end },
  { "Penlight's templates", function()
    local substitute = require "pl.template".substitute
    return function() return assert(substitute(template, { rows = { records[1], records[2] }, ipairs = ipairs })) end
  end },
  { "Penlight's lexer", function()
    local lexer = require "pl.lexer"
    return function()
      local tokens = {}
      for kind, value in lexer.lua(code) do tokens[#tokens + 1] = kind .. value end
      return tokens
    end
  end },
  { "luacheck", function()
    local luacheck = require "luacheck"
    local sources = { source_of("pl.xml"), (source_of("pl.stringx"):gsub("\nlocal (%w+) =", "\n%1 =")) }
    return function() return luacheck.check_strings(sources) end
  end },
}

local already_loaded = {}
for name in pairs(package.loaded) do already_loaded[name] = true end

local function under(switch, load_program)
  for name in pairs(package.loaded) do
    if not already_loaded[name] then package.loaded[name] = nil end
  end
  switch()
  local run = load_program()
  return function()
    switch()
    return run()
  end
end

local rows = {}
for i, program in ipairs(programs) do
  local stock, ours = under(faststr.uninstall, program[2]), under(faststr.install, program[2])
  rows[i] = { program[1], tables.ratio(harness.race(stock, ours)) }
end
tables.print(("Programs under install(), %s (%s)"):format(jit and jit.version or _VERSION, faststr.backend),
  { "program", "speed" }, rows)
