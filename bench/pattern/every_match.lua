-- gmatch over the patterns of patterns.tsv, against the host's own.
local faststr = require "faststr"
local harness = require "bench.support.harness"
local tables = require "bench.support.tables"

local texts, rows, all = {}, {}, {}
for i, name in ipairs { "english", "code", "log" } do texts[i] = harness.corpus(name, 150000) end

local function counter(gmatch, text, pattern)
  return function()
    local count = 0
    for _ in gmatch(text, pattern) do count = count + 1 end
    return count
  end
end

for line in io.lines("bench/pattern/patterns.tsv") do
  local written = line:match("[^\t]+")
  local pattern, row = written:gsub("\\(.)", { n = "\n", t = "\t" }), { "`" .. written .. "`" }
  for i, text in ipairs(texts) do
    all[#all + 1] = harness.race(counter(string.gmatch, text, pattern), counter(faststr.gmatch, text, pattern))
    row[i + 1] = tables.ratio(all[#all])
  end
  rows[#rows + 1] = row
end
tables.print("Every match, against " .. harness.host(), { "pattern", "prose", "code", "log" }, rows)
print(("\nThe mean is %s."):format(tables.ratio(tables.geometric_mean(all))))
