local faststr = require "faststr"
local support = require "spec.support.common"
local fuzzy, agree, error_of, utf8 = faststr.fuzzy, support.agree, support.error_of, support.utf8

-- The query must match the items of `found`, and not those of `missed`, alone and in a list.
local function matches(text, found, missed, options)
  local query = fuzzy(text, options)
  for is_found, items in pairs { [true] = found, [false] = missed or {} } do
    for _, item in ipairs(items) do agree(query:score(item) ~= nil, is_found, text, item) end
    agree(select(3, faststr.list(items):rank(text, options)), is_found and #items or 0, text)
  end
end

-- The item, with its ranges in brackets.
local function marked(text, item, options)
  local ranges = fuzzy(text, options):ranges(item)
  for i = #ranges, 1, -1 do
    local first, last = ranges[i][1], ranges[i][2]
    item = item:sub(1, first - 1) .. "[" .. item:sub(first, last) .. "]" .. item:sub(last + 1)
  end
  return item
end

describe("a fuzzy query", function()
  local operators = { operators = true }

  it("matches each term's keys in order, and the terms in any order", function()
    matches("netcore", { "net/core.c" }, { "core/net.c", "" })
    matches("schema billing", { "billing/schema.sql" }, { "auth/schema.sql" })
    matches("\tb" .. utf8(0x3000) .. "a\n", { "ab" }, { "b" })
    matches("smorrebrod", { "Smørrebrød" })
    matches("ёж カメ", { "ЕЖ ｶﾒﾗ", "かめ и ёжик" })
    matches("'a | !b$", { "'a|!b$" }, { "a" })
  end)

  it("keeps an item while it is being typed", function()
    matches("stras", { "Straße" })
    matches("'stras", { "Straße" }, {}, operators)
    for _, typed in ipairs { "ㅅ", "사", "삭", "사고", "사과", "ㅅㄱ" } do matches(typed, { "사과" }, { "바나나" }) end
    for _, typed in ipairs { "달", "닭", "달기", "ㄷㄺ" } do matches(typed, { "닭이", "달기" }) end
    matches("ㅄㅀ", { "값싫" })
    matches("까", { "깎" }, { "각가" })
    local whole = "^sr 'ab\\ c x$ zz | ab !qq"
    for length = 1, #whole do
      if not whole:sub(1, length):find("zz? ?|? ?$") then
        matches(whole:sub(1, length), { "src/ab c.x" }, {}, operators)
      end
    end
  end)

  it("passes over a bare operator and a term with no keys", function()
    for _, bare in ipairs { "'", "^", "!", "$", "!^", "^$", "|", "| |", utf8(0x301), "!" .. utf8(0x200B) } do
      matches("a " .. bare, { "a" }, { "b" }, operators)
      matches(bare .. " a", { "a" }, { "b" }, operators)
    end
    local numbers, scores = faststr.list { "long one", "", "x" }:rank("")
    assert.same({ { 1, 2, 3 }, scores[1], scores[1] }, { numbers, scores[2], scores[3] })
    assert.same({}, fuzzy(""):ranges("x"))
  end)

  it("takes fzf's operators", function()
    matches("'abc", { "xabcx" }, { "a_bc" }, operators)
    matches("^ab", { "abx" }, { "xab", "axb" }, operators)
    matches("ab$", { "xab", "xab" .. utf8(0x301) }, { "abx" }, operators)
    matches("^ab$", { "AB" }, { "abab" }, operators)
    matches("user !spec", { "user.rb", "user_s_pec.rb" }, { "user_spec.rb" }, operators)
    matches("!^a !b$", { "ba", "" }, { "ax", "xb" }, operators)
    matches("!'ac", { "ca" }, { "abc" }, operators)
    matches("^core go$ | rb$", { "core.go", "core.rb" }, { "core.py", "x.go" }, operators)
    matches("a | !b", { "ab", "c" }, { "b" }, operators)
    matches("'a\\ b", { "a b" }, { "ab", "b a" }, operators)
  end)

  it("matches in case under smartcase, term by term, and leaves accents loose", function()
    matches("Make file", { "MakeFILE" }, { "makefile.old", "MAKEfile" }, { smartcase = true })
    matches("Ecole", { "École" }, { "école" }, { smartcase = true })
    matches("Ёж", { "Ежик" }, { "ёжик" }, { smartcase = true })
    for _, typed in ipairs { "Œ", "Œu", "Oeuvre" } do
      matches(typed, { "Œuvre", "Oeuvre" }, { "œuvre" }, { smartcase = true })
    end
    matches("OEUVRE", { "ŒUVRE" }, { "Œuvre" }, { smartcase = true })
    matches("Za", { utf8(0x1D419, 0x1D41A), utf8(0x1D689, 0x1D68A) }, { utf8(0x1D433, 0x1D41A) }, { smartcase = true })
    matches("Make", { "makefile" })
  end)

  it("leaves out one key in four with typos, but not under an operator", function()
    matches("abc", {}, { "ab" }, { typos = 2 })
    matches("abcdefg", { "abcdef", "bcdefg", "abcxefg" }, { "abcde" }, { typos = 2 })
    matches("abcdefgh", { "abcdef" }, { "abcde" }, { typos = 2 })
    matches("abcdefgh", { "abcdefg" }, { "abcdef" }, { typos = 1 })
    matches("'abcd", {}, { "abc" }, { typos = 1, operators = true })
  end)

  it("knows swapped keys wherever they lie in the item", function()
    local query = faststr.fuzzy("recieve", { paths = true, typos = 1 })
    for length = 50, 140 do
      local folder = ("d"):rep(length) .. "/"
      support.agree(query:score(folder .. "Receive.java") > query:score(folder .. "RecipeViewer.java"), true, length)
    end
  end)

  it("matches an ill-formed byte only with itself", function()
    matches("\195", { "a\195b" }, { "é", "\196", utf8(0xFFFD) })
    matches("\169", { "\169" }, { "é", "©" })
  end)

  it("gives the ranges of the best alignment, joined, and of whole letters", function()
    assert.equal("src/[net]/[co]re.c", marked("netco", "src/net/core.c", { paths = true }))
    assert.equal("Öko [Öl]", marked("öl", "Öko Öl"))
    assert.equal("[ab]", marked("b a", "ab"))
    assert.equal("[Straß]e", marked("stras", "Straße"))
    assert.equal("[cafe" .. utf8(0x301) .. "]s", marked("cafe", "cafe" .. utf8(0x301) .. "s"))
    assert.equal("[" .. utf8(0x304B, 0x3099) .. "]ら", marked("か", utf8(0x304B, 0x3099) .. "ら"))
    assert.equal("[ﾊﾞ]ｽ", marked("は", "ﾊﾞｽ"))
    local decomposed = utf8(0x1109, 0x1161, 0x11A8)
    assert.equal("[" .. decomposed .. "]", marked("ㄱ", decomposed))
    assert.equal("[사" .. utf8(0x11A8) .. "]", marked("ㅅ", "사" .. utf8(0x11A8)))
    assert.equal("a [side] [by] [side]", marked("side by side", "a side by side"))
    assert.equal("on [con]sole [config]", marked("con config", "on console config"))
    assert.equal("pip show [p]e[ndas]", marked("pandas", "pip show pendas", { typos = 1 }))
    assert.equal("[user].rb", marked("user !spec", "user.rb", operators))
    assert.is_nil(fuzzy("x"):ranges("abc"))
  end)

  it("finds the best place in a long item, in linear time", function()
    local filler = ("nine eels do lie "):rep(support.stress_size(20000))
    assert.same({ { #filler + 1, #filler + 6 } }, fuzzy("needle"):ranges(filler .. "needle é" .. filler))
    local stretch = support.stress_size(400)
    local item = (("a"):rep(stretch) .. ("b"):rep(stretch)):rep(256)
    assert.is_true(#fuzzy(("ab"):rep(256)):ranges(item) >= 256)
  end)

  it("names what is wrong with a call", function()
    assert.matches("more than 512 keys", error_of(fuzzy, ("a"):rep(513)))
    assert.matches("more than 512 keys", error_of(fuzzy, ("ß"):rep(257)))
    assert.is_number(fuzzy(("a "):rep(256)):score("a"))
    assert.matches("'smartCase' is no option", error_of(fuzzy, "a", { smartCase = true }))
    assert.matches("'limit' is no option", error_of(fuzzy, "a", { limit = 1 }))
    assert.matches("'paths' must be true or false", error_of(fuzzy, "a", { paths = "no" }))
    for _, typos in ipairs { 3, -1, 0.5, "1", true, 0 / 0 } do
      assert.matches("'typos' must be 0, 1 or 2", error_of(fuzzy, "a", { typos = typos }))
    end
    local query = fuzzy("a")
    assert.matches("string expected, got number", error_of(query.score, query, 1))
    for _ = 1, 300 do -- until LuaJIT has compiled it
      agree(error_of(query.score, faststr.finder("a"), "a"):match("faststr.fuzzy expected"), "faststr.fuzzy expected")
    end
  end)
end)
