-- The Unicode calls against the ASCII ones that they would replace.
local faststr = require "faststr"
local harness = require "bench.support.harness"
local tables = require "bench.support.tables"

local function names_in(text)
  local names = {}
  for line in faststr.lines(text) do
    if #line >= 30 then names[#names + 1] = faststr.utf8.truncate(line, 30) end
    if #names == 3000 then break end
  end
  return names
end

-- The two find different names outside English, so neither returns its count.
local function filter(test, names, needle)
  return assert((loadstring or load)(([[
    local contains, names, needle, kept = ...
    return function()
      for i = 1, #names do if %s then kept = i end end
    end]]):format(test)))(faststr.utf8.nocase.contains, names, needle)
end

-- In pieces, and with its results kept, so that no compiler can leave the work out.
local function converter(convert, text)
  local pieces, results = {}, {}
  for i = 1, math.floor(#text / 10000) do pieces[i] = text:sub(10000 * i - 9999, 10000 * i) end
  return function()
    for i = 1, #pieces do results[i % 2] = convert(pieces[i]) end
    return #results[1] > 0
  end
end

local header, filtering, lowering = { "work" }, { "`utf8.nocase.contains`, 30 B" }, { "`utf8.lower`" }
for line in io.lines("bench/finder/words.tsv") do
  local words = faststr.split(line, "\t")
  local text, ratios = harness.corpus(table.remove(words, 1), 400000), {}
  header[#header + 1] = line:match("%a+")
  local names = names_in(text)
  for i, word in ipairs(words) do
    ratios[i] = harness.race(filter("names[i]:lower():find(needle, 1, true)", names, word),
      filter("contains(names[i], needle)", names, word))
  end
  filtering[#header] = tables.ratio(tables.geometric_mean(ratios))
  lowering[#header] = tables.ratio(harness.race(converter(string.lower, text), converter(faststr.utf8.lower, text)))
end
tables.print("Against `s:lower():find(x, 1, true)` and `string.lower`, " .. harness.host(), header,
  { filtering, lowering })
