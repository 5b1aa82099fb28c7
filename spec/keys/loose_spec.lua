local faststr = require "faststr"
local support = require "spec.support.common"
local collect, error_of, u = support.collect, support.error_of, support.utf8
local loose = require "spec.support.loose"
local among_others, bracketed = loose.among_others, loose.bracketed
local constructors, finds = loose.constructors, loose.finds

local ACUTE, DOT_BELOW, FATHA, TATWEEL = u(0x301), u(0x323), u(0x64E), u(0x640)
local ZERO_WIDTH_SPACE, SOFT_HYPHEN, NO_BREAK_SPACE, AS_EMOJI = u(0x200B), u(0xAD), u(0xA0), u(0xFE0F)
local VOICED, SEMI_VOICED = u(0x3099), u(0x309A)
-- U+FDFA has the longest decomposition of all: these 18 characters.
local BLESSING = u(0xFDFA)
local BLESSING_IN_FULL = u(0x635, 0x644, 0x649, 32, 0x627, 0x644, 0x644, 0x647, 32, 0x639, 0x644, 0x64A, 0x647, 32,
  0x648, 0x633, 0x644, 0x645)

local LOOSE = { loose = true }

-- Each spelling finds each of them, whole.
local function alike(spellings, options)
  for _, needle in ipairs(spellings) do
    for _, text in ipairs(spellings) do finds(needle, bracketed(text), options) end
  end
end

