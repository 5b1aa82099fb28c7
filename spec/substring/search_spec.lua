local faststr = require "faststr"
local support = require "spec.support.common"
local agree, pack, collect = support.agree, support.pack, support.collect

local function starts_of(text, needle, i, j)
  local starts = {}
  local first, last = support.bounds(text, i, j)
  if first > #text + 1 then return starts end -- on arm64, LuaJIT compiles a loop from 2^63 wrongly
  for at = first, last - #needle + 1 do
    if text:sub(at, at + #needle - 1) == needle then starts[#starts + 1] = at end
  end
  return starts
end

local function without_overlaps(starts, size)
  local pairs_of_positions = {}
  for _, at in ipairs(starts) do
    if at > (pairs_of_positions[#pairs_of_positions] or 0) then
      table.insert(pairs_of_positions, at)
      table.insert(pairs_of_positions, at + size - 1)
    end
  end
  return pairs_of_positions
end

local function through_finder(options)
  local library = {}
  for _, name in ipairs { "index", "rindex", "gindex", "count", "contains" } do
    library[name] = function(text, needle, ...)
      local finder = faststr.finder(needle, options)
      return finder[name](finder, text, ...)
    end
  end
  return library
end

local function unchanged(text) return text end

for _, form in ipairs {
  { "search", faststr, unchanged },
  { "nocase search", faststr.nocase, string.lower },
  { "a finder", through_finder(), unchanged },
  { "a nocase finder", through_finder { nocase = true }, string.lower },
} do
  local title, library, fold = support.unpack(form)
  describe(title, function()
    it("agrees with a naive loop", function()
      local random = support.random()
      local alphabets = { { "a", "b" }, { "a", "A", "b", "B", "\0" }, { "@", "`", "z", "Z", "\190", "\158", "%" } }
      for _ = 1, support.share_of(700) do
        local alphabet = random.pick(alphabets)
        local text = random.text(alphabet, random.int(0, random.pick { 8, 70, 600 }))
        local needle = random.text(alphabet, random.int(0, 6))
        local i, j = random.position(text), random.position(text)
        local starts, all = starts_of(fold(text), fold(needle), i, j), starts_of(fold(text), fold(needle))
        local function match(at) return at and pack(at, at + #needle - 1) or pack(nil) end

        agree(pack(library.index(text, needle, i, j)), match(starts[1]), text, needle, i, j)
        agree(pack(library.rindex(text, needle, i, j)), match(starts[#starts]), text, needle, i, j)
        agree(library.contains(text, needle), #all > 0, text, needle)
        if needle ~= "" then
          agree(library.count(text, needle, i, j), #without_overlaps(starts, #needle) / 2, text, needle, i, j)
          agree(collect(library.gindex(text, needle)), without_overlaps(all, #needle), text, needle)
        end
        if library.startswith then
          agree(library.startswith(text, needle), all[1] == 1, text, needle)
          agree(library.endswith(text, needle), all[#all] == #text - #needle + 1, text, needle)
        end
      end
    end)

    it("finds needles of 255, 256 and 257 bytes", function()
      for size = 255, 257 do
        local needle = ("x"):rep(size - 1) .. "y"
        local text = ("x"):rep(1000) .. "y" .. ("x"):rep(1000)
        assert.same({ 1002 - size, 1001 }, { library.index(text, needle) })
        assert.same({ 1002 - size, 1001 }, { library.rindex(text, needle) })
      end
    end)

    it("ends when every position is a candidate", function()
      local text = ("a"):rep(4 * 1024 * 1024)
      for _, before in ipairs { 0, 2000, 3999 } do
        local needle = ("a"):rep(before) .. "b" .. ("a"):rep(3999 - before)
        assert.is_nil(library.index(text, needle))
        assert.is_nil(library.rindex(text, needle))
      end
    end)

    it("matches neither padding nor what lies past j", function()
      assert.is_nil(library.index(("A"):rep(10), "\0\0"))
      assert.is_nil(library.rindex(("A"):rep(10), "\0\0"))
      assert.is_nil(library.index("Hello, world!", "world", 1, 11))
    end)

    it("refuses to count or walk an empty needle", function()
      assert.matches("must not be empty", support.error_of(library.count, "abc", ""))
      assert.matches("must not be empty", support.error_of(library.gindex, "abc", ""))
    end)
  end)
end

describe("index", function()
  it("is a plain string.find", function()
    for _, needle in ipairs { "", "b", "bc", "%", "abcabcd" } do
      for i = -9, _VERSION == "Lua 5.1" and 7 or 9 do -- 5.1 pulls a late start back to the end
        agree(pack(faststr.index("abcabc", needle, i)), pack(string.find("abcabc", needle, i, true)), needle, i)
      end
    end
    assert.is_nil(faststr.index("abc", "", 5))
  end)
end)

describe("nocase", function()
  it("finds either case", function()
    assert.same({ 1, 10 }, { faststr.nocase.index("SECRET_KEY", "secret_key") })
    assert.same({ 1, 10 }, { faststr.nocase.index("secret_key", "SECRET_KEY") })
  end)

  it("holds only ASCII letters equal to their other case", function()
    for byte = 0, 255 do
      local a, b = string.char(byte), string.char(byte % 64 < 32 and byte + 32 or byte - 32)
      agree(faststr.nocase.equal(a:rep(70), b:rep(70)), a:find("[A-Za-z]") ~= nil, a, b)
    end
    assert.is_false(faststr.nocase.equal("ab", "abc"))
    assert.is_false(faststr.nocase.equal("abc", "ab"))
    assert.is_true(faststr.nocase.equal("", ""))
  end)
end)

describe("finder", function()
  it("refuses an unknown option", function()
    assert.matches("options are 'nocase', 'noaccent', 'word', 'loose', 'same' and 'skip'",
      support.error_of(faststr.finder, "a", { ignorecase = true }))
    assert.is_nil(faststr.finder("a", { nocase = false }):index("A"))
  end)

  it("refuses a self that is no finder", function()
    for _, self in ipairs { "text", {}, io.stdout } do
      assert.matches("faststr.finder expected", support.error_of(faststr.finder("a").index, self, "a"))
    end
  end)
end)
