local faststr = require "faststr"
local support = require "spec.support.common"
local letters = require "spec.support.letters"
local dictionary, agree, collect, error_of = faststr.dictionary, support.agree, support.collect, support.error_of

describe("a dictionary", function()
  it("takes the leftmost word, then the longest, then the lowest number", function()
    assert.same({ 2, 3, 2 }, { dictionary { "abcd", "bc" }:index("abcx") })
    assert.same({ 1, 4, 3, 5, 5, 1 }, collect(dictionary { "a", "bcda", "abcd", "abc" }:gindex("abcda")))
    assert.same({ 1, 2, 2 }, { dictionary { "x", "ab", "ab" }:index("ab") })
    assert.same({ 1, 4, 1 }, { dictionary({ "ЁЖ", "ёж" }, { nocase = "unicode" }):index("ёж") })
  end)

  it("lets no word that fails the whole-word test hide a shorter one", function()
    assert.same({ 1, 3, 1 }, { dictionary({ "red", "red car" }, { word = true }):index("red carpet") })
  end)

  it("searches within i..j, and sees beyond it for whole words", function()
    local words = dictionary { "ab", "abc" }
    assert.same({ 5, 6, 1 }, { words:index("abc abc", 2, -2) })
    assert.same({ 2, 1, 0 }, { words:count("abc abc"), words:count("abc abc", 2), words:count("abc abc", 5, 2) })
    assert.is_nil(dictionary({ "ab" }, { word = true }):index("abc", 1, 2))
  end)

  it("matches nothing with an empty list", function()
    local none = dictionary {}
    assert.same({ false, 0, "abc", 0 }, { none:contains("abc"), none:count("abc"), none:replace("abc", "") })
  end)

  it("gives the number of a word that it cannot take", function()
    assert.matches("word 2 is empty", error_of(dictionary, { "a", "" }))
    assert.matches("word 1 is empty", error_of(dictionary, { support.hex "CC 81" }, { noaccent = true }))
    assert.matches("word 3 is not a string, but number", error_of(dictionary, { "a", "b", 1 }))
    assert.matches("word 2 is not a string, but nil", error_of(dictionary, { "a", [9] = "b" }))
    assert.matches("word 1 is not a string, but nil", error_of(dictionary, { darn = true }))
    assert.matches("table expected", error_of(dictionary, "a"))
    assert.matches("the options are", error_of(dictionary, { "a" }, { whole = true }))
    assert.matches("faststr.dictionary expected", error_of(dictionary { "a" }.count, faststr.finder("a"), "a"))
  end)

  it("refuses a map where a list is wanted", function()
    for _, map in ipairs { { cat = "kitten" }, { cat = true }, { cat = 1, n = 1 }, { n = "x" }, { [{}] = "cat" } } do
      assert.matches("#1 .*a list is wanted", error_of(dictionary, map))
      for _, searcher in ipairs { dictionary { "cat" }, faststr.finder("cat") } do
        assert.matches("a list is wanted", error_of(searcher.replace, searcher, "cat", map))
        assert.matches("a list is wanted", error_of(searcher.replace, searcher, "no match", map))
      end
    end
  end)

  it("takes a list that is empty, sparse, packed or computed", function()
    local pets = dictionary { "cat", "dog" }
    assert.equal(0, dictionary(support.pack()):count("cat n"))
    assert.equal("cat dog", (pets:replace("cat dog", {})))
    assert.equal("cat dog", (pets:replace("cat dog", support.pack())))
    assert.equal("cat x", (pets:replace("cat dog", { [2] = "x", name = "masks" })))
    local computed = setmetatable({ mask = "*" }, { __index = function(self, number) return self.mask:rep(number) end })
    assert.equal("* **", (pets:replace("cat dog", computed)))
  end)

  it("refuses a list that is too large", function()
    local words, word = {}, ("a"):rep(2 ^ 16)
    for i = 1, 1025 do words[i] = word end
    assert.matches("64 MiB", error_of(dictionary, words))
    for i = 1, 2 ^ 20 + 1 do words[i] = "a" end
    assert.matches("more than 1048576 words", error_of(dictionary, words))
  end)

  it("keeps its own copy, in memory that the collector knows of", function()
    local words, built = {}, nil
    for i = 1, 5000 do words[i] = ("w%d"):format(i) .. ("-"):rep(40) end
    assert.is_true(support.allocated_by(function() built = dictionary(words) end) > 200)
    local iterator = built:gindex("w77" .. ("-"):rep(600))
    words, built = nil, nil -- luacheck: ignore 311
    collectgarbage()
    dictionary { ("x"):rep(200000) }
    assert.same({ 1, 43, 77 }, collect(iterator))
  end)

  it("iterates over a line's matches however many there are, and allocates little for a few", function()
    local words, finder = dictionary { "ab", "c", "dd" }, faststr.finder("ab")
    for count = 0, 50 do
      for _, length in ipairs { 2 * count, 512, 513 } do
        local line, with_words, without = ("ab"):rep(count) .. (" "):rep(length - 2 * count), {}, {}
        for i = 1, count do
          with_words[3 * i - 2], with_words[3 * i - 1], with_words[3 * i] = 2 * i - 1, 2 * i, 1
          without[2 * i - 1], without[2 * i] = 2 * i - 1, 2 * i
        end
        local iterator = words:gindex(line)
        assert.same(with_words, collect(iterator))
        assert.is_nil(iterator())
        assert.same(without, collect(finder:gindex(line)))
      end
    end
    local kilobytes = support.allocated_by(function()
      for _ = 1, 1000 do words:gindex("a line with one ab") end
    end)
    assert.is_true(kilobytes < 250, kilobytes)
  end)

  it("agrees with a naive search under every mix of options", function()
    local random = support.random()
    for round = 1, support.share_of(400) do
      local alphabet, options = letters.random_alphabet(random), letters.random_options(random)
      local text, needles, words = letters.random_text(random, alphabet, random.int(0, 120)), {}, {}
      for _ = 1, round % 40 == 0 and 400 or random.int(1, 8) do
        local needle = letters.random_text(random, alphabet, random.int(1, 5))
        if letters.has_keys(needle, options) then
          needles[#words + 1], words[#words + 1] = needle, table.concat(needle)
        end
      end
      if round % 4 == 0 and not table.concat(words):find("[\182\255]") then options = { nocase = round % 8 == 0 } end
      local built, s, all = dictionary(words, options), table.concat(text), letters.matches(text, needles, options)
      agree(collect(built:gindex(s)), all, s, words)
      agree({ built:index(s) }, { all[1], all[2], all[3] }, s, words)
      agree({ built:count(s), built:contains(s) }, { #all / 3, #all > 0 }, s, words)
      agree({ built:replace(s, "<>") }, { letters.replaced(s, all, "<>"), #all / 3 }, s, words)
    end
  end)

  it("merges the matches of two words that overlap each other and themselves", function()
    local random = support.random()
    for round = 1, support.share_of(60) do
      local options = round % 2 == 0 and { nocase = "unicode" } or {}
      local text = letters.random_text(random, { "a", "b" }, random.pick { 50, 3000 })
      local needles = { letters.random_text(random, { "a", "b" }, random.int(1, 5)), { "a", "a", "a" } }
      local words, s = { table.concat(needles[1]), "aaa" }, table.concat(text)
      agree(collect(dictionary(words, options):gindex(s)), letters.matches(text, needles, options), s, words)
    end
  end)

  it("takes a list of single bytes in any case, with the first of equal ones", function()
    local built, s = dictionary({ "@", "b", "\255", "B" }, { nocase = true }), ("`"):rep(100) .. "B@\223\255b"
    assert.same({ 101, 101, 2, 102, 102, 1, 104, 104, 3, 105, 105, 2 }, collect(built:gindex(s)))
    assert.equal(4000, built:count(s:rep(1000)))
  end)

  it("does not join stray bytes into a letter, nor cut a letter into them", function()
    local accent, options = "\204\129", { noaccent = true }
    local others = { "x", "yy", "zzz", "qqqq", "ж" }
    assert.equal(1, dictionary(others, options):count("\208" .. accent .. "\182 ж"))
    others[5] = "\208" .. accent .. "\182"
    assert.same({ 4, 7, 5 }, collect(dictionary(others, options):gindex("ж \208" .. accent .. "\182")))
    others[5] = "a\208"
    assert.same({ 5, 6, 5 }, collect(dictionary(others, { word = true }):gindex("aж a\208")))
  end)

  it("tells apart words that differ only in their middles, or in bits that are not case", function()
    local words = { "beginning-1-and-ending", "beginning-2-and-ending", "a@", "a`", "\0\0", "a\0\0" }
    local built = dictionary(words, { nocase = true })
    for number, word in ipairs(words) do assert.same({ 2, 1 + #word, number }, { built:index(" " .. word:upper()) }) end
    assert.equal(0, built:count("beginning-3-and-ending a\0"))
  end)

  it("finds every word of a text that keeps changing its kind", function()
    local random, words, parts, planted = support.random(), {}, {}, 0
    for i = 1, 100 do words[i] = "<" .. random.text({ "a", "b", "c", "d" }, 10) .. ">" end
    for part = 1, 12 do
      local filler = part % 2 == 0 and ("."):rep(100) or "<" .. random.text({ "a", "b", "c", "d", "<" }, 99)
      for _ = 1, 1000 do parts[#parts + 1], planted = filler .. random.pick(words), planted + 1 end
    end
    assert.equal(planted, dictionary(words):count(table.concat(parts)))
  end)

  it("is linear in the text, whatever the list", function()
    local size = 2 * support.stress_size(2 ^ 18)
    local text, nested = ("a"):rep(size), {}
    local long = dictionary { "a", ("a"):rep(100000) .. "b" }
    local count = 0
    for _ in long:gindex(text) do count = count + 1 end
    assert.same({ size, size, "", size }, { count, long:count(text), long:replace(text, "") })
    for i = 1, 1500 do nested[i] = ("a-"):rep(i) .. "a" end
    local options = { word = true, nocase = "unicode" }
    assert.equal(0, dictionary(nested, options):count(("aa-"):rep(size / 2)))
    for i = 1, 1500 do nested[i] = ("-a"):rep(i) .. "a" end
    assert.equal(0, dictionary(nested, options):count(("-aaa"):rep(1000) .. ("-A"):rep(size)))
  end)

  it("replaces by word number, and lets a callback fail or call it again", function()
    local pets = dictionary { "cat", "dog", "eel" }
    assert.same({ "dog cat eel", 3 }, { pets:replace("cat dog eel", { "dog", "cat" }) })
    assert.same({ "1 dog", 1 }, { pets:replace("cat dog", function(_, number) return number end, 1) })
    assert.equal("[2] [2]", (pets:replace("cat dog", function(match)
      collectgarbage()
      return "[" .. select(2, pets:replace(match .. match, "")) .. "]"
    end)))
    local problem, calls = {}, 0
    assert.equal(problem, error_of(pets.replace, pets, ("cat "):rep(2000), function()
      calls = calls + 1
      return calls < 1500 and "kitten" or error(problem)
    end))
    assert.equal(2, pets:count("cat dog"))
  end)
end)