describe("loose", function()
  it("finds what people search for", function()
    for _, spellings in ipairs {
      { "lodz", "Łódź" }, { "osterbro", "Østerbro" }, { "da nang", "Đà Nẵng" }, { "strasse", "Straße" },
      { "kapı", "KAPI" }, { "درس", "دَرَسَ" }, { "ספר", "סֵפֶר" }, { "don't", "don’t" },
      { "10 km", "10" .. NO_BREAK_SPACE .. "km" }, { "Wasser", "Was" .. SOFT_HYPHEN .. "ser" }, { "office", "oﬃce" },
      { "カメラ", "ｶﾒﾗ", "かめら" }, { "darn", "da" .. ZERO_WIDTH_SPACE .. "rn", "ｄａｒｎ", "𝐝𝐚𝐫𝐧", "ⓓⓐⓡⓝ" },
    } do alike(spellings) end
  end)

  it("decomposes by compatibility, and again after folding case", function()
    alike { "x2", "x²", "Ⅹ②" }
    alike { "tm", "™" }
    alike { "mhz", "㎒" }
    alike { "a...", "a…" }
    alike { "dz", "Ǆ", "ǅ" }
    alike { "لا", u(0xFEFB) }
    alike { BLESSING, BLESSING_IN_FULL }
  end)

  it("drops invisible characters, accents, and the vowels of Arabic and Hebrew", function()
    for _, code in ipairs { 0xAD, 0x34F, 0x200B, 0x200D, 0x202E, 0x2060, 0x3164, 0xFE0F, 0xFEFF, 0xE0041, 0xE0100,
      0x640, 0x300, 0x345, 0x36F, 0x64B, 0x651, 0x670, 0x5B4, 0x591 } do
      alike { "ab", "a" .. u(code) .. "b" }
    end
    alike { "احمد", "أحمد" }
    alike { "елка", "ЁЛКА" }
  end)

  it("keeps the marks of other scripts, and blanks and punctuation", function()
    finds("कि", "क का [कि]")
    finds("कल", "कील [कल]")
    finds("ไม่", "ไม ไม้ [ไม่]")
    finds("ab", "a b a-b a\0b a" .. u(0x20D7) .. "b [ab]")
    finds("a b", "a  b a\tb a\nb [a b]")
  end)

  it("folds case fully", function()
    alike { "ss", "ß", "ẞ", "ſS" }
    alike { "οδος", "ΟΔΌΣ", "οδόσ" }
    alike { "izmir", "İZMİR", "ızmır" }
    alike { "𐐀", "𐐨" }
  end)

  it("maps the letters and the punctuation that do not decompose", function()
    alike { "lodhiaeoe", "łøđħıæœ", "ŁØĐĦIÆŒ" }
    alike { "ae", "ǽ" }
    alike { "ぁゖ", "ァヶ" }
    alike { "'", "‘", "’", "ʼ" }
    alike { '"', "“", "”", "„" }
    alike { "-", u(0x2010), u(0x2011), u(0x2012), "–", "—", u(0x2015), "−" }
    alike { "شیراز", "شيراز" }
    alike { "کتاب", "كتاب" }
    alike { "d", "ð", "Ð" }
    alike { "مدرسه", "مدرسة" }
    alike { "علي", "على" }
  end)

  it("keeps other letters and punctuation apart", function()
    finds("a", "а α [a]")
    finds("th", "þ [th]")
    finds("-", "ー ~ _ [-]")
    finds("あ", "ぁ [ア]")
  end)

  it("matches whole characters only", function()
    finds("s", "ß[s]ß")
    finds("ss", "Ma[ß]e Ma[ss]e")
    finds("sss", "[sß] [ßs]")
    finds("se", "Maße")
    finds("as", "Maße")
    finds("f", "ﬁ ﬀ [f]")
    finds("ffi", "[fﬁ] [ﬀi] [ﬃ] ﬀﬁ")
    finds("1", "½ ⑩ [①]")
    finds("الله", BLESSING .. " [" .. u(0xFDF2) .. "]")
  end)

  it("starts and ends on characters that count, and takes in the marks that follow", function()
    finds("ab", ZERO_WIDTH_SPACE .. "[ab]" .. ZERO_WIDTH_SPACE)
    finds("ab", "x" .. ACUTE .. "[ab" .. DOT_BELOW .. ACUTE .. "]" .. SOFT_HYPHEN .. "x")
    finds("ب", TATWEEL .. "[ب" .. FATHA .. "]" .. TATWEEL)
    finds("❤", "[❤" .. AS_EMOJI .. "]")
    finds(ZERO_WIDTH_SPACE .. "a" .. ACUTE .. SOFT_HYPHEN, "[a][A]")
  end)

  it("gives the same matches in composed and decomposed text", function()
    alike { "việt", "vie" .. DOT_BELOW .. u(0x302) .. "t", "viê" .. DOT_BELOW .. "t" }
    alike { "が", "か" .. VOICED, "ガ", "ｶﾞ" }
    alike { "한", u(0x1112, 0x1161, 0x11AB), "하" .. u(0x11AB) }
    finds("か", "が か" .. VOICED .. " ｶﾞ [か]")
    finds("は", "ぱ は" .. SEMI_VOICED .. " ﾊﾟ [ハ]")
    finds("하", "한 " .. u(0x1112, 0x1161, 0x11AB) .. " 하" .. u(0x11C2) .. " [" .. u(0x1112, 0x1161) .. "]나")
    finds(u(0x1112), "하 " .. u(0x1112, 0x1161) .. " " .. u(0x1112, 0x1175) .. " [" .. u(0x1112) .. "]")
  end)

  it("is refused for what follows only if that makes one letter with the match's end", function()
    finds("바보", "[바보]ㅠㅠ")
    finds("ㅋ", "[ㅋ]ㅠ")
    finds("한", "[한]" .. u(0x11AB) .. " [한]" .. u(0x1161))
    finds("が", "[が]ﾞ")
    finds("・", "[・]ﾞ")
    for _, next in ipairs { "ㅠ", "ﾞ", "ﾟ", VOICED, u(0x1172), u(0x11A8) } do finds("darn", "[darn]" .. next) end
  end)

  it("finds whatever exact search finds, unless that would cut a letter", function()
    local VOWEL, FINAL = u(0x1161), u(0x11AB)
    local voicing = { [VOICED] = true, [SEMI_VOICED] = true, ["ﾞ"] = true, ["ﾟ"] = true }
    local completions = {
      ["か"] = voicing, ["ｶ"] = voicing, ["ー"] = voicing,
      [u(0x1112)] = { [VOWEL] = true }, ["ㅋ"] = { [VOWEL] = true },
      ["하"] = { [FINAL] = true }, [VOWEL] = { [FINAL] = true }, ["ㅠ"] = { [FINAL] = true },
    }
    local letters = { "か", "ｶ", "ー", "が", VOICED, SEMI_VOICED, "ﾞ", "ﾟ", u(0x1112), "ㅋ", "하", "한", VOWEL, "ㅠ", FINAL,
      "a", "É", "ß", "ﬁ", "…", "´", "–", " ", "ی", "😀", "\255" }
    local random = support.random()
    for _ = 1, support.share_of(2000) do
      local text = {}
      for i = 1, 8 do text[i] = letters[random.int(1, #letters)] end
      local first = random.int(1, 8)
      local last = random.int(first, math.min(first + 2, 8))
      local needle, from = table.concat(text, "", first, last), #table.concat(text, "", 1, first - 1) + 1
      local cuts_letter = (completions[text[last]] or {})[text[last + 1]] or false
      for _, prepare in ipairs(constructors) do
        local start, stop = prepare(needle, LOOSE):index(table.concat(text), from)
        support.agree(start == from and stop == from + #needle - 1, not cuts_letter, needle, table.concat(text))
      end
    end
  end)

  it("matches an ill-formed byte only by itself", function()
    finds("\208", "ж[\208] ")
    finds("é", "\233 [e]")
    finds("ab", "a\255b [ab]\255")
    finds("ж", "\208" .. ZERO_WIDTH_SPACE .. "\182 [Ж]")
  end)

  it("includes nocase and noaccent, which keep their own meanings without it", function()
    finds("strasse", "[STRAẞE] [Straße]", { loose = true, nocase = true, noaccent = false })
    finds("strasse", "Straße [STRÁSSE]", { loose = false, nocase = "unicode", noaccent = true })
  end)

  it("finds whole words", function()
    local options = { loose = true, word = true }
    finds("darn", "[ｄａｒｎ] ｄａｒｎｓ [ⓓⓐⓡⓝ] xⓓⓐⓡⓝ ⓓⓐⓡⓝx [darn" .. ACUTE .. "]!", options)
    finds("ass", "ass" .. SOFT_HYPHEN .. "ign [aß] Maß", options)
    finds("カメラ", "この[ｶﾒﾗ]です", options)
  end)
end)

describe("same", function()
  it("makes the characters of a group count as one, in the needle too", function()
    alike({ "darn", "d4rn", "d@rn" }, { same = { "a4@" } })
    alike({ "kapi", "kapı", "kapİ" }, { same = { "iıİ" } })
    alike({ "a0", "😀о", "猫o" }, { same = { "a😀猫", "oо0" } })
    alike({ "a b", "a\0b" }, { same = { " \0" } })
    finds("ao", "04 44 [40]", { same = { "a4", "o0" } })
  end)

  it("works on what the other options make of a character", function()
    finds("darn", "dArn d４rn [d4rn]", { same = { "a4" } })
    finds("darn", "[dArn] [D4RN] dárn", { same = { "A4" }, nocase = true })
    finds("да", "[ДА] [Д4] [дA]", { same = { "а4a" }, nocase = "unicode" })
    finds("d4rn", "[dárn] dArn", { same = { "à4" }, noaccent = true })
    finds("darn", "[D４RN] [d④rn] [dÄrn]", { same = { "a4" }, loose = true })
    finds("ma55e", "[Maße] [MA$SE]", { same = { "s5$" }, loose = true })
  end)

  it("may have an empty group, a group of one, and a character twice in a group", function()
    finds("ab", "[4b] [AB]", { same = { "", "b", "a4aA" }, nocase = true })
  end)

  it("makes a symbol just inside a match part of a word, if it counts as a letter", function()
    local options = { same = { "a@", "s$", "i!" }, word = true }
    finds("ass", "cl@ss [@ss] as$et [a$$]", options)
    finds("ass", "[ass]! @[ass]", options)
    finds("@ss", "class", { same = { "@a" }, word = true })
  end)
end)

describe("skip", function()
  local options = { skip = " .-" }

  it("passes over its characters, in the needle too", function()
    alike({ "darn", "d.a.r.n", "d - a...rn" }, options)
    alike({ "green tea", "green\r\ntea", "greentea" }, { skip = " \r\n" })
    alike({ "ab", "a·😀\0b" }, { skip = "😀·\0·" })
    finds("darn", "d_arn D.arn", options)
  end)

  it("leaves them out of the ends of a match", function()
    finds("ab", ". [a.b]. [ab]-", options)
    finds(" .a- ", " [a] [a].", options)
  end)

  it("works on what the other options make of a character", function()
    finds("ab", "[axb] aXb", { skip = "x" })
    finds("ab", "[axb] [aXb]", { skip = "X", nocase = true })
    finds("ab", "[aéb]", { skip = "e", noaccent = true })
    finds("ab", "[a．b] [a…b] [a" .. NO_BREAK_SPACE .. "b] [a" .. u(0x2011) .. "b]", { skip = " .-", loose = true })
  end)

  it("may list a character that is dropped already", function()
    finds("ab", "[a." .. ACUTE .. "b]", { skip = ACUTE .. ZERO_WIDTH_SPACE .. ".", loose = true })
  end)

  it("still lets its characters end a word", function()
    finds("darn", "oh [d.a.r.n] it, add a rn, dar no", { skip = " .", word = true })
  end)

  it("changes no whole word when the text has none of its characters", function()
    local IOTA_BELOW = u(0x345)
    for _, skip in ipairs { "", "~" } do
      finds("a", "a" .. ACUTE:rep(32) .. "b [a" .. ACUTE:rep(33) .. "]b", { noaccent = true, word = true, skip = skip })
      finds("ι", " [" .. IOTA_BELOW .. "]b", { nocase = "unicode", word = true, skip = skip })
    end
  end)

  it("joins with all the others", function()
    finds("darn", "[D.4.R.N]! [ｄ ＠ ｒ ｎ] d.4.r.ned", { loose = true, same = { "a4@" }, skip = " .", word = true })
  end)
end)

describe("a search with these options", function()
  it("keeps within i..j", function()
    local text = "Maße ｍａｓｓｅ masse" -- at 1..5, 7..21 and 23..27
    for _, prepare in ipairs(constructors) do
      local searcher = prepare("masse", LOOSE)
      local function within(i, j)
        local first, last = searcher:index(text, i, j)
        return { searcher:count(text, i, j), first, last }
      end
      assert.same({ 3, 1, 5 }, within(1, -1))
      assert.same({ 2, 7, 21 }, within(2))
      assert.same({ 1, 7, 21 }, within(7, 21))
      assert.same({ 1, 23, 27 }, within(-5))
      assert.same({ 0 }, within(8, -2)) -- a part of a character is not that character
      assert.same({ 0 }, within(7, 20))
      assert.same({ 0 }, within(9, 3))
    end
    local finder = faststr.finder("masse", LOOSE)
    assert.same({ 7, 21 }, { finder:rindex(text, 1, -2) })
    assert.same({ 1, 5 }, { finder:rindex(text, 1, 20) })
    assert.is_nil(finder:rindex(text, 24))
  end)

  it("sees beyond i..j for whole words", function()
    for _, prepare in ipairs(constructors) do
      local searcher = prepare("ass", { same = { "a@" }, word = true })
      assert.same({ 0, 1 }, { searcher:count("cl@ss", 3, 5), searcher:count("c @ss", 3, 5) })
    end
  end)

  it("counts matches that do not overlap, and finds the rightmost though it does", function()
    local finder = faststr.finder("ss", LOOSE)
    assert.same({ 1, 2, 4, 5 }, collect(finder:gindex("sssß")))
    assert.same({ 4, 5 }, { finder:rindex("ßsss") })
    assert.same({ "--ß", 2 }, { finder:replace("ßssß", "-", 2) })
  end)

  it("takes a dictionary's leftmost word, then the longest, then the lowest number", function()
    local words = faststr.dictionary({ "s", "fi", "ß", "ss", "ﬁn", "f" }, LOOSE)
    assert.same({ 1, 2, 3, 4, 5, 3, 7, 7, 1, 9, 12, 5, 14, 16, 2 }, collect(words:gindex("ß SS s ﬁn ﬁ")))
    assert.same({ "3 1 ﬁ", 3 }, { words:replace("ß s ﬁ", { "1", false, "3" }) })
  end)

  it("takes a needle of which nothing is left as empty", function()
    for needle, options in pairs { [ZERO_WIDTH_SPACE .. ACUTE] = LOOSE, [". ."] = { skip = " ." } } do
      local finder = faststr.finder(needle, options)
      assert.same({ 1, 0 }, { finder:index("ab") })
      assert.same({ 3, 2 }, { finder:rindex("ab") })
      assert.is_true(finder:contains(""))
      assert.matches("must not be empty", error_of(finder.count, finder, "ab"))
      assert.matches("must not be empty", error_of(finder.gindex, finder, "ab"))
      assert.matches("must not be empty", error_of(finder.replace, finder, "ab", ""))
      assert.matches("#1 .*word 2 is empty, as the options pass over all of it",
        error_of(faststr.dictionary, { "a", needle }, options))
    end
  end)
end)

-- A search that is not linear would take hours on these.
describe("a hard text", function()
  local MEGABYTE = support.stress_size(2 ^ 20)

  local function megabyte_of(piece) return piece:rep(math.floor(MEGABYTE / #piece)) end

  local function has(count, last_match, needle, text, options)
    local finder = faststr.finder(needle, options or LOOSE)
    assert.equal(count, finder:count(text))
    assert.same(last_match, { finder:rindex(text) })
    assert.equal(count, faststr.dictionary(among_others(needle, 8), options or LOOSE):count(text))
  end

  it("may have a megabyte of dropped characters inside a match, or inside a near miss", function()
    for piece, options in pairs { [ZERO_WIDTH_SPACE] = LOOSE, [ACUTE] = LOOSE, ["."] = { skip = "." } } do
      local text = "da" .. megabyte_of(piece) .. "rn"
      has(1, { 1, #text }, "darn", text, options)
      has(0, {}, "dart", text, options)
    end
  end)

  it("may have a megabyte of marks after a match", function()
    local text = "a" .. megabyte_of(FATHA)
    has(1, { 1, #text }, "a", text, { loose = true, word = true })
  end)

  it("may have many near misses that reach one long gap", function()
    local run = ("a"):rep(5000)
    has(0, {}, run .. "b" .. run, run .. run .. megabyte_of(ZERO_WIDTH_SPACE) .. run .. run)
  end)

  it("may be expansions, for a needle of them", function()
    local text = ("ß"):rep(100000)
    has(20, { #text - 9999, #text }, ("s"):rep(10000), text)
    has(0, {}, ("ß"):rep(5000) .. "s", text) -- at every place, the keys are equal and half a letter is left
    has(0, {}, ("ß"):rep(2500) .. "t" .. ("ß"):rep(2500), text)
    has(20, { 190001, 200000 }, ("ß"):rep(5000), ("s"):rep(200000))
  end)

  it("may repeat the longest expansion", function()
    local text = BLESSING:rep(20000)
    has(20000, { #text - 2, #text }, BLESSING_IN_FULL, text)
    has(40, { #text - 1499, #text }, BLESSING:rep(500), text)
    has(0, {}, BLESSING:rep(500) .. u(0x635), text)
    has(0, {}, u(0x645) .. BLESSING:rep(500), text)
  end)
end)
