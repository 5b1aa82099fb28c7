-- query:score item by item, as telescope calls it, and what a list costs to build. If a Lua fzy is on the path as
-- "fzy_lua", it is the peer.
local faststr = require "faststr"
local harness = require "bench.support.harness"
local tables = require "bench.support.tables"
local has_fzy, fzy = pcall(require, "fzy_lua")

local items = faststr.split(faststr.rtrim(harness.corpus("fuzzy/speed-paths", 3e6)), "\n")

---@param work function
---@return number nanoseconds for each item
local function time(work)
  local started = os.clock()
  work()
  return (os.clock() - started) / #items * 1e9
end

local function with_faststr(text)
  local query = faststr.fuzzy(text, { paths = true })
  for i = 1, #items do query:score(items[i]) end
end

-- fzy has no terms, so it is asked for each.
local function with_fzy(text)
  local terms = faststr.split(text, " ")
  for i = 1, #items do
    local matches = true
    for t = 1, #terms do matches = matches and fzy.has_match(terms[t], items[i]) end
    for t = 1, matches and #terms or 0 do fzy.score(terms[t], items[i]) end
  end
end

local rows, ratios = {}, {}
for text in io.lines("bench/fuzzy/queries.tsv")():gmatch("\t([^\t]+)") do
  local ours, theirs = math.huge, math.huge
  for _ = 1, 3 do
    ours = math.min(ours, time(function() with_faststr(text) end))
    theirs = has_fzy and math.min(theirs, time(function() with_fzy(text) end)) or theirs
  end
  ratios[#ratios + 1] = theirs / ours
  rows[#rows + 1] = { text, ("%.0f"):format(ours), has_fzy and tables.ratio(theirs / ours) or "skipped" }
end
if has_fzy then rows[#rows + 1] = { "mean", "", tables.ratio(tables.geometric_mean(ratios)) } end
tables.print("query:score, on " .. harness.host(), { "query", "ns an item", "against a Lua fzy" }, rows)

local building = math.huge
for _ = 1, 5 do building = math.min(building, time(function() faststr.list(items) end)) end
print(("\nBuilding a list takes %.0f ns an item."):format(building))
