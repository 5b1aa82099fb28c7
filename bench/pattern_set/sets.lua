-- A set against loops over its patterns, and against LPeg. Each contender returns the same digest of the matches.
local faststr = require "faststr"
local harness = require "bench.support.harness"
local tables = require "bench.support.tables"
local lexers = require "bench.pattern_set.lpeg"

-- Each loop is compiled anew for each case, so that LuaJIT's traces for one do not serve or hinder another.
local LOOPS, SETS = {}, {}

LOOPS.tokens = [[local at = 1
  while at <= #text do
    local last = at
    for number = 1, #rules do
      local _, found = find(text, rules[number], at)
      if found then last, sum = found, sum + number; break end
    end
    at = last + 1
  end]]
SETS.tokens = [[local at = 1
  while at <= #text do
    local _, last, number = set:index(text, at)
    at, sum = (last or at) + 1, sum + (number or 0)
  end]]
local LPEG = [[local at = 1
  while at <= #text do
    local number, after = set:match(text, at)
    at, sum = after or at + 1, sum + (number or 0)
  end]]

LOOPS.which = [[for i = 1, #lines do
    for number = 1, #rules do if find(lines[i], rules[number]) then sum = sum + number end end
  end]]
SETS.which = [[for i = 1, #lines do
    local numbers = set:which(lines[i])
    for n = 1, #numbers do sum = sum + numbers[n] end
  end]]

LOOPS.first = [[for i = 1, #lines do
    for number = 1, #rules do if find(lines[i], rules[number]) then sum = sum + number; break end end
  end]]
SETS.first = [[for i = 1, #lines do
    local _, _, number = set:index(lines[i])
    sum = sum + (number or 0)
  end]]

-- It keeps each pattern's next match, so that none searches a stretch twice.
LOOPS.every = [[local firsts, lasts, at = {}, {}, 1
  while true do
    local best
    for number = 1, #rules do
      if (firsts[number] or 0) < at then
        local first, last = find(text, rules[number], at)
        firsts[number], lasts[number] = first or math.huge, last
      end
      if firsts[number] < (firsts[best] or math.huge) then best = number end
    end
    if not best then break end
    at, sum = lasts[best] + 1, sum + best
  end]]
SETS.every = "for _, _, number in set:gindex(text) do sum = sum + number end"

local function contender(body, case, find, set)
  local source = ("local text, lines, rules, find, set = ...\nreturn function() local sum = 0\n%s\nreturn sum end")
  local chunk = assert((loadstring or load)(source:format(body)))
  return chunk(case.text, faststr.split(case.text, "\n"), case.rules, find, set)
end

local rows, columns = {}, { {}, {}, {} }
for _, case in ipairs(require "bench.pattern_set.rules") do
  local lexer = lexers[case.name]
  local contenders = {
    contender(SETS[case.work], case, nil, faststr.patterns(case.rules, { first = true })),
    contender(LOOPS[case.work], case, string.find),
    contender(LOOPS[case.work], case, faststr.find),
    lexer and contender(LPEG, case, nil, lexer(case.rules)),
  }
  local row = { case.name, "", "", "" }
  for i, speed in ipairs { harness.race((table.unpack or unpack)(contenders)) } do
    row[i + 1] = tables.ratio(1 / speed)
    table.insert(columns[i], 1 / speed)
  end
  rows[#rows + 1] = row
end
rows[#rows + 1] = { "mean" }
for i, column in ipairs(columns) do rows[#rows][i + 1] = tables.ratio(tables.geometric_mean(column)) end
tables.print("Sets of patterns, on " .. harness.host(),
  { "against", "a loop of string.find", "a loop of faststr.find", "LPeg" }, rows)
