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

describe("a pattern of fixed width", function()
  it("never matches if one of its sets is empty", function()
    local subject = ("x\255 x\223 \255\255 "):rep(2000)
    for _, pattern in ipairs { "x[z-a]", "[z-a]\255", "[z-a][z-a]" } do
      assert.equal(0, select(2, faststr.gsub(subject, pattern, "")), pattern)
    end
  end)

  it("finds every match in a text that needs a probe for each of its bytes", function()
    for width = 2, 14 do
      local whole, near_misses = ("7"):rep(width), {}
      for wrong = 1, width do near_misses[wrong] = whole:sub(2, wrong) .. "x" .. whole:sub(wrong + 1) .. " " end
      for tail = 0, 70, 5 do
        local subject = (table.concat(near_misses):rep(20) .. whole .. " "):rep(9) .. ("x"):rep(tail) .. whole
        assert.equal(10, select(2, faststr.gsub(subject, ("%d"):rep(width), "")), width)
      end
    end
  end)
end)

describe("a dictionary in any case", function()
  it("finds an irregular spelling wherever it ends a long run of ASCII", function()
    local dictionary = faststr.dictionary({ "kelvin", "mass", "volt" }, { nocase = "unicode" })
    for run = 0, 9000, 7 do
      assert.equal(2, dictionary:count((" "):rep(run) .. "\226\132\170elvin ma\197\191s"), run)
    end
  end)
end)

describe("a search that needs only one bucket probe", function()
  it("finds its matches in every lane of a vector", function()
    for shift = 0, 70 do
      local lead = ("-"):rep(shift)
      assert.equal(5, faststr.dictionary({ "<", ">", "&" }):count(lead .. "a <b> & <c> d"))
      assert.equal(2, faststr.finder("z", { noaccent = true }):count(lead .. "a lazy zebra"))
      assert.equal(4, faststr.finder("k", { nocase = "unicode" }):count(lead .. "kick the Kayak"))
    end
  end)
end)
