-- A replacer against `replace` on the whole text, and in tiny chunks against a loop that holds back a fixed tail.
local faststr = require "faststr"
local harness = require "bench.support.harness"
local tables = require "bench.support.tables"

local function cut(text, size)
  local chunks = {}
  for at = 1, #text, size do chunks[#chunks + 1] = text:sub(at, at + size - 1) end
  return chunks
end

-- Each loop is compiled anew, so that LuaJIT's traces for one do not serve or hinder another.
local function feeding(filter, chunks)
  return assert((loadstring or load) [[local filter, chunks = ...
    return function()
      local size = 0
      for i = 1, #chunks do size = size + #filter(chunks[i], i == #chunks) end
      return size
    end]])(filter, chunks)
end

local function by_hand(words)
  return assert((loadstring or load) [[local words = ...
    local find, sub, gsub, tail, kept, escaped = string.find, string.sub, string.gsub, "", 0, {}
    for i, word in ipairs(words) do kept, escaped[i] = math.max(kept, #word - 1), word:gsub("%p", "%%%0") end
    return function(chunk, is_last)
      local text = tail .. chunk
      for i = 1, #words do
        if find(text, words[i], 1, true) then text = gsub(text, escaped[i], "***") end
      end
      tail = is_last and "" or sub(text, -kept)
      return sub(text, 1, #text - #tail)
    end]])(words)
end

local function words_of(language, count)
  local words = faststr.split(harness.corpus(language .. "-sparse"), "\n", count + 1)
  words[count + 1] = nil
  return words
end

local function print_table(title, header, rows)
  local means = { "mean" }
  for column = 2, #header do
    local values = {}
    for i, row in ipairs(rows) do values[i], row[column] = row[column], tables.ratio(row[column]) end
    means[column] = tables.ratio(tables.geometric_mean(values))
  end
  rows[#rows + 1] = means
  tables.print(title .. ", on " .. harness.host(), header, rows)
end

-- ---- Against the whole text ----

local rows = {}
local function race_whole(name, searcher, text)
  rows[#rows + 1] = { name, harness.race(function() return #searcher:replace(text, "***") end,
    feeding(searcher:replacer("***"), cut(text, 16384)), feeding(searcher:replacer("***"), cut(text, 1400))) }
end

for language, word in pairs { english = "people", russian = "человек" } do
  local text = harness.corpus(language)
  race_whole(language .. ", a finder", faststr.finder(word), text)
  race_whole(language .. ", a loose finder", faststr.finder(word, { loose = true }), text)
  race_whole(language .. ", 64 words", faststr.dictionary(words_of(language, 64)), text)
  race_whole(language .. ", 4,096 whole words in any case",
    faststr.dictionary(words_of(language, 4096), { nocase = "unicode", word = true }), text)
end
table.sort(rows, function(a, b) return a[1] < b[1] end)

-- Triggers are written for one line. In a stream they have no anchors, and their `.` stops at a line's end.
for _, case in ipairs(require "bench.pattern_set.rules") do
  if case.work == "which" then
    for i, rule in ipairs(case.rules) do
      case.rules[i] = rule:gsub("^%^", ""):gsub("%$$", ""):gsub("%.([*+-])", "[^\n]%1")
    end
  end
  if case.work == "which" or case.work == "every" then
    race_whole(case.name, faststr.patterns(case.rules, { first = true }), case.text)
  end
end
print_table("A replacer against replace", { "chunks of", "16 KiB", "1,400 B" }, rows)

-- ---- Against a loop by hand ----

rows = {}
for _, language in ipairs { "english", "russian" } do
  local chunks = cut(harness.corpus(language, 1e5), 4)
  for _, count in ipairs { 1, 4, 16, 64 } do
    local words = words_of(language, count)
    rows[#rows + 1] = { ("%s, %d"):format(language, count),
      harness.race(feeding(by_hand(words), chunks), feeding(faststr.dictionary(words):replacer("***"), chunks)) }
  end
end
print_table("Chunks of 4 bytes", { "words", "against a loop by hand" }, rows)
