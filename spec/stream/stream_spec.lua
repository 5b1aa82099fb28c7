local faststr = require "faststr"
local support = require "spec.support.common"
local agree, collect, error_of, hex = support.agree, support.collect, support.error_of, support.hex

local ACUTE, SOFT_HYPHEN = hex "CC 81", hex "C2 AD"

-- What comes out for each chunk, and then at the end.
local function pieces(searcher, chunks, with)
  local replacer, all = searcher:replacer(with or "*"), {}
  for i, chunk in ipairs(chunks) do all[i] = replacer(chunk) end
  all[#all + 1] = replacer("", true)
  return all
end

local function raises(text, f, ...)
  assert.truthy(error_of(f, ...):find(text, 1, true), error_of(f, ...))
end

local secret = faststr.dictionary { "secret" }
local searchers = { faststr.finder("secret"), secret, faststr.patterns { "secret" } }

describe("a replacer", function()
  it("holds back only what may be a match", function()
    for _, searcher in ipairs(searchers) do
      agree(pieces(searcher, { "a sec", "ret, a se", "a", "", " secret", " s" }),
        { "a ", "*, a ", "sea", "", " *", " ", "s" })
    end
  end)

  it("lets out a longer word that fails at its last byte", function()
    local long = ("ab"):rep(400)
    local words = faststr.dictionary { "ab", long .. "c" }
    agree(pieces(words, { long, "d" }), { "", ("*"):rep(400) .. "d", "" })
    agree(pieces(words, { long, "c" }), { "", "*", "" })
    agree(pieces(words, { "x" .. long }), { "x", ("*"):rep(400) })
  end)

  it("never cuts a character", function()
    for _, searcher in ipairs { searchers[1], faststr.finder("x", { loose = true }), faststr.patterns { "x" } } do
      agree(pieces(searcher, { "a\240\159", "\152", "\128\208", "\182\255", "\208" }),
        { "a", "", "😀", "ж\255", "", "\208" })
    end
    agree(pieces(faststr.patterns { ".x" }, { "aж", "ж" }), { "a", "ж", "ж" })
    agree(pieces(faststr.finder("\255\216\255\224"), { "\255\216", "\255\224" }), { "", "*", "" })
  end)

  it("waits for a letter's marks, and through a run of skipped characters", function()
    agree(pieces(faststr.finder("cafe", { noaccent = true }), { "cafe", ACUTE, "\204", "\129!" }),
      { "", "", "", "*!", "" })
    agree(pieces(faststr.finder("か", { loose = true }), { "か", hex "E3 82 99", "か." }),
      { "", "か" .. hex "E3 82 99", "*.", "" })
    agree(pieces(faststr.finder("darn", { skip = ". " }), { ".. d.", ". a", "r...", "n..", "d. .", "x" }),
      { ".. ", "", "", "*..", "", "d. .x", "" })
  end)

  it("knows the edges of a word", function()
    local cat = faststr.finder("cat", { word = true })
    agree(pieces(cat, { "cat", "s cat", " bob", "ca", "t ca", "t" }), { "", "cats ", "* bob", "ca", "t ", "", "*" })
    agree(pieces(cat, { "cat" .. SOFT_HYPHEN, "s é", ACUTE, "cat" }),
      { "", "cat" .. SOFT_HYPHEN .. "s é", ACUTE, "cat", "" })
    agree(pieces(faststr.finder("cat", { word = "start" }), { "cat", "s" }), { "*", "s", "" })
    agree(pieces(faststr.dictionary({ "猫", "c++" }, { word = true }), { "猫", "c++" }), { "*", "*", "" })
  end)

  it("takes a format character that counts as a letter to be one, whatever follows", function()
    local finder = faststr.finder("a", { same = { "a" .. SOFT_HYPHEN }, word = true })
    agree(finder:count("x" .. SOFT_HYPHEN .. "를"), 0)
    agree(table.concat(pieces(finder, { "x" .. SOFT_HYPHEN, "를" })), "x" .. SOFT_HYPHEN .. "를")
  end)

  it("has ^ and $ at the ends of the stream", function()
    agree(pieces(faststr.patterns { "^a", "b$" }, { "", "a", "ab", "ab" }), { "", "*", "a", "ba", "*" })
    agree(pieces(faststr.patterns { "^a" }, { "a", "a" }), { "*", "a", "" })
  end)

  it("lets a pattern's match out as soon as it is known", function()
    agree(pieces(faststr.patterns { "<.->" }, { "a<b", "c>d<>" }), { "a", "*d*", "" })
    agree(pieces(faststr.patterns { "%b{}" }, { "a{{", "}", "}b" }), { "a", "", "*b", "" })
    agree(pieces(faststr.patterns { "(['\"]).-%1" }, { "a'b\"", "'c" }), { "a", "*c", "" })
    agree(pieces(faststr.patterns({ "a", "a.*" }, { first = true }), { "a", "b" }), { "*", "b", "" })
    agree(pieces(faststr.patterns { ("%d"):rep(600) }, { "x" .. ("1"):rep(599), "12x" }), { "x", "*2x", "" })
  end)

  it("lets out a long word that is no match, and what follows it", function()
    local text = ("a"):rep(20000) .. ".\n" .. ("Hello, world.\n"):rep(6000)
    for _, pattern in ipairs { "%w+%b()", "[%w_]+%s*%b()", "(%w+)=(['\"]).-%2" } do
      agree(pieces(faststr.patterns { pattern }, { text })[1] == text, true, pattern)
    end
    agree(pieces(faststr.patterns { "%w+%b()" }, { ("a"):rep(20000) .. "() x." }), { "* x.", "" })
    agree(pieces(faststr.patterns { "(%w+) %1" }, { ("a"):rep(900) .. "." }), { ("a"):rep(900) .. ".", "" })
    agree(pieces(faststr.dictionary({ "secret" }, { loose = true }), { "Fuß", "ecret" }), { "Fuß", "ecret", "" })
  end)

  it("takes a list or a function, as replace does", function()
    agree(pieces(faststr.dictionary { "ab", "cd" }, { "a", "bc", "d" }, { [2] = 7 }), { "", "ab", "7", "" })
    agree(pieces(faststr.patterns { "(%a)()=" }, { "1 x", "=" }, function(...) return table.concat({ ... }, " ") end),
      { "1 ", "x= 1 x 4", "" })
    raises("string/function/table expected", secret.replacer, secret)
    raises("a list is wanted", secret.replacer, secret, { secret = "x" })
    raises("invalid replacement value (a table)", secret:replacer { {} }, "secret")
    raises("needle must not be empty", faststr.finder("").replacer, faststr.finder(""), "*")
  end)

  it("ends with true or nil, and then starts again", function()
    local mask = faststr.patterns({ "^x", "secret" }):replacer("*")
    agree({ mask("xsec", 1), mask("r", "true"), mask("e", true), mask("t x se"), mask(nil), mask("x"), mask(12) },
      { "*", "", "secre", "t x ", "se", "*", "12" })
    agree(support.pack(mask(nil)), support.pack(nil))
    agree(support.pack(mask()), support.pack(nil))
    agree(mask("", true), "")
    assert.is_function(mask)
  end)

  it("goes on after a bad argument", function()
    local mask = secret:replacer("*")
    mask("sec")
    raises("string expected, got table", mask, {})
    raises("string expected, got boolean", mask, false)
    agree(mask("ret"), "*")
  end)

  it("lets nothing more out once a callback has raised", function()
    for _, searcher in ipairs(searchers) do
      local mask = searcher:replacer(function() error("no way") end)
      mask("sec")
      raises("no way", mask, "ret sec")
      raises("an error in an earlier call", mask, "ret")
      raises("an error in an earlier call", mask, nil)
      agree(searcher:count("secret"), 1)
    end
  end)

  it("refuses a callback that writes to it, but lets one use its searcher", function()
    for _, searcher in ipairs(searchers) do
      local mask
      local inner = searcher:replacer("*")
      mask = searcher:replacer(function(match)
        raises("the stream is in use", mask, "x")
        collectgarbage()
        return inner("a " .. match .. " sec", true) .. searcher:count(match)
      end)
      agree({ mask("secret secret s"), mask("ecret") }, { "a * sec1 a * sec1 ", "a * sec1" })
    end
  end)

  it("shares its searcher with other streams, and keeps it alive", function()
    for _, make in ipairs { faststr.dictionary, faststr.patterns } do
      local long = ("x"):rep(700)
      local searcher = make { "secret", long .. "y" }
      local a, b = searcher:replacer("A"), searcher:replacer("B")
      searcher = nil -- luacheck: ignore 311
      local results = { a("sec"), b(long:sub(300)), a("re"), b(long:sub(1, 299)) }
      collectgarbage()
      agree({ results, a("t"), b("y") }, { { "", "", "", "" }, "A", "B" })
    end
  end)
end)

describe("a stream's hold", function()
  local run = faststr.patterns { "a+" }

  it("is 64 KiB more than the longest word", function()
    local mask = run:replacer("*")
    agree(mask(("a"):rep(65536 + 2)), "")
    raises("more than 65538 bytes; see the option 'hold'", mask, "a")
    local word = ("long "):rep(20000)
    agree(pieces(faststr.finder(word), { word:sub(1, -2), " " }), { "", "*", "" })
  end)

  it("limits only what is left at the end of a call", function()
    local mask = run:replacer("*", { hold = 3 })
    agree({ mask("aaa"), mask(("a"):rep(9000) .. "-aa"), mask("aaaa", true) }, { "", "*-", "*" })
    agree(faststr.finder("cat", { word = true }):replacer("*", { hold = 0 })("a cat. "), "a *. ")
  end)

  it("fails for good, and lets nothing out", function()
    local mask, scanner = run:replacer("*", { hold = 3 }), run:scanner { hold = 3 }
    for _, chunk in ipairs { "aaaa", "-", "" } do
      raises("more than 3 bytes", mask, chunk, chunk == "-")
      raises("more than 3 bytes", scanner.gindex, scanner, chunk, chunk == "-")
    end
    raises("more than 3 bytes", mask, nil)
  end)

  it("must be a size", function()
    for _, hold in ipairs { -1, 1.5, "9", true, 2 ^ 31, 0 / 0 } do
      raises("'hold' must be a whole number", run.replacer, run, "*", { hold = hold })
    end
    raises("'held' is no option here", run.scanner, run, { held = 9 })
    raises("give them to faststr.finder", run.replacer, run, "*", { nocase = true })
    raises("table expected", run.replacer, run, "*", 1)
  end)

  it("counts a set's steps", function()
    local mask = faststr.patterns({ "%a+=" }):replacer("*")
    faststr.maxsteps(100)
    local message = error_of(mask, ("a"):rep(5000))
    faststr.maxsteps(0)
    assert.truthy(message:find("step limit", 1, true), message)
    raises("step limit", mask, "=")
  end)

  it("takes under 512 bytes when idle, and gives a long tail's memory back", function()
    for _, searcher in ipairs { faststr.finder("a-", { word = true, skip = "a" }), secret, run } do
      local streams, count = {}, 300 -- luacheck: ignore 241
      local function in_use() -- each collection may shrink Lua's own tables by half
        local before
        repeat
          before = collectgarbage("count")
          collectgarbage()
        until collectgarbage("count") >= before
        return collectgarbage("count") * 1024
      end
      local function fill(make)
        for i = 1, count do streams[i] = make() end
        local full = in_use()
        for i = 1, count do streams[i] = false end
        return (full - in_use()) / count
      end
      local long = "-" .. ("a"):rep(600)
      local replacer_size = fill(function()
        local mask = searcher:replacer("*")
        return mask(long) and mask(". sec") and mask
      end)
      assert.is_true(replacer_size < 512, replacer_size)
      assert.is_true(fill(function() return searcher:scanner() end) < 512)
    end
  end)
end)

describe("a scanner", function()
  it("gives positions in the stream, the number, the text and the captures", function()
    local scanner = faststr.finder("needle", { nocase = true }):scanner()
    agree({ collect(scanner:gindex("a NEE")), collect(scanner:gindex("dle needle")) },
      { {}, { 3, 8, 1, "NEEdle", 10, 15, 1, "needle" } })
    agree({ collect(scanner:gindex(nil)), collect(scanner:gindex("needle")) }, { {}, { 1, 6, 1, "needle" } })
    scanner = faststr.patterns({ "x", "(%a+)=()(%d*)" }):scanner()
    agree({ collect(scanner:gindex("12 ke")), collect(scanner:gindex("y=3")), collect(scanner:gindex("4", true)) },
      { {}, {}, { 4, 9, 2, "key=34", "key", 8, "34" } })
    raises("faststr.scanner expected", scanner.gindex, secret, "x")
  end)

  it("loses only the matches that a loop did not take", function()
    for _, searcher in ipairs(searchers) do
      local scanner = searcher:scanner()
      local left = scanner:gindex("secret secret secret sec")
      agree((left()), 1)
      scanner:gindex("ret se")
      agree(collect(scanner:gindex("cret")), { 29, 34, 1, "secret" })
      agree(collect(left), { 8, 13, 1, "secret", 15, 20, 1, "secret" })
    end
  end)
end)
