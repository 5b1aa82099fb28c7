local faststr = require "faststr"
local support = require "spec.support.common"
local agree, pack, collect = support.agree, support.pack, support.collect

local function naive_split(text, separator, limit)
  local fields, from = {}, 1
  while #fields + 1 < (limit or math.huge) do
    local first, last = string.find(text, separator, from, true)
    if not first then break end
    fields[#fields + 1] = text:sub(from, first - 1)
    from = last + 1
  end
  fields[#fields + 1] = text:sub(from)
  return fields
end

describe("split, gsplit and replace", function()
  it("agree with a find and sub loop", function()
    local random = support.random()
    local alphabet = { "a", ",", ",", "\0", "%" }
    for _ = 1, support.share_of(500) do
      local text = random.text(alphabet, random.int(0, random.pick { 6, 90, 2500 }))
      local separator, with = random.text(alphabet, random.int(1, 3)), random.text(alphabet, random.int(0, 4))
      local limit = random.pick { false, support.maxinteger, random.int(1, 9), random.int(250, 520) } or nil
      local fields = naive_split(text, separator, limit)
      agree(faststr.split(text, separator, limit), fields, text, separator, limit)
      agree(collect(faststr.gsplit(text, separator)), naive_split(text, separator), text, separator)
      agree(pack(faststr.replace(text, separator, with, limit and limit - 1)),
        pack(table.concat(fields, with), #fields - 1), text, separator, with, limit)
    end
  end)

  it("lose nothing where the matches that are remembered end", function()
    for _, count in ipairs { 255, 256, 257, 511, 512, 513 } do
      local text = ("x--"):rep(count)
      for _, limit in ipairs { 256, 257, 258, 513, 1000 } do
        agree(faststr.split(text, "--", limit), naive_split(text, "--", limit), count, limit)
      end
      assert.same({ ("x"):rep(count), count }, { faststr.replace(text, "--", "") })
    end
  end)

  it("refuse an empty separator", function()
    for _, f in ipairs { faststr.split, faststr.gsplit, faststr.replace } do
      assert.matches("bad argument #2 .*must not be empty", support.error_of(f, "abc", "", "x"))
    end
  end)
end)

describe("split", function()
  it("keeps empty fields", function()
    assert.same({ "" }, faststr.split("", ","))
    assert.same({ "", "a", "", "" }, faststr.split(",a,,", ","))
  end)

  it("refuses a limit below 1", function()
    for _, limit in ipairs { 0, -1, support.mininteger } do
      assert.matches("bad argument #3 .*1 or more", support.error_of(faststr.split, "a", ",", limit))
    end
  end)
end)

describe("replace", function()
  it("takes % as an ordinary byte", function()
    assert.same({ "%example", 1 }, { faststr.replace("X", "X", "%example") })
  end)

  it("replaces nothing for a count below 1", function()
    for _, count in ipairs { 0, -1, support.mininteger } do
      assert.same({ "aa", 0 }, { faststr.replace("aa", "a", "b", count) })
    end
  end)

  it("raises an error for a result of 256 TiB", function()
    local big = ("a"):rep(2 ^ 24)
    local message = support.error_of(faststr.replace, big, "a", big)
    assert.truthy(message:find(jit and "length overflow" or "not enough memory") or message:find("too large"), message)
  end)
end)

describe("lines", function()
  it("drops \\n and \\r\\n, and starts no line after the last", function()
    for text, expected in pairs {
      [""] = {}, ["\n"] = { "" }, ["a"] = { "a" }, ["a\n"] = { "a" }, ["a\r\n\r\nb"] = { "a", "", "b" },
      ["a\rb\r"] = { "a\rb\r" }, ["a\r\r\n\n"] = { "a\r", "" }, ["\0\n\0"] = { "\0", "\0" },
      [("x"):rep(500) .. "\r\ny"] = { ("x"):rep(500), "y" },
    } do
      agree(collect(faststr.lines(text)), expected, text)
    end
  end)
end)
