local faststr = require "faststr"
local agree = require("spec.support.common").agree

describe("in fuzzy ranking,", function()
  for rule, cases in pairs(require "spec.fuzzy.orders") do
    it(rule, function()
      for _, case in ipairs(cases) do
        local query = faststr.fuzzy(case[1], case.options)
        for i = 3, #case do agree(query:score(case[2]) > (query:score(case[i]) or 0), true, case[1], case[i]) end
      end
    end)
  end

  it("the item that equals the query beats its other spellings", function()
    local items = { "README", "readme", "ReadMe", "cafe", "café", "cafe\204\129", "cafe\204\129\204\129", "a/readme" }
    for _, text in ipairs(items) do
      agree(items[faststr.list(items, { paths = true }):rank(text)[1]], text)
    end
  end)

  it("equal scores keep the list's order", function()
    local names = faststr.list { "Mary", "Mack", "Matt" }
    assert.same({ 1, 2, 3 }, (names:rank("ma")))
    assert.same({ 1, 2 }, (names:rank("ma", { limit = 2 })))
  end)
end)
