-- A string of over 4 GiB. Not a busted spec, as it takes 6 GB: run `scripts/test huge`.
local faststr = require "faststr"
local support = require "spec.support.common"

local far = (1 << 32) + 4096
local quarter = ("a"):rep(1024):rep(far // 4096) -- string.rep stops at 2 GiB
local text = quarter .. quarter .. quarter .. quarter .. "Needle 42"
local expectations = {
  { { faststr.index(text, "Needle") }, { far + 1, far + 6 } },
  { { faststr.nocase.rindex(text, "aNEEDLE") }, { far, far + 6 } },
  { { faststr.count(text, "a") }, { far } },
  { { faststr.span(text, "a") }, { far } },
  { { faststr.utf8.len(text) }, { far + 9 } },
  { { faststr.find(text, "(%d+)") }, { far + 8, far + 9, "42" } },
  { { faststr.match(text, "^a*()N") }, { far + 1 } },
  { { faststr.gsub(text, "a+", "") }, { "Needle 42", 1 } },
  { { faststr.ltrim(text, "a") }, { "Needle 42" } },
}
for i, pair in ipairs(expectations) do support.agree(pair[1], pair[2], i) end
print(#expectations .. " checks passed")
