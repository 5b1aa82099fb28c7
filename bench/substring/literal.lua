-- The literal API against what a Lua programmer would write without it.
local faststr = require "faststr"
local harness = require "bench.support.harness"
local tables = require "bench.support.tables"
local race, ratio = harness.race, tables.ratio
local find, sub, index = string.find, string.sub, faststr.index

-- Everyday words and phrases, from very common to rare. The last is the one to replace.
local needles = {}
for line in io.lines("bench/substring/needles.tsv") do
  local words = faststr.split(line, "\t")
  needles[table.remove(words, 1)] = words
end

local function naive_split(text, separator)
  local fields, count, from = {}, 0, 1
  while true do
    local at = find(text, separator, from, true)
    count = count + 1
    if not at then break end
    fields[count] = sub(text, from, at - 1)
    from = at + 1
  end
  fields[count] = sub(text, from)
  return fields
end

local function every_match(text, language)
  local ratios = {}
  for i, needle in ipairs(needles[language]) do
    ratios[i] = race(function()
      local sum, _, last = 0, find(text, needle, 1, true)
      while last do sum = sum + last; _, last = find(text, needle, last + 1, true) end
      return sum
    end, function()
      local sum, _, last = 0, index(text, needle, 1)
      while last do sum = sum + last; _, last = index(text, needle, last + 1) end
      return sum
    end)
  end
  return tables.geometric_mean(ratios)
end

-- Records of 100 bytes, in ten fields.
local function split_records(text)
  local records = {}
  for i = 1, 2000 do
    records[i] = sub(text, i * 91, i * 91 + 90):gsub(",", ";"):gsub((".?"):rep(9), "%0,", 9)
  end
  local function with(split)
    return function()
      local fields
      for i = 1, #records do fields = split(records[i], ",") end
      return fields
    end
  end
  return race(with(naive_split), with(faststr.split))
end

local function short_call(text, language)
  local needle, subjects = needles[language][2], {}
  for i = 1, 1000 do
    subjects[i] = sub(sub(text, i * 20, i * 20 + 7) .. (i % 2 == 0 and needle or "") .. sub(text, i, i + 20), 1, 20)
  end
  return race(function()
    local sum = 0
    for i = 1, #subjects do sum = sum + (find(subjects[i], needle, 1, true) or 0) end
    return sum
  end, function()
    local sum = 0
    for i = 1, #subjects do sum = sum + (index(subjects[i], needle) or 0) end
    return sum
  end)
end

local function calls(stock, ours)
  return function(text, language)
    local rare = needles[language][#needles[language]]
    return race(function() return stock(text, rare) end, function() return ours(text, rare) end)
  end
end

local works = {
  { "`index`, every match", "plain `string.find`", every_match },
  { "`count` of newlines", "`gsub`", calls(
    function(text) return (select(2, text:gsub("\n", ""))) end,
    function(text) return faststr.count(text, "\n") end) },
  { "`replace` of a rare word", "`gsub`", calls(
    function(text, word) return text:gsub(word, "[name]") end,
    function(text, word) return faststr.replace(text, word, "[name]") end) },
  { "`split` into lines", "`find` and `sub`", calls(
    function(text) return naive_split(text, "\n") end,
    function(text) return faststr.split(text, "\n") end) },
  { "`split` of 100-byte records", "`find` and `sub`", split_records },
  { "`lower`", "`string.lower`", calls(string.lower, faststr.lower) },
  { "`utf8.len`", "`utf8.len`", calls(
    function(text) return utf8.len(text) end,
    function(text) return faststr.utf8.len(text) end) },
  { "`index` in 20 bytes", "plain `string.find`", short_call },
}

local rows = {}
for _, work in ipairs(works) do
  if not arg[1] or find(work[1], arg[1], 1, true) then
    local row, ratios = { work[1], work[2] }, {}
    for i, language in ipairs(harness.languages) do
      ratios[i] = work[3](harness.corpus(language), language)
      row[#row + 1] = ratio(ratios[i])
    end
    row[#row + 1] = ratio(tables.geometric_mean(ratios))
    rows[#rows + 1] = row
  end
end
tables.print(("Literal calls, %s (%s)"):format(_VERSION, faststr.backend),
  { "work", "against", "English", "Russian", "Chinese", "code", "mean" }, rows)
