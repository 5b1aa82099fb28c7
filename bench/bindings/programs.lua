-- Real programs with and without install(): whole, and their string calls alone. Each is loaded
-- afresh for each use, as they keep string's functions in locals.
package.path = package.path .. ";/usr/share/lua/5.1/?.lua;/usr/share/lua/5.1/?/init.lua" -- Debian's luacheck
local faststr = require "faststr"
local harness = require "bench.support.harness"
local replay = require "bench.support.replay"
local tables = require "bench.support.tables"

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

local xml, config = {}, {}
for i = 1, 1500 do
  local row = records[i]
  xml[i] = ('  <row id="%d" word="%s">%s</row>'):format(i, row[3], (row[2]:gsub("[<>&%c]", " ")))
  config[i] = i % 20 == 1 and ("[part%d]"):format(i) or i % 5 == 0 and "# " .. row[2]
    or ("%s_%d = %s"):format(row[3], i, i % 2 == 0 and i or row[2]:gsub("\\", "/"))
end
xml, config = "<rows>\n" .. table.concat(xml, "\n") .. "\n</rows>", table.concat(config, "\n")

-- LDoc is a script, which reads its arguments and its files and writes its pages.
local function ldoc()
  local folder = (os.getenv("FASTSTR_CORPUS") or "build/corpus") .. "/../ldoc"
  local script = assert(loadfile("/usr/bin/ldoc"))
  local globals = arg
  return function()
    for name in pairs(package.loaded) do
      if name:find("ldoc", 1, true) == 1 or name == "pl.lapp" then package.loaded[name] = nil end
    end
    _G.arg = { [0] = "ldoc", "--quiet", "--testing", "--dir", folder, "/usr/share/lua/5.1/pl/stringx.lua" }
    local stderr = io.stderr
    rawset(io, "stderr", { write = function() end }) -- its warnings of links to other modules
    script()
    rawset(io, "stderr", stderr)
    _G.arg = globals
    local page = assert(io.open(folder .. "/index.html"))
    return page:read("*a"), page:close()
  end
end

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
  { "Penlight's XML", function()
    local parser = require "pl.xml"
    return function()
      local document = assert(parser.parse(xml, false, true))
      return document, #tostring(document) -- the attributes' order is not fixed
    end
  end },
  { "Penlight's config", function()
    local read, open = require "pl.config".read, require "pl.stringio".open
    return function() return assert(read(open(config))) end
  end },
  { "LDoc", ldoc },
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
  return { run = load_program(), prepare = switch }
end

local rows, replayed = {}, {}
for _, program in ipairs(programs) do
  if not arg[1] or program[1]:find(arg[1], 1, true) then
    local stock, ours = under(faststr.uninstall, program[2]), under(faststr.install, program[2])
    local whole = harness.race(stock, ours)
    faststr.uninstall()
    local calls = replay.record(function() return under(function() end, program[2]).run end)
    replayed[#replayed + 1] =
      harness.race(replay.player(calls, faststr.uninstall), replay.player(calls, faststr.install))
    rows[#rows + 1] = { program[1], tables.ratio(whole), tostring(#calls), tables.ratio(replayed[#replayed]) }
  end
end
rows[#rows + 1] = { "mean", "", "", tables.ratio(tables.geometric_mean(replayed)) }
tables.print("Programs under install(), " .. harness.host(), { "program", "whole", "string calls", "replayed" }, rows)
