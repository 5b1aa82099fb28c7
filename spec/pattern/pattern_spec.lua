local faststr = require "faststr"
local support = require "spec.support.common"
local patterns = require "spec.support.patterns"
local like_string = patterns.like_string

local function all_like_string(subject, pattern, init, replacement, limit)
  like_string("find", subject, pattern, init)
  like_string("match", subject, pattern, init)
  like_string("gmatch", subject, pattern, init)
  like_string("gsub", subject, pattern, replacement or "<%0>", limit)
end

describe("the pattern functions", function()
  local rounds = tonumber(os.getenv("FASTSTR_ROUNDS") or "") or support.share_of(2500)

  it("are faststr's own, and the oracle's are not", function()
    for _, name in ipairs { "find", "match", "gmatch", "gsub" } do assert.not_equal(string[name], faststr[name]) end
  end)

  it("agree with string on generated patterns", function()
    local random = support.random()
    for _ = 1, rounds do
      local pattern, repeats = patterns.random_pattern(random, 5)
      -- The oracle's time is a power of the length.
      local longest = ({ 700, 400, 120, 40 })[repeats + 1] or 16
      local subject = patterns.random_subject(random, random.pick { 8, 24, longest })
      all_like_string(subject, pattern, random.int(1, 3) == 1 and random.position(subject) or nil,
        patterns.random_replacement(random), random.int(1, 5) == 1 and random.int(-1, 3) or nil)
    end
  end)

  it("agree with string on long subjects, where they scan for stretches and runs", function()
    local random = support.random()
    local classes = { "a", "b", "=", "%d", "%a", "%l", "%u", "%s", "[aA]", "[=:]", "[%w_]", "[^a]",
      "[\128-\255]", "ab" }
    local pieces = { "a", "b", "A", "1", "12", " ", "=", ":", "_", "\200", "ab", "\n" }
    for _ = 1, rounds / 5 do
      local parts, repeats = {}, 0
      for i = 1, random.pick { 1, 2, 2, 3, 4, 5, 7, 14 } do
        local quantifier = repeats < 2 and random.pick { "", "", "", "", "+", "+", "*", "?", "-" } or ""
        repeats = repeats + #quantifier
        parts[i] = random.pick({ "%s", "%s", "%s", "%s", "(%s)", "()%s" }):format(random.pick(classes) .. quantifier)
      end
      local common = { random.pick(pieces), random.pick(pieces), random.pick(pieces), random.pick(pieces) }
      local subject = random.text(common, random.int(0, 150)) .. random.text(pieces, random.int(0, 200))
        .. random.pick(pieces):rep(random.int(0, 70)) .. random.text(common, random.int(0, 100))
      all_like_string(subject, table.concat(parts), random.int(1, 70))
    end
  end)

  it("agree with string on long rows of one class, among runs that are a little shorter or longer", function()
    local random = support.random()
    local befores = { "", "", "", "^", "(", "%f[%l]", "%f[%a](", "=", "%s*", "%d?", "()" }
    local afters = { "", "", "%l+", "%l*", "%a+", "%l?%l?", "=", "$", "%f[%L]", "%l+%f[%L]", "%s%d", ".-=" }
    for _ = 1, rounds / 5 do
      local length, pieces = random.pick { 2, 4, 5, 6, 13, 31, 32, 33, 63, 64, 65, 130 }, {}
      for i = 1, random.int(1, 6) do
        pieces[i] = random.text({ "a", "a", "b" }, math.max(0, length + random.pick { -99, -2, -1, 0, 0, 1, length }))
          .. random.pick { " ", "=", " 1", "A", "" }
      end
      local before, subject = random.pick(befores), table.concat(pieces)
      local row = random.pick({ "%l", "%a", "[%l ]", "[^=]", "." }):rep(length)
      all_like_string(subject, before .. row .. (before:find("%($") and ")" or "") .. random.pick(afters),
        random.pick { 1, random.int(1, #subject + 1) })
    end
  end)

  it("agree with string on subjects that are just long enough, or just short enough", function()
    for _, pattern in ipairs { "%a%a%a", "ab%a+", "^%a%a%a?%a?$", "^(a)b?()%a$", "^%b()$", "a%f[%z]", "^a?(b)%1$" } do
      for length = 0, 7 do
        for init = 1, length + 1 do
          all_like_string(("abbabba"):sub(1, length), pattern, init)
          all_like_string(("((()))a"):sub(1, length), pattern, init)
        end
      end
    end
  end)

  it("agree with string where they must remember failures", function()
    local random = support.random()
    local parts =
      { "a*", "a+", "a-", "a?", ".-", ".*", "[ab]*", "(a*)", "(.-)", "()", "%b()", "%f[b]", "b?", "a", "[b(]" }
    for _ = 1, rounds / 5 do
      local pattern = random.text(parts, random.int(3, 5))
        .. random.pick { "[bc]", "[c)]", "%f[c]", "%f[)]", "%d", "$", "[ab]%f[%z]", "" }
      local subject = random.text({ "a", "aaaa", "aaaaaaaa", "b", "(", "((", ")" }, random.int(3, 9))
      all_like_string(subject, pattern)
    end
    all_like_string(("("):rep(300) .. "a(b)c)" .. ("(()"):rep(20), "%b()")
    all_like_string(("(a"):rep(200) .. "'x'' )", "(%b())%b''")
  end)

  it("agree with string where neighbouring quantifiers take the same bytes", function()
    local random = support.random()
    local classes, wrappers = { "a", "a", "[ab]", "%w", "." }, { "%s", "%s", "%s", "(%s)", "()%s" }
    for _ = 1, rounds / 2 do
      local parts = { random.pick { "", "", "^", "b", "=" } }
      for i = 2, random.int(3, 5) do
        local item = random.pick(classes) .. random.pick { "*", "*", "+", "+", "-", "?", "?", "" }
        parts[i] = random.pick(wrappers):format(item:find("?", 1, true) and item:rep(random.int(1, 3)) or item)
      end
      parts[#parts + 1] = random.pick { "", "=", "b", "a=", "$", "%d", "%f[b]", "%1", "b?=", "%1=" }
      all_like_string(random.text({ "a", "aaa", "b", "ab", "1", "=", " " }, random.int(0, 16)), table.concat(parts))
    end
  end)

  it("agree with string on fields, and on words between frontiers, to the subject's very end", function()
    local random = support.random()
    local shapes = { "(.-),", ".-,", "([^,]*),", "[^,]*[,;]", "([^,;]*)[,;]", "([^;]-),", "(.-)%s", "(.*),", "(.-),,",
      "(),", "%f[%w]ab%f[%W]", "%f[a]aba%f[^a]", "%f[%z]a%f[b]", "%f[%w]ab%f[%w]", "%a+b%f[%A]", "[ab]b%f[%z]",
      "a%f[b]", "%d%a%f[%W]", "%f[%a]%a+", "%f[%w](%w+)%f[%W]", "%a+%f[%A]", "%f[%w]%a+", "%f[^,][^,]+%f[,]",
      "^%a+%f[%A]", "%f[%a]%a%d", "%f[^a]%w+," }
    local pieces = { "a", "b", "ab", "aba", "1", " ", ",", ";", "\0", ("x"):rep(70) }
    for _ = 1, rounds / 5 do
      local subject = random.text(pieces, random.int(0, 200)) .. random.pick { "", "ab", " ab", "1b", "," }
      all_like_string(subject, random.pick(shapes), random.int(1, 70))
    end
  end)

  it("agree with string on every class and byte", function()
    local bytes = {}
    for byte = 0, 255 do bytes[byte + 1] = string.char(byte) end
    local all = table.concat(bytes)
    for _, byte in ipairs(bytes) do
      for _, form in ipairs { "%" .. byte, "[%" .. byte .. "]", "[^%" .. byte .. "]+", "[0-" .. byte .. "]" } do
        like_string("gsub", all, form, "")
      end
    end
  end)

  it("raise a malformed pattern's error only on reaching it", function()
    assert.is_nil(faststr.find("a", "b["))
    assert.matches("missing ']'", support.error_of(faststr.find, "ab", "b["), 1, true)
  end)

  it("read their arguments as string does", function()
    for _, init in ipairs {
      0, 4, 5, -9, 1.5, "2", "x", true, 2 ^ 31, 2 ^ 32 + 2, -2 ^ 40, support.maxinteger, support.mininteger,
    } do
      for _, pattern in ipairs { "", "b", "%a*", "\0.", "a)" } do
        all_like_string("abc", pattern, init, "-", init)
        like_string("find", "a.c", pattern, init, true)
      end
    end
    all_like_string(12345, 3)
    all_like_string(nil, "a")
    all_like_string("a", {})
    like_string("gsub", "a", "a", true)
    like_string("gsub", "a", "a")
    like_string("find", "a.c", ".", 1, 1)
  end)

  it("have string's limits", function()
    local subject = ("a"):rep(260)
    for count = 31, 33 do
      all_like_string(subject, ("(a)"):rep(count))
      all_like_string(subject, ("a?"):rep(count + 96) .. "()")
    end
    for _, middle in ipairs { "ab", "a.", "ba" } do -- long patterns that differ only far from their ends
      all_like_string(("ab"):rep(5000), ("ab"):rep(150) .. middle .. ("ab"):rep(150) .. ".")
    end
    all_like_string(("ab"):rep(5000), ("ab"):rep(4200) .. ".")
  end)

  it("give the result where string finds a pattern too complex", function()
    local function finds(expected, subject, pattern)
      patterns.with_and_without_plan(function(actual)
        assert.same(expected, { support.unpack(actual, 2, actual.n) })
      end, faststr.find, subject, pattern)
    end
    for _, count in ipairs { 127, 128, 129, 199, 200, 201, 1000 } do
      local subject = ("a"):rep(count + 1)
      finds({ 1, count + 1, "a" }, subject, ("a?"):rep(count) .. "(a)")
      finds({ 1, count + 1, count + 1 }, subject, ("a-"):rep(count) .. "()a$")
      finds({ 1, 0 }, subject, ("b*c*"):rep(count))
      finds({ 1, 2 * count }, ("ab"):rep(count), ("a+b"):rep(count))
      finds({ 1, 2 * count }, ("ab"):rep(count), "^" .. ("[ab]?b"):rep(count))
      finds({}, ("ab"):rep(count) .. "c", ("a+b"):rep(count) .. "$")
    end
  end)

  it("end on inputs that take string years", function()
    local a, blanks = ("a"):rep(100000), (" "):rep(200000)
    assert.is_nil(faststr.match(("a"):rep(100), "a+a+a+a+a+b"))
    assert.is_nil(faststr.match(a, "a+a+a+a+a+%f[bc]"))
    assert.is_nil(faststr.match(a, "(.-)(.-)(.-)(.-)%f[%d]"))
    assert.same({ 1, 40 }, { faststr.find(("a"):rep(40), ("a?"):rep(40) .. ("a"):rep(40)) })
    assert.equal(200002, #faststr.gsub("x" .. blanks .. "x ", "%s+$", ""))
    assert.equal(200002, #faststr.match(" x" .. blanks .. "x ", "^%s*(.-)%s*$"))
    assert.same({ 300000, 300001 }, { faststr.find(("("):rep(300000) .. ")", "%b()") })
  end)

  it("stay linear around a back-reference", function()
    local base64 = ("QUJD"):rep(500000)
    assert.same({ "k", "'", "v" }, { faststr.match(base64 .. "=; k='v'", "(%w+)=([\"'])(.-)%2") })
    assert.is_nil(faststr.match(base64, "%w*%w*%f[=]([\"'])(.-)%1"))
    assert.is_nil(faststr.match("aa" .. base64, "^(a)%1.-.-.-%f[=]"))
  end)

  it("agree with string where they remember failures around a back-reference", function()
    local random = support.random()
    local parts = { "a*", "a-", ".-", ".*", "[ab]+", "b?", "a" }
    for _ = 1, rounds / 10 do
      local function some(fewest) return random.text(parts, random.int(fewest, 2)) end
      local pattern = some(0) .. "(" .. random.pick(parts) .. ")" .. some(0) .. "%1" .. some(0)
        .. random.pick { "%f[c]", "b$", "[bc]" }
      all_like_string(random.text({ "a", "aaa", "b", "ab", "c" }, random.int(4, 10)), pattern)
    end
  end)
end)

describe("gmatch", function()
  it("raises a pattern's error at every call", function()
    local iterator = faststr.gmatch(("a"):rep(60) .. "-aab", "a*a*a*%f[b][")
    for _ = 1, 3 do assert.matches("missing ']'", support.error_of(iterator), 1, true) end
  end)

  it("lets a finaliser call the iterator that is running", function()
    local subject = ("a"):rep(200) .. "-b" .. ("-"):rep(3000) .. "b"
    local running
    local function finalise()
      local iterator = running
      running = nil
      if iterator then iterator() end
    end
    if _VERSION >= "Lua 5.4" then -- where every step of the collector runs finalisers
      collectgarbage("generational")
      finally(function() collectgarbage("incremental") end)
    end
    for round = 1, 90 do
      local iterator = faststr.gmatch(subject, "a*a*a*" .. ("x?"):rep(round <= 60 and 130 or 0) .. "%f[b](.)(.?)")
      support.on_collection(finalise)
      collectgarbage("restart") -- so that the next allocation steps the collector
      running = iterator
      local first, second = iterator()
      running = nil
      assert.is_true(first == "b" and #second <= 1)
    end
  end)
end)

describe("gsub", function()
  it("returns an unchanged subject without a copy", function()
    local subject = ("abc "):rep(100000)
    local kilobytes = support.allocated_by(function()
      faststr.gsub(subject, "%d", "x")
      faststr.gsub(subject, "b", {})
      faststr.gsub(subject, "%a+", function() end)
      if _VERSION < "Lua 5.4" then faststr.gsub(subject, "%s+", " ") end
    end)
    assert.is_true(kilobytes < 50, kilobytes)
  end)

  if _VERSION >= "Lua 5.4" then
    it("returns a new string just where string's does", function()
      local subject = ("a"):rep(100)
      local function is_new(result) return ("%p"):format(result) ~= ("%p"):format(subject) end
      for _, pattern in ipairs { ".", "b", "", "^a*" } do
        for _, with in ipairs { "a", "", "%0", {}, { a = "a" }, function(match) return match end, function() end } do
          assert.equal(is_new(string.gsub(subject, pattern, with)), is_new(faststr.gsub(subject, pattern, with)))
        end
      end
    end)
  end

  it("lets a callback evict its pattern, collect and call faststr again", function()
    local function churn(word)
      patterns.flood_cache()
      collectgarbage()
      return (faststr.gsub(word, "(%a)(%a*)", "%2%1"))
    end
    local iterator
    for _ = 1, 2 do
      iterator = faststr.gmatch("ab cd", "(%l)(%l+)")
      assert.equal("neo wot " .. ("-"):rep(2000), (faststr.gsub("one two " .. ("-"):rep(2000), "%a+", churn)))
    end
    assert.same({ "a", "b", "c", "d" }, support.collect(iterator))
  end)

  it("passes on a callback's error, and works afterwards", function()
    local subject, problem = ("word "):rep(1000), {}
    local calls = 0
    local ok, raised = pcall(faststr.gsub, subject, "%a+", function()
      calls = calls + 1
      return calls < 900 and "longer word" or error(problem)
    end)
    assert.is_false(ok)
    assert.equal(problem, raised)
    like_string("gsub", subject, "%a+", string.upper)
  end)

  it("nests deeply", function()
    local function nest(depth)
      return depth == 0 and "x" or (faststr.gsub("a", ".", function() return nest(depth - 1) end))
    end
    assert.equal("x", nest(60))
  end)
end)
