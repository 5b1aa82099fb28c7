-- Patterns whose probes change while they search.
local faststr = require "faststr"

describe("a pattern of exact bytes and a letter in either case", function()
  it("finds both cases, however many probes it has learnt", function()
    for length = 1, 7 do
      local exact = ("@11#=~<"):sub(1, length)
      for wrong = 1, length do
        local near_miss = exact:sub(1, wrong - 1) .. "x" .. exact:sub(wrong + 1) .. "e "
        local misses = (near_miss .. exact .. "x "):rep(100) -- the second kind makes it give up on the literal
        local subject = (misses .. exact .. "E " .. exact .. "e "):rep(10)
        assert.equal(20, select(2, faststr.gsub(subject, exact .. "[Ee]", "")), near_miss)
      end
    end
  end)
end)
