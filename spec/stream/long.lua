-- Over 4 GiB through one stream. Not a busted spec, as it would take minutes under an emulator.
local faststr = require "faststr"
local support = require "spec.support.common"

local chunk = "dle" .. ("."):rep(2 ^ 16 - 6) .. "nee"
local chunks = 2 ^ 16 + 3

local words = faststr.dictionary({ "needle", "pin" }, { word = true })
for _, searcher in ipairs { words, faststr.patterns { "nee()dle" } } do
  local scanner, found, memory = searcher:scanner(), 0, nil
  for i = 0, chunks - 1 do
    for first, last, _, match, middle in scanner:gindex(chunk) do
      local seam = i * #chunk
      assert(first == seam - 2 and last == seam + 3 and match == "needle" and (middle or seam + 1) == seam + 1, i)
      found = found + 1
    end
    if i == 100 or i == chunks - 1 then
      collectgarbage()
      memory = memory or collectgarbage("count")
      support.agree(collectgarbage("count") < memory + 16, true, i)
    end
  end
  support.agree(found, chunks - 1)
end
print("2 checks passed")
