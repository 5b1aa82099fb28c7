local faststr = require "faststr"
local support = require "spec.support.common"
local sets = require "spec.support.pattern_sets"
local patterns, agree, pack, error_of = faststr.patterns, support.agree, support.pack, support.error_of

local function numbered(format, count)
  local list = {}
  for i = 1, count do list[i] = format:format(i) end
  return list
end

describe("a set of patterns", function()
  after_each(function() faststr.maxsteps(0) end)

  it("takes the leftmost match, then the longest, then the earlier; or with `first` the earlier", function()
    local list = { "b", "%d+", "%d+%.%d+", "%d%d", "x*" }
    agree(pack(patterns(list):index("a 3.14 b")), pack(3, 6, 3))
    agree(pack(patterns(list):index("12")), pack(1, 2, 2))
    agree(pack(patterns(list, { first = true }):index("a 3.14 b")), pack(3, 3, 2))
    agree(pack(patterns(list):index("a")), pack(nil))
    agree(patterns(list):which("a"), { 5 })
  end)

  it("has ^ at i and $ at j, and lets a frontier look before i", function()
    local set = patterns { "^%a", "%d$", "%f[%w]y" }
    agree(pack(set:index("ab1c", 2)), pack(2, 2, 1))
    agree(pack(set:index("-1c", 1, 2)), pack(2, 2, 2))
    agree(set:which("xy", 2), { 1 })
    agree(set:count("abc"), 1)
    agree({ set:replace("abc", "%0") }, { "%0bc", 1 })
  end)

  it("gives up to 32 captures, and positions", function()
    local set, text = patterns { ("(%a)"):rep(32), "()%d()" }, ("a"):rep(32)
    agree(select("#", set:index(text)), 35)
    agree(select("#", set:gindex(text)()), 35)
    agree(set:replace(text, function(...) return select("#", ...) end), "34")
    agree(pack(set:index(" 7")), pack(2, 2, 2, 2, 3))
  end)

  it("replaces by number, up to a limit", function()
    agree({ patterns({ "%d+", "%u" }):replace("1 A 22 B", { "n", false }, 3) }, { "n A n B", 3 })
  end)

  it("may be empty, and has Lua 5.4's patterns on every host", function()
    agree({ patterns({}):count("abc"), patterns({}):which("abc") }, { 0, {} })
    agree(pack(patterns({ "", "a\0%g+" }):index("a\0b c")), pack(1, 3, 2))
    agree(pack(patterns({ ":)" }):index("a :)")), pack(3, 4, 1))
  end)

  it("moves a position out of a character, and takes a stray byte for one", function()
    local set = patterns({ "^.", "é" }, { utf8 = true })
    agree(pack(set:index("éяé", 2)), pack(3, 4, 1))
    agree(sets.all(set, "\195é\169"), { pack(1, 1, 1), pack(2, 3, 2) })
  end)

  it("gives the same results when LuaJIT compiles the loop", function()
    local set = patterns { "^(%a+)()=(%d+)", "^%a+", "^ +", "%d+", "^(<)(.)(.)(.)(.)(>)" }
    local far = ("."):rep(140000)
    local text = ("key=12 word ,.7 <abcd>"):rep(200) .. far .. ("7"):rep(140000)
    local at, counts = 1, { 0, 0, 0, 0, 0 }
    for _ = 1, 1401 do
      local found = pack(set:index(text, at))
      agree(found, pack(set:index(text, at, -1)))
      at, counts[found[3]] = found[2] + 1, counts[found[3]] + 1
    end
    agree({ counts, at }, { { 200, 200, 600, 201, 200 }, #text + 1 })

    local sum = 0
    text = (("ab 12 "):rep(300) .. ("x"):rep(3000) .. " "):rep(3)
    for first, last, number in patterns({ "%a+", "%d+" }):gindex(text) do
      agree(text:sub(first - 1, last + 1):match(number == 1 and "^ ?%a+ $" or "^ 12 $") ~= nil or first == 1, true)
      sum = sum + number
    end
    agree(sum, 3 * 901)
  end)

  it("may be used by a loop's body, a callback and a finaliser, and outlives a loop that is left", function()
    local set, text = patterns { "(%a)%a*", "%d+" }, ("ab 12 "):rep(150)
    local calls, is_done = 0, false
    local function finaliser()
      calls = calls + 1
      agree({ set:count("x 1"), set:which("1") }, { 2, { 2 } })
      if not is_done then support.on_collection(finaliser) end
    end
    support.on_collection(finaliser)
    for _ = 1, 20 do
      local count = 0
      for first, last, _, initial in set:gindex(text) do
        agree(select(4, set:index(text:sub(first, last))), initial)
        count = count + 1
        set:gindex(text)()
      end
      agree(count, 300)
      agree(set:replace("ab 12", function(match) return (set:replace(match, { "w", "n" })) end), "w n")
      assert.has_error(function() set:replace(text, error) end)
      collectgarbage()
    end
    is_done = true
    assert.is_true(calls > 0)
    local iterator = patterns({ "%d" }):gindex(text)
    collectgarbage()
    agree(#support.collect(iterator), 900)
    agree(pack(iterator()), pack(nil))
  end)

  it("takes steps in proportion to the text, whichever patterns lose", function()
    local size = 20000
    local function padded(...) return { "never1", "never2", "never3", "never4", ... } end
    local cases = {
      { { "xa", "a.*" }, ("xa"):rep(size), size },
      { { "a", "a.-z" }, ("a"):rep(size), size },
      { { "a", "a*a*%f[z]" }, ("a"):rep(size), size },
      { { "%d%a", "%a%w*" }, ("1a"):rep(size), size },
      { { "%(", "%b()" }, ("("):rep(size), size },
      { padded("key", "%w+key="), ("key"):rep(size), size },
      { padded("key", "key%w*="), ("key"):rep(size), size },
      { padded("key", ".-key=", ".-one", ".-two", ".-six"), "one" .. ("key"):rep(size), size + 1 },
    }
    for _, case in ipairs(cases) do
      for _, first in ipairs { false, true } do
        faststr.maxsteps(60 * #case[2])
        agree(patterns(case[1], { first = first }):count(case[2]), case[3], case[1])
      end
    end
  end)

  it("does not read the rest of the text at each call of a loop", function()
    local rules = numbered("^(%%a+) says %d", 10)
    for _, rule in ipairs { "^%a+", "%d+", "absent", "%w+@%w+", '"[^"]*"', "%f[%a]x%f[%A]", "one1", "two2", "six6" } do
      rules[#rules + 1] = rule
    end
    local set, text = patterns(rules), ("word 12 one1 "):rep(100000)
    faststr.maxsteps(5000)
    agree(pack(set:index(text)), pack(1, 4, 11))
    agree(pack(set:index(text, 5)), pack(6, 7, 12))
    agree(pack(patterns({ "%d+", "TODO", "FIXME", "HACK", "%u+ING" }):index(text)), pack(6, 7, 1))
  end)

  it("finds a literal wherever it lies in a long text", function()
    local set = patterns({ "%d+kelvin", "kelvinkelvin", "vine", "TODO" }, { utf8 = true, nocase = "unicode" })
    local kelvin = support.utf8(0x212A) .. "elvin"
    for length = 230, 800 do
      local before = (" "):rep(length)
      agree(pack(set:index(before .. kelvin:rep(2) .. before)), pack(length + 1, length + 16, 2), length)
      agree(pack(set:index(("7"):rep(length) .. kelvin .. before)), pack(1, length + 8, 1), length)
      agree(pack(set:index(before .. kelvin .. "e" .. before)), pack(length + 6, length + 9, 3), length)
    end
  end)

  it("stops visiting the patterns that share a literal once it has no use for them, and counts each visit", function()
    local text = ("ERROR 1 a\n"):rep(20000)
    faststr.maxsteps(#text)
    agree(#patterns(numbered("ERROR %%d%%s%d?%%a", 9)):which(text), 9)
    agree(pack(patterns(numbered(".-ERROR[^%d]", 100)):index(text)), pack(1, 6, 1))
    local set = patterns(numbered("ERROR%%s[%%d%d]", 500))
    agree(#set:which(text), 500)
    assert.matches("step limit", error_of(set.which, set, ("ERROR-"):rep(20000)))
  end)

  it("is stopped by maxsteps, and works afterwards", function()
    local set, text = patterns { "(a*)(a*)(a*)%1%2%3%f[bc]", "x" }, "x" .. ("a"):rep(5000)
    faststr.maxsteps(100000)
    local iterator = set:gindex(text)
    agree(pack(iterator()), pack(1, 1, 2))
    assert.matches("pattern step limit exceeded$", error_of(iterator))
    assert.matches("has failed$", error_of(iterator))
    for _, method in ipairs { "index", "count", "contains", "which", "replace" } do
      assert.matches("pattern step limit exceeded$", error_of(set[method], set, text:sub(2), 1))
      agree(set:count("xx"), 2)
    end
  end)

  it("holds 65,536 patterns", function()
    local count = support.share_of(100) < 100 and 10000 or 65536
    local set = patterns(numbered("<%d>%%a", count))
    agree(pack(set:index(("- <%d>x"):format(count))), pack(3, 10, count))
    agree(set:which(("<%d>x <1>y <2>"):format(count)), { 1, count })
  end)

  it("names what is wrong with a call", function()
    local function refuses(message, ...) assert.matches(message, error_of(patterns, ...), 1, true) end
    refuses("pattern 2: malformed pattern (missing ']')", { "a", "x[a" })
    refuses("pattern 1: malformed pattern (ends with '%')", { "a%" })
    refuses("pattern 1: unfinished capture", { "(a" })
    refuses("pattern 1: invalid pattern capture", { "a.)" })
    refuses("pattern 1: invalid capture index", { "(a)%2" })
    refuses("pattern 1: too many captures", { ("(a)"):rep(33) })
    refuses("pattern 2 is not a string, but number", { "a", 7 })
    refuses("is not a string, but nil", { "a", nil, "b" })
    refuses("a list is wanted", { number = "%d+" })
    refuses("table expected", "a")
    refuses("more than 65536 patterns", numbered("%d", 65537))
    refuses("4 MiB", { ("a"):rep(2 ^ 21), ("b"):rep(2 ^ 21 + 1) })
    refuses("'word' is no option here", { "a" }, { word = true })
    refuses("needs utf8", { "a" }, { nocase = "unicode" })
    refuses("options go in the second argument", { "a", first = true })
    local set = patterns { "a" }
    assert.matches("faststr.patterns expected", error_of(set.index, faststr.dictionary { "a" }, "a"))
    assert.matches("string expected", error_of(set.which, set))
    assert.matches("no options go here", error_of(set.index, set, "a", { nocase = true }))
  end)
end)
