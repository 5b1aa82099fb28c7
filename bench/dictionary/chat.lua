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
