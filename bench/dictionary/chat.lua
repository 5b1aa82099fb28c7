-- A chat filter: messages of 60 bytes against 3,000 words, beside a loop of plain string.find.
local faststr = require "faststr"
local harness = require "bench.support.harness"
local tables = require "bench.support.tables"

local rows = {}
for i, language in ipairs { "english", "russian" } do
  local words, messages = faststr.split(harness.corpus(language .. "-sparse"), "\n", 3001), {}
  words[3001] = nil
  for line in faststr.lines(harness.corpus(language)) do
    if #line >= 60 and #messages < 200 then messages[#messages + 1] = faststr.utf8.truncate(line, 60) end
  end
  local dictionary, find = faststr.dictionary(words), string.find
  rows[i] = { language, tables.ratio(harness.race(function()
    local flagged = 0
    for m = 1, #messages do
      for w = 1, #words do
        if find(messages[m], words[w], 1, true) then
          flagged = flagged + m
          break
        end
      end
    end
    return flagged
  end, function()
    local flagged = 0
    for m = 1, #messages do flagged = flagged + (dictionary:contains(messages[m]) and m or 0) end
    return flagged
  end)) }
end
tables.print("A message against 3,000 words, " .. harness.host(), { "text", "`dictionary:contains`" }, rows)

-- An editor's highlighter: every match on each line, by an iterator and by a loop.
rows = {}
for i, list in ipairs { "english-sparse", "english-dense", "russian-dense", "code-dense" } do
  local words = faststr.split(harness.corpus(list), "\n", 17)
  words[17] = nil
  local dictionary, lines = faststr.dictionary(words), faststr.split(harness.corpus(list:match("%a+"), 100000), "\n")
  rows[i] = { list, tables.ratio(harness.race(function()
    local sum = 0
    for l = 1, #lines do
      local first, last = dictionary:index(lines[l])
      while first do
        sum = sum + first
        first, last = dictionary:index(lines[l], last + 1)
      end
    end
    return sum
  end, function()
    local sum = 0
    for l = 1, #lines do
      for first in dictionary:gindex(lines[l]) do sum = sum + first end
    end
    return sum
  end)) }
end
tables.print("16 words on each line, " .. harness.host(), { "list", "`gindex`, against a loop of `index`" }, rows)
