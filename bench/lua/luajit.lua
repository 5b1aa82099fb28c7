-- Under LuaJIT, which compiles some of its own string calls into traces and cannot compile a C
-- module's. install() replaces those that gain on short subjects as well as long.
local faststr = require "faststr"
local harness = require "bench.lua.harness"
local tables = require "bench.tables"

local text = harness.corpus("english")

-- Each loop is compiled from its own source, so that it gets traces of its own.
local function loop(call, library, subjects)
  return assert(loadstring(([[
    local lib, subjects = ...
    local function total(iterator) local n = 0; for _ in iterator do n = n + 1 end; return n end
    return function()
      local digest = 0
      for i = 1, #subjects do local s = subjects[i]; digest = digest + (%s) end
      return digest
    end]]):format(call)))(library, subjects)
end

local rows = {}
for i, work in ipairs {
  { "`find`, plain", 'lib.find(s, "that is", 1, true) or 0' },
  { "`find`, with a pattern", 'lib.find(s, "%d%d%d%d%d") or 0' },
  { "`match`", '#(lib.match(s, "(%a+) = (%a+)") or "")' },
  { "`gmatch`", 'total(lib.gmatch(s, "%a+"))' },
  { "`gsub`", '#lib.gsub(s, "%s+", " ")' },
  { "`lower`", 'lib.lower(s):byte(i % #s + 1)' },
} do
  rows[i] = { work[1] }
  for _, length in ipairs { 20, 200, 10000 } do
    local subjects = {}
    for n = 1, math.min(2000, #text / length) do subjects[n] = text:sub((n - 1) * length + 1, n * length) end
    local speed = harness.race(loop(work[2], string, subjects), loop(work[2], faststr, subjects))
    table.insert(rows[i], tables.ratio(speed))
  end
end
tables.print(("Against %s's own (%s)"):format(jit.version, faststr.backend),
  { "call", "20 B", "200 B", "10 KB" }, rows)
