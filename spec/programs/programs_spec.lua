-- A few generated programs, on every Lua. scripts/test runs thousands on each LuaJIT.
local compare = require "spec.support.programs.compare"
local support = require "spec.support.common"

describe("a generated program", function()
  it("has the same result after install()", function()
    local random = support.random()
    for _ = 1, support.share_of(8) do assert.is_nil(compare.group("plain", random)) end
  end)
end)
