local faststr = require "faststr"
local support = require "spec.support.common"
local agree = support.agree

local every_byte = {}
for byte = 0, 255 do every_byte[byte + 1] = string.char(byte) end

-- The first position from `from` to `to` whose byte is (or is not) one of `bytes`.
local function scan(text, bytes, wanted, from, to, step)
  for at = from, to, step do
    if (bytes:find(text:sub(at, at), 1, true) ~= nil) == wanted then return at end
  end
end

describe("byte sets", function()
  it("agree with a naive loop", function()
    local random = support.random()
    for _ = 1, support.share_of(600) do
      local members = {}
      for n = 1, random.int(1, 6) do members[n] = random.pick(every_byte) end
      local bytes = random.int(1, 20) > 1 and table.concat(members) or ""
      local text = random.text(members, random.int(0, random.pick { 1, 200 }))
        .. random.text(every_byte, random.int(0, random.pick { 1, 200 }))
        .. random.text(members, random.int(0, random.pick { 1, 200 }))
      local i, j = random.position(text), random.position(text)
      local first, last = support.bounds(text, i, j)
      first = math.min(first, #text + 1)

      agree(faststr.indexany(text, bytes, i, j), scan(text, bytes, true, first, last, 1), text, bytes, i, j)
      agree(faststr.rindexany(text, bytes, i, j), scan(text, bytes, true, last, first, -1), text, bytes, i, j)
      agree(faststr.span(text, bytes, i), (scan(text, bytes, false, first, #text, 1) or #text + 1) - first,
        text, bytes, i)
      agree(faststr.strlen(text, i), (scan(text, "\0", true, first, #text, 1) or #text + 1) - first, text, i)

      local left = scan(text, bytes, false, 1, #text, 1) or #text + 1
      local right = scan(text, bytes, false, #text, 1, -1) or 0
      agree(faststr.trim(text, bytes), text:sub(left, right), text, bytes)
      agree(faststr.ltrim(text, bytes), text:sub(left), text, bytes)
      agree(faststr.rtrim(text, bytes), text:sub(1, right), text, bytes)
    end
  end)
end)

describe("trim", function()
  it("removes the bytes of %s by default", function()
    for _, byte in ipairs(every_byte) do
      local text = byte .. "x" .. byte
      agree(faststr.trim(text), text:match("^%s*(.-)%s*$"), text)
    end
  end)

  it("ends on a million blanks", function()
    local blanks = (" "):rep(1000000)
    assert.equal(1000002, #faststr.trim("x" .. blanks .. "x"))
    assert.equal("", faststr.trim(blanks))
    assert.equal("", faststr.rtrim(blanks))
  end)
end)

describe("lower, upper and isascii", function()
  it("agree with string", function()
    local random = support.random()
    for _, len in ipairs { 0, 1, 7, 15, 16, 17, 33, 63, 64, 65, 300, 1023, 1024, 1025, 5000 } do
      local text = random.text(every_byte, len)
      agree(faststr.lower(text), string.lower(text), text)
      agree(faststr.upper(text), string.upper(text), text)
      local ascii = text:gsub("[\128-\255]", "\127")
      agree(faststr.isascii(ascii), true, ascii)
      agree(faststr.isascii(ascii .. "\128"), false, ascii)
    end
  end)
end)

describe("mismatch", function()
  it("gives the first position that differs", function()
    local same = ("x"):rep(300)
    for at = 1, 300 do
      agree(faststr.mismatch(same, same:sub(1, at - 1) .. "X" .. same:sub(at + 1)), at, at)
    end
  end)

  it("gives one past a prefix, and nil for equal strings", function()
    assert.equal(3, faststr.mismatch("ab", "ab\0"))
    assert.equal(1, faststr.mismatch("a", ""))
    assert.is_nil(faststr.mismatch("a\0b", "a\0b"))
    assert.is_nil(faststr.mismatch("", ""))
  end)
end)
