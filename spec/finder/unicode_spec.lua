local faststr = require "faststr"
local support = require "spec.support.common"
local letters = require "spec.support.letters"
local nocase, agree, hex = faststr.utf8.nocase, support.agree, support.hex

local ACUTE, KELVIN, NO_BREAK_SPACE = hex "CC 81", hex "E2 84 AA", hex "C2 A0"

describe("a finder with options", function()
  local function found(text, needle, options, ...)
    return { faststr.finder(needle, options):index(text, ...) }
  end

  it("finds words in any case and without their accents, at the text's own positions", function()
    local case, both = { nocase = "unicode" }, { nocase = "unicode", noaccent = true }
    assert.same({ 1, 8 }, found("Ключ", "ключ", case))
    assert.same({ 1, 6 }, found("CRÈME", "crème", case))
    assert.same({ 1, 6 }, found("cafe" .. ACUTE, "café", { noaccent = true }))
    assert.same({ 1, 6 }, found("İzmir", "izmir", both))
    assert.same({ 6, 9 }, found("İİ STOP", "stop", case))
    assert.same({ 2, 4 }, found("1" .. KELVIN, "k", case))
    assert.same({}, found("øł", "ol", both))
    assert.same({ "Maße", 0 }, { faststr.finder("ss", case):replace("Maße", "-") })
  end)

  it("checks only the first end of a match with word = 'start'", function()
    local start = { word = "start" }
    assert.same({ 10, 15 }, found("скот коты", "кот", start))
    assert.same({ 1, 6 }, found("Коты", "кот", { word = "start", loose = true }))
    local animals = faststr.dictionary({ "cat", "dog", "eel" }, start)
    assert.same({ "_s scat _alog", 2 }, { animals:replace("cats scat catalog", "_") })
    assert.equal(2, faststr.dictionary({ "a", "b" }, start):count("ab ba cab"))
  end)

  it("keeps nocase = true to ASCII", function()
    assert.same({}, found("Ключ", "ключ", { nocase = true }))
    assert.same({}, found(KELVIN, "k", { nocase = true, word = true }))
    assert.same({ 1, 2 }, found("É", "e", { nocase = true, noaccent = true }))
  end)

  it("finds whole words, and sees beyond i..j for that", function()
    local word = { word = true }
    assert.same({ 1, 3 }, found("c++17", "c++", word))
    assert.same({ 4, 6 }, found("黒猫です", "猫", word))
    assert.same({ 12, 17 }, found("котик кот", "кот", word))
    assert.same({}, found("scatter", "cat", word, 2, 4))
    assert.same({}, found("cafe" .. ACUTE, "cafe", word))
    assert.same({ 4, 6 }, found("xa a a", "a a", word))
  end)

  it("knows the edges of words in chat, with a finder and with a dictionary", function()
    local AS_EMOJI, SOFT_HYPHEN = support.hex "EF B8 8F", support.hex "C2 AD"
    local NON_JOINER, ZERO_WIDTH_SPACE = support.hex "E2 80 8C", support.hex "E2 80 8B"
    for _, case in ipairs {
      { "darn", "❤" .. AS_EMOJI .. "darn", 7 }, { "error", "⚠" .. AS_EMOJI .. "error", 7 },
      { "ID", "ユーザーID", 13 }, { "コーヒー", "コーヒー2杯", 1 }, { "API", "API를", 1 }, { "를", "API를", 4 },
      { "사과", "사과를" }, { "ass", "ass" .. SOFT_HYPHEN .. "ign" }, { "ign", "ass" .. NON_JOINER .. "ign" },
      { "ass", "ass" .. SOFT_HYPHEN .. " ", 1 }, { "ass", "ass" .. ZERO_WIDTH_SPACE .. "ign", 1 },
      { "п", "пʼять" }, { "क", "कि" }, { "ताब", "किताब" }, { "a", "猫" .. ACUTE .. "a", 6 },
      { "b", "a" .. ACUTE:rep(32) .. "b" }, { "b", "a" .. ACUTE:rep(33) .. "b", 68 },
    } do
      local needle, text, first = case[1], case[2], case[3]
      for _, options in ipairs { { word = true }, { word = true, nocase = "unicode" } } do
        assert.equal(first, (faststr.finder(needle, options):index(text)), text)
        assert.equal(first, (faststr.finder(needle, options):rindex(text)), text)
        assert.equal(first, (faststr.dictionary({ needle, "other", "words" }, options):index(text)), text)
      end
    end
  end)

  it("matches whole characters, and an ill-formed byte only by itself", function()
    assert.same({ 3, 3 }, found("ж\208", "\208", { nocase = "unicode" }))
    assert.same({}, found("жж", "ж", { noaccent = true }, 2, 3))
    assert.same({}, found("\233", "é", { noaccent = true }))
  end)

  it("takes a needle of accents alone as empty", function()
    local finder = faststr.finder(ACUTE, { noaccent = true })
    assert.same({ 1, 0 }, { finder:index("ab") })
    for _, method in ipairs { "count", "gindex", "replace" } do
      assert.matches("must not be empty",
        support.error_of(finder[method], finder, "ab", method == "replace" and "" or nil))
    end
  end)

  it("agrees with a naive search under every mix of options", function()
    local random = support.random()
    for _ = 1, support.share_of(1200) do
      local alphabet, options = letters.random_alphabet(random), letters.random_options(random)
      local text = letters.random_text(random, alphabet, random.int(0, random.pick { 12, 150 }))
      local needle = letters.random_text(random, alphabet, random.int(1, 3))
      if letters.has_keys(needle, options) then
        local finder, s = faststr.finder(table.concat(needle), options), table.concat(text)
        local all, last = letters.matches(text, { needle }, options)
        local ranges = {}
        for i = 1, #all, 3 do ranges[#ranges + 1], ranges[#ranges + 2] = all[i], all[i + 1] end
        agree(support.collect(finder:gindex(s)), ranges, s, needle)
        agree({ finder:index(s) }, { all[1], all[2] }, s, needle)
        agree({ finder:rindex(s) }, last, s, needle)
        agree({ finder:count(s), finder:contains(s) }, { #all / 3, #all > 0 }, s, needle)
        agree({ finder:replace(s, "<>") }, { letters.replaced(s, all, "<>"), #all / 3 }, s, needle)
      end
    end
  end)

  it("stays linear on texts that are built against it", function()
    local many = support.stress_size(400000)
    for _, options in ipairs { { nocase = "unicode" }, { noaccent = true }, { word = true },
      { nocase = "unicode", noaccent = true, word = true } } do
      local text = ("т"):rep(many)
      local half = ("т"):rep(10000)
      for _, needle in ipairs { half .. half .. "ж", "ж" .. half .. half, half .. "ж" .. half } do
        local finder = faststr.finder(needle, options)
        assert.same({ 0 }, { finder:count(text), (finder:rindex(text)) })
      end
      assert.equal(options.word and 0 or math.floor(many / 20000), faststr.finder(half .. half, options):count(text))
    end
    local accented = faststr.finder("a" .. ACUTE:rep(50000) .. ("a"):rep(5000) .. "b", { noaccent = true })
    assert.is_nil(accented:rindex(("a"):rep(many) .. ACUTE:rep(many) .. ("a"):rep(many)))
  end)
end)

describe("finder:replace", function()
  local finder = faststr.finder("a")

  it("takes literal text, a list or a function, and a limit", function()
    assert.same({ "%1-%1-a", 2 }, { finder:replace("a-a-a", "%1", 2) })
    assert.same({ "7-7", 2 }, { finder:replace("a-a", { 7 }) })
    assert.same({ "a1-a1", 2 }, { finder:replace("a-a", function(match, number) return match .. number end) })
    assert.same({ "a-a", 0 }, { finder:replace("a-a", "b", -1) })
    assert.same({ ("bb"):rep(5000), 5000 }, { finder:replace(("a"):rep(5000), "bb") })
  end)

  it("keeps a match for nil or false, and counts it", function()
    local answers = { false, "b" }
    assert.same({ "a-b-a", 3 }, { finder:replace("a-a-a", function() return (table.remove(answers, 1)) end) })
    assert.same({ "a", 1 }, { finder:replace("a", {}) })
  end)

  it("refuses anything else", function()
    assert.matches("#3 .*string/function/table expected", support.error_of(finder.replace, finder, "a"))
    assert.matches("invalid replacement value %(a table%)", support.error_of(finder.replace, finder, "a", { {} }))
  end)
end)

describe("utf8.nocase", function()
  it("compares by simple case folding", function()
    assert.is_true(nocase.equal("σφάλμας", "ΣΦΆΛΜΑΣ"))
    assert.is_false(nocase.equal("Maße", "MASSE"))
    assert.is_false(nocase.equal("ab", "a") or nocase.equal("a", "ab"))
    assert.is_true(nocase.startswith(KELVIN .. "m", "k") and nocase.endswith("1k", KELVIN))
    assert.is_false(nocase.startswith("ж", "\208") or nocase.endswith("ж", "\182"))
  end)

  it("agrees with a finder, for needles that are new, repeated and long", function()
    local random = support.random()
    for _ = 1, support.share_of(400) do
      local alphabet = letters.random_alphabet(random)
      local needle = table.concat(letters.random_text(random, alphabet, random.pick { 1, 2, 3, 30 }))
      local finder = faststr.finder(needle, { nocase = "unicode" })
      for _ = 1, random.pick { 1, 8 } do
        local s = table.concat(letters.random_text(random, alphabet, random.int(0, 60))) .. random.pick { "", needle }
        local i, j = random.position(s), random.position(s)
        for _, name in ipairs { "index", "rindex", "count", "contains" } do
          agree({ nocase[name](s, needle, i, j) }, { finder[name](finder, s, i, j) }, name, s, needle, i, j)
        end
        agree(support.collect(nocase.gindex(s, needle)), support.collect(finder:gindex(s)), s, needle)
        agree(nocase.equal(s, needle), faststr.utf8.fold(s) == faststr.utf8.fold(needle), s, needle)
      end
    end
  end)
end)

describe("utf8", function()
  local utf8 = faststr.utf8

  it("changes case as JavaScript does, and lets ill-formed bytes through", function()
    assert.equal("привет, σφάλμας σ i" .. hex "CC 87 FF", utf8.lower("ПРИВЕТ, ΣΦΆΛΜΑΣ Σ İ\255"))
    assert.equal("STRASSE FFI ЁЖ\208", utf8.upper("straße ﬃ ёж\208"))
    for length = 1015, 1030 do
      local lead = ("a"):rep(length)
      assert.equal(lead:upper() .. ("ЖSSȺ"):rep(400), utf8.upper(lead .. ("жßⱥ"):rep(400)))
      assert.equal(lead .. ("жkⱥ"):rep(400), utf8.lower(lead .. ("Ж" .. KELVIN .. "Ⱥ"):rep(400)))
    end
  end)

  it("cuts by characters as string.sub does by bytes", function()
    local random = support.random()
    for _ = 1, support.share_of(1000) do
      local text = letters.random_text(random, letters.random_alphabet(random), random.int(0, random.pick { 6, 300 }))
      local bytes = ("."):rep(#text)
      local i, j = random.position(bytes) or 1, random.position(bytes)
      local first, last = support.bounds(bytes, i, j)
      local s = table.concat(text)
      agree(utf8.sub(s, i, j), first <= last and table.concat(text, "", first, last) or "", s, i, j)
    end
  end)

  it("trims whole characters", function()
    assert.equal("voilà", utf8.trim(NO_BREAK_SPACE .. "voilà", " " .. NO_BREAK_SPACE))
    assert.equal("voilà", utf8.trim(hex "EF BB BF E3 80 80" .. "voilà\t" .. NO_BREAK_SPACE))
    assert.same({ "猫。」", "「猫" }, { utf8.ltrim("「猫。」", "「」。"), utf8.rtrim("「猫。」", "「」。") })
    assert.same({ " a ", "" }, { utf8.trim(" a ", ""), utf8.trim("  ") })
    local set = ("ж"):rep(200000) .. "😀猫\255"
    assert.equal("я猫я", utf8.trim(("猫😀\255"):rep(100000) .. "я猫я" .. ("😀ж"):rep(100000), set))
  end)

  it("repairs as TextDecoder does", function()
    assert.same({ "ж", 0 }, { utf8.repair("ж") })
    assert.same({ "a" .. hex "EF BF BD", 1 }, { utf8.repair("a" .. hex "F0 9F 98") })
    assert.same({ "?a??|???|??", 8 }, { utf8.repair(hex "E2 84 61 C0 80 7C ED A0 80 7C F4 90", "?") })
    assert.matches("#2 .*must be valid UTF%-8", support.error_of(utf8.repair, "a", "\255"))
  end)
end)
