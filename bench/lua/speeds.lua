-- Prints the speed of each kind of call, on long and on short texts, as rows for bench/builds.lua.
-- The peer is only a yardstick: the same stock call every time.
local faststr = require "faststr"
local harness = require "bench.lua.harness"

local finder = faststr.finder("The", { nocase = "unicode", word = true })
local dictionary = faststr.dictionary({ "that", "with", "struct", "define", "это", "если", "一个", "我们", "from", "int" })
local calls = {
  function(s) return faststr.index(s, "absent needle") end,
  function(s) return faststr.count(s, "the") end,
  function(s) return faststr.nocase.contains(s, "Absent") end,
  function(s) return faststr.utf8.nocase.contains(s, "Отсутствие") end,
  function(s) return faststr.utf8.lower(s) end,
  function(s) return faststr.utf8.valid(s) end,
  function(s) return faststr.split(s, " ") end,
  function(s) return faststr.find(s, "%d+%.%d+%.%d+") end,
  function(s) return faststr.match(s, "(%w+)%s*=%s*(%d+);;") end,
  function(s) return faststr.gsub(s, "%s+", " ") end,
  function(s) return finder:count(s) end,
  function(s) return dictionary:count(s) end,
}
local function yardstick(s) return s:find("%d%d%d%d%d%d%d%d%d%d%d%d") end

for _, language in ipairs(harness.languages) do
  local text, pieces = harness.corpus(language, 200000), {}
  for i = 1, 2000 do pieces[i] = text:sub(30 * i, 30 * i + 29) end
  for _, kind in ipairs({ { "long texts", { text } }, { "texts of 30 bytes", pieces } }) do
    for _, call in ipairs(calls) do
      local function on_all(work)
        return function()
          for _, s in ipairs(kind[2]) do work(s) end
        end
      end
      print(("section=%s\tfaststr=%g\tstock=1"):format(kind[1], harness.race(on_all(yardstick), on_all(call))))
    end
  end
end
