-- Usage: tour.lua ENGLISH_FILE RUSSIAN_FILE. Six jobs, each done by stock Lua and by faststr.
local faststr = require "faststr"

local function read(path)
  local file = assert(io.open(path, "rb"))
  return file:read("*a"), file:close()
end

local english, russian = read(arg[1]), read(arg[2])

local function best_time(work)
  local best, began = math.huge, os.clock()
  local result
  repeat
    local started = os.clock()
    result = work()
    best = math.min(best, os.clock() - started)
  until os.clock() - began > 0.2
  return math.max(best, 1e-6) * 1000, result
end

local function race(job, stock, ours)
  local stock_ms, expected = best_time(stock)
  local our_ms, found = best_time(ours)
  assert(found == expected, "the answers differ")
  print(("%7d %9.2f ms %8.3f ms %8.0fx   %s"):format(found, stock_ms, our_ms, stock_ms / our_ms, job))
end

local function count_plain(text, needle)
  local count, last = -1, 0
  repeat
    count, last = count + 1, select(2, text:find(needle, last + 1, true))
  until not last
  return count
end

local function count_of(iterator)
  local count = 0
  for _ in iterator do count = count + 1 end
  return count
end

print(("%.1f MB of English and %.1f MB of Russian; %s, backend %s\n")
  :format(#english / 1e6, #russian / 1e6, _VERSION, faststr.backend))
print("matches    stock Lua     faststr      gain")

race('a search for "the answer"',
  function() return count_plain(english, "the answer") end,
  function() return faststr.count(english, "the answer") end)

race('a pattern for years, "1%d%d%d"',
  function() return count_of(english:gmatch("1%d%d%d")) end,
  function() return count_of(faststr.gmatch(english, "1%d%d%d")) end)

local page = english:sub(1, 10000)
race('a hang: "(.-)<br>" in only 10 KB; ten times the text takes stock Lua a hundred times as long',
  function() return count_of(page:gmatch("(.-)<br>")) end,
  function() return count_of(faststr.gmatch(page, "(.-)<br>")) end)

-- string.lower knows no Russian, so stock Lua needs the capitals spelled out.
local small = { ["Л"] = "л", ["Ю"] = "ю", ["Б"] = "б", ["О"] = "о", ["В"] = "в", ["Ь"] = "ь" }
race('"любовь" in any case',
  function() return count_plain(russian:gsub("\208[\144-\175]", small), "любовь") end,
  function() return faststr.utf8.nocase.count(russian, "любовь") end)

local words, is_listed = {}, {}
for word in english:gmatch(" %l%l%l%l%l%l%l%l%l%l[.,]") do
  if #words < 500 and not is_listed[word] then words[#words + 1], is_listed[word] = word, true end
end
local dictionary = faststr.dictionary(words)
race(("a list of %d words"):format(#words),
  function()
    local count = 0
    for _, word in ipairs(words) do count = count + count_plain(english, word) end
    return count
  end,
  function() return dictionary:count(english) end)

-- Stock Lua only filters, while faststr also ranks.
local lines = {}
for line in english:gmatch("[ -~]+") do lines[#lines + 1] = line end
local list = faststr.list(lines)
race(('the best of %d lines for the fuzzy query "qstn"'):format(#lines),
  function()
    local count = 0
    for _, line in ipairs(lines) do count = count + (line:find("^.-[Qq].-[Ss].-[Tt].-[Nn]") and 1 or 0) end
    return count
  end,
  function() return select(3, list:rank("qstn", { limit = 20 })) end)
