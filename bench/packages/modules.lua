-- Usage: modules.lua NAME=MODULE... Races builds of the module against the first, in one process, on each kind of call.
local harness = require "bench.support.harness"
local tables = require "bench.support.tables"

local WORDS = { "that", "with", "struct", "define", "это", "если", "一个", "我们", "from", "int" }

-- Each build gets loops of its own, so that LuaJIT gives them their own traces.
local LOOP = [[
  local faststr, words, subjects = ...
  local finder, dictionary = faststr.finder("The", { nocase = "unicode", word = true }), faststr.dictionary(words)
  local function count(iterator) local n = 0; for _ in iterator do n = n + 1 end; return n end
  return function()
    local n = 0
    for i = 1, #subjects do local s = subjects[i]; n = n + (%s and 1 or 0) end
    return n
  end]]
local CALLS = {
  'faststr.index(s, "absent needle")', 'faststr.count(s, "the")', 'faststr.nocase.contains(s, "Absent")',
  'faststr.utf8.nocase.contains(s, "Отсутствие")', "faststr.utf8.lower(s)", "faststr.utf8.valid(s)",
  'faststr.split(s, " ")', 'faststr.find(s, "%d+%.%d+%.%d+")', 'faststr.match(s, "(%w+)%s*=%s*(%d+);;")',
  'faststr.gsub(s, "%s+", " ")', 'faststr.gsub(s, "%a+", "<%0>")', 'faststr.gsub(s, "([^ ]*) ", "%1")',
  'count(faststr.gmatch(s, "%S+"))', "finder:count(s)", "dictionary:count(s)",
}

local names, builds = {}, {}
for i, argument in ipairs(arg) do
  local path
  names[i], path = argument:match("(.-)=(.*)")
  builds[i] = assert(package.loadlib(path, "luaopen_faststr"))()
end

--- For each build but the first, its speed on a call: the mean over the languages.
---@param call string
---@param texts string[][] the subjects, for each language
---@return number[]
local function speeds(call, texts)
  local ratios = {}
  for _, subjects in ipairs(texts) do
    local loops = {}
    for i, faststr in ipairs(builds) do
      loops[i] = assert((loadstring or load)(LOOP:format(call)))(faststr, WORDS, subjects)
    end
    for i, ratio in ipairs { harness.race((table.unpack or unpack)(loops)) } do
      ratios[i] = ratios[i] or {}
      table.insert(ratios[i], ratio)
    end
  end
  for i, all in ipairs(ratios) do ratios[i] = tables.geometric_mean(all) end
  return ratios
end

local long, short = {}, {}
for i, language in ipairs(harness.languages) do
  local text = harness.corpus(language, 200000)
  long[i], short[i] = { text }, {}
  for n = 1, 2000 do short[i][n] = text:sub(30 * n, 30 * n + 29) end
end

for _, kind in ipairs { { "long texts", long }, { "texts of 30 bytes", short } } do
  local rows, columns, header = {}, {}, { "call" }
  for i = 2, #names do header[i], columns[i - 1] = names[i], {} end
  for number, call in ipairs(CALLS) do
    rows[number] = { "`" .. call .. "`" }
    for i, ratio in ipairs(speeds(call, kind[2])) do
      rows[number][i + 1], columns[i][number] = ("%.2fx"):format(ratio), ratio
    end
  end
  rows[#rows + 1] = { "mean" }
  for i, column in ipairs(columns) do rows[#rows][i + 1] = ("%.2fx"):format(tables.geometric_mean(column)) end
  tables.print(("Against the %s build, on %s, %s"):format(names[1], kind[1], _VERSION), header, rows)
end
