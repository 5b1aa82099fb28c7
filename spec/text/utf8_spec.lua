local faststr = require "faststr"
local support = require "spec.support.common"
local agree, pack, hex = support.agree, support.pack, support.hex

local characters, faults = { "a", "\0" }, {}
for _, digits in ipairs { "C280", "D0B6", "E0A080", "ED9FBF", "E4B8AD", "F0908080", "F48FBFBF" } do
  characters[#characters + 1] = hex(digits)
end
for _, digits in ipairs {
  "80", "BF", "C080", "C1BF", "C2", "E09FBF", "EDA080", "E4B8", "F08FBFBF", "F4908080", "F09080", "F5808080",
  "F887BFBFBF", "F888808080", "FC83BFBFBFBF", "FC8480808080", "FDBFBFBFBFBF", "FE", "FF",
} do
  faults[#faults + 1] = hex(digits)
end

describe("utf8.len", function()
  if _VERSION >= "Lua 5.4" then
    it("agrees with Lua 5.4's", function()
      local random = support.random()
      local function outcome(len, ...)
        local results = pack(pcall(len, ...))
        return results[1] and results or results[2]:gsub("'.-'", "")
      end
      for _ = 1, support.share_of(3000) do
        local text = random.text(characters, random.int(0, random.pick { 2, 150 }))
          .. random.text(faults, random.int(0, 2)) .. random.text(characters, random.int(0, 3))
        local i, j, lax = random.position(text), random.position(text), random.int(0, 1) == 1
        agree(outcome(faststr.utf8.len, text, i, j, lax), outcome(utf8.len, text, i, j, lax), text, i, j, lax)
      end
    end)
  else
    pending("agrees with Lua 5.4's: skipped, as this is " .. _VERSION)
  end

  it("counts the characters that start within i..j", function()
    local text = "a" .. hex "D0B6 E4B8AD"
    assert.equal(3, faststr.utf8.len(text))
    assert.equal(2, faststr.utf8.len(text, 2, 4))
    assert.equal(0, faststr.utf8.len(text, 7))
    assert.same({ nil, 3 }, { faststr.utf8.len(text, 3) })
    assert.matches("initial position out of bounds", support.error_of(faststr.utf8.len, text, 8))
    assert.matches("final position out of bounds", support.error_of(faststr.utf8.len, text, 1, 7))
  end)

  it("takes surrogates and long forms only when lax", function()
    assert.same({ nil, 1 }, { faststr.utf8.len(hex "EDA080 FDBFBFBFBFBF") })
    assert.equal(2, faststr.utf8.len(hex "EDA080 FDBFBFBFBFBF", 1, -1, true))
  end)
end)

describe("utf8.valid", function()
  it("gives the position of the first ill-formed sequence", function()
    local random = support.random()
    for _ = 1, support.share_of(600) do
      local good = random.text(characters, random.int(0, 150))
      local text = good .. random.pick(faults) .. random.text(characters, random.int(0, 2))
      agree(pack(faststr.utf8.valid(good)), pack(true), good)
      agree(pack(faststr.utf8.valid(text)), pack(false, #good + 1), text)
    end
    assert.same({ false, 2 }, { faststr.utf8.valid(hex "2C DF") })
  end)
end)

describe("utf8.truncate", function()
  it("cuts no character", function()
    local text, kept = table.concat(characters), ""
    for _, character in ipairs(characters) do
      for limit = #kept, #kept + #character - 1 do agree(faststr.utf8.truncate(text, limit), kept, limit) end
      kept = kept .. character
    end
    assert.equal(text, faststr.utf8.truncate(text, #text))
    assert.equal(text, faststr.utf8.truncate(text, support.maxinteger))
  end)

  it("cuts ill-formed bytes anywhere", function()
    assert.equal(hex "61 80 80", faststr.utf8.truncate(hex "61 80 80 80 80", 3))
    assert.equal(hex "E4", faststr.utf8.truncate(hex "E4 B8 61", 1))
  end)

  it("refuses a negative limit", function()
    assert.matches("bad argument #2 .*negative", support.error_of(faststr.utf8.truncate, "a", -1))
  end)
end)
