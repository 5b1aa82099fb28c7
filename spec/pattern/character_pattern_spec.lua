local faststr = require "faststr"
local support = require "spec.support.common"
local patterns = require "spec.support.patterns"
local stand_ins = require "spec.support.stand_ins"
local utf8, nocase, u = faststr.utf8, faststr.utf8.nocase, support.utf8

-- Asserts the results of a call, with and without a plan. An iterator's are one list.
local function gives(expected, f, ...)
  local inputs = support.pack(...)
  patterns.with_and_without_plan(function(actual)
    support.agree(type(actual[2]) == "table" and actual[2] or { support.unpack(actual, 2, actual.n) }, expected, inputs)
  end, f, ...)
end

describe("patterns over characters", function()
  local rounds = tonumber(os.getenv("FASTSTR_ROUNDS") or "") or support.share_of(1200)

  it("do what people have asked for", function()
    gives({ "städte/köln" }, utf8.match, "see #städte/köln!", "#([%w_/]+)")
    gives({ "کتاب" .. u(0x200C) .. "خانه" }, utf8.match, "#کتاب" .. u(0x200C) .. "خانه", "#(%w+)")
    gives({ "a", "b" }, utf8.gmatch, "a" .. u(0x200D) .. "b", "%a+")
    gives({ "ζωη", 1 }, utf8.gsub, "ζω·η", "[·↑]", "")
    gives({ 1, 12 }, nocase.find, "End Titles 2", "^end titles %d")
    gives({ "हिन्दी", "में" }, utf8.gmatch, "हिन्दी में", "%a+")
    gives({ "«a «б» c»" }, utf8.match, "« «a «б» c»", "%b«»")
    gives({ "<北京>，<上海>", 2 }, utf8.gsub, "北京，上海", "[一-龥]+", "<%0>")
    gives({ "42" }, utf8.gmatch, "٤٢ ４２ 42", "%d+")
  end)

  local on_5_4 = _VERSION >= "Lua 5.4" and it or pending
  local skipped = on_5_4 == pending and ": skipped, as this is " .. _VERSION or ""
  on_5_4("agree with Lua 5.4's string on ASCII, errors and all" .. skipped, function()
    local random = support.random()
    local function ascii(text) return (text:gsub("[\128-\255]", "~")) end
    for _ = 1, rounds do
      local pattern, repeats = patterns.random_pattern(random, 5)
      local subject = ascii(patterns.random_subject(random, ({ 300, 200, 90, 40 })[repeats + 1] or 16))
      local init = random.int(1, 3) == 1 and random.int(-#subject - 2, #subject + 2) or nil
      for _, name in ipairs { "find", "match", "gmatch" } do
        patterns.utf8_like_string(name, subject, ascii(pattern), init)
      end
      patterns.utf8_like_string("gsub", subject, ascii(pattern), patterns.random_replacement(random), init)
    end
  end)

  local classes = {
    "h", "h", "H", "i", "j", "J", "k", "m", "o", "q", "e", " ", "<", "&", "~", "\255", "\254", "%<", ".", ".",
    "%a", "%w", "%s", "%p", "%c", "%d", "%A", "%W", "%S", "%D", "[h-i]", "[M-N]", "[^h-i]", "[hjk]", "[^ ]",
    "[^&]", "[%w_]", "[^%s%p]", "[%a#]", "[^\255]", "[h\254]", "[eo]", "[^%D]", "[%Wk]", "hi", "h e",
  }
  local cased_classes = { "%l", "%u", "%L", "[%u1]", "[^%l]", "%bhi" }
  local others = { "()", "%b<>", "%b&&", "%b(~", "%b\254>", "%f[%w]", "%f[%W]", "%f[h-i]", "%f[^ ]", "%1" }
  local pieces = {
    "h", "H", "i", "I", "j", "J", "k", "K", "m", "N", "o", "O", "q", "Q", "e", "E", "1", " ", " ", "\v", "_", "<",
    ">", "(", "#", "&", "~", "\1", "\200", "\254", "\255", "hi", "h e",
  }

  local row_lengths = { [""] = { 1, 1, 1, 1, 1, 1, 2, 5, 9, 33 }, ["?"] = { 1, 1, 2, 3 } }

  local function check_generated(any_case)
    local random, checked = support.random(), 0
    for _ = 1, rounds do
      local parts, repeats = {}, 0
      for i = 1, random.pick { 1, 1, 2, 2, 3, 4, 6 } do
        local roll = random.int(1, 10)
        local item = random.pick(roll == 1 and others or roll == 2 and not any_case and cased_classes or classes)
        local quantifier = roll > 1 and random.pick { "", "", "", "+", "+", "*", "-", "?", "?" } or ""
        repeats = repeats + #quantifier
        item = (item .. quantifier):rep(random.pick(row_lengths[quantifier] or { 1 }))
        parts[i] = random.int(1, 5) == 1 and "(" .. item .. ")" or item
      end
      local pattern = random.pick { "", "", "", "", "^" } .. table.concat(parts) .. random.pick { "", "", "", "", "$" }
      local common = { random.pick(pieces), random.pick(pieces), random.pick(pieces) }
      local longest = ({ 70, 60, 25, 8 })[repeats + 1] or 4 -- the oracle's time is a power of the length
      local subject = random.text(common, random.int(0, longest)) .. random.text(pieces, random.int(0, longest))
        .. random.pick(pieces):rep(random.int(0, longest)) .. random.text(common, random.int(0, longest))
      local init = random.int(1, 3) == 1 and random.int(1, #subject + 1) or nil
      if stand_ins.check(subject, pattern, any_case, init) then checked = checked + 1 end
    end
    assert.is_true(checked > 0.9 * rounds) -- the others refer to a capture that they lack
  end

  it("agree with string on stand-ins", function() check_generated(false) end)
  it("agree with string on stand-ins, in any case", function() check_generated(true) end)

  it("agree with string where they must remember failures", function()
    local random = support.random()
    local parts = { "h*", "h+", "h-", "h?h?", ".-", ".*", "[hk]*", "(h*)", "()", "%b<>", "%f[k]", "h", "[k<]" }
    for _ = 1, rounds / 8 do
      local pattern = random.text(parts, random.int(3, 5)) .. random.pick { "[km]", "%f[m]", "%f[>]", "%d", "$", "" }
      assert(stand_ins.check(random.text({ "h", "hhhh", "hhhhhh", "k", "<", "<<", ">" }, random.int(3, 9)), pattern))
    end
    assert(stand_ins.check(("<"):rep(300) .. "h<k>\254>" .. ("<<&>"):rep(40), "%b<>"))
  end)

  it("count positions in bytes, and move an init out of a character", function()
    gives({ 2, 3, 2, 4 }, utf8.find, "aж中", "().()", 2)
    for _, init in ipairs { 3, 4, -3, -4 } do
      gives({ 4, 6 }, utf8.find, "aж中", ".", init)
      gives({ 4, 7 }, utf8.gmatch, "aж中", "()", init)
      gives({ 4, 3 }, nocase.find, "aж中", "", init)
    end
    gives({ 7 }, utf8.match, "aж中", "()", -1)
    gives({}, utf8.find, "aж中", "", 8)
    gives({}, utf8.gmatch, "aж中", "", support.maxinteger)
    gives({ "-a-ж-中-", 4 }, utf8.gsub, "aж中", "", "-")
  end)

  it("take an ill-formed byte for a character of no class that equals only itself", function()
    local cut, surrogate, overlong = ("中"):sub(1, 2), "\237\160\128", "\192\128"
    gives({ "....ж.....", 9 }, utf8.gsub, cut .. cut .. "ж" .. surrogate .. overlong, "%A", ".")
    gives({}, utf8.find, cut .. surrogate, "[%a%c%d%g%l%p%s%u%w%x]")
    for _, library in ipairs { utf8, nocase } do
      gives({ 4, 5 }, library.find, "中" .. cut, cut)
      gives({ 4, 5 }, library.find, "中" .. cut, cut, 1, true)
      gives({ 3, 3 }, library.find, "ж\182", "[\128-\255]")
      gives({}, library.match, cut .. " 中", "^(.+) %1")
      gives({}, library.find, "ж", "\208%\182")
    end
    -- Each has as many continuations as its first byte calls for.
    for _, bytes in ipairs { "\224\128\128", "\193\191", surrogate, "\240\128\128\128", "\244\144\128\128" } do
      gives({ ("."):rep(#bytes + 2), #bytes + 2 }, utf8.gsub, "ж" .. bytes .. "ж", ".", ".")
    end
    gives({}, nocase.find, "\233", "[\201é]")
  end)

  it("fold literals, sets and references, but neither classes nor %b", function()
    local kelvin, long_s = u(0x212A), u(0x17F)
    gives({ "-- --", 4 }, nocase.gsub, kelvin .. long_s .. " Ks", "[j-t]", "-")
    gives({ "ΟΔΟΣ", "οδος", "οδοσ" }, nocase.gmatch, "ΟΔΟΣ οδος οδοσ", "οδος")
    gives({ 1, 5, "k" }, nocase.find, "k " .. kelvin, "(%l) %1")
    gives({ "a" }, nocase.match, "aBA", "(%l)%u*%1")
    gives({ "Жж" }, nocase.match, "жЖж", "%u%l")
    gives({ "ж" }, nocase.match, "Яяж", "[^я%u]")
    gives({ 1, 3 }, nocase.find, u(0x1E9E), "ß")
    gives({}, nocase.find, "SS", "ß+")
    gives({}, nocase.find, "ЖЯ", "%bжя")
    gives({ 2, 4 }, nocase.find, "xЖ.", "ж.", 1, true)
  end)

  it("have Lua 5.4's rules and messages on every host", function()
    gives({ "-", 1 }, utf8.gsub, "жж", "ж*", "-")
    gives({ 3, 5 }, utf8.find, "ж\0я", "\0%g")
    gives({ "жж", 0 }, utf8.gsub, "жж", "ж", "", -1)
    for pattern, message in pairs {
      ["ж%"] = "malformed pattern (ends with '%')", ["[ж"] = "malformed pattern (missing ']')",
      ["%bж"] = "malformed pattern (missing arguments to '%b')", ["%fж"] = "missing '[' after '%f' in pattern",
      [".)"] = "invalid pattern capture", ["(ж"] = "unfinished capture", ["(ж)%2"] = "invalid capture index %2",
      [("()"):rep(33)] = "too many captures",
    } do
      gives({ message }, utf8.find, ("ж"):rep(300), pattern)
      gives({ message }, nocase.match, ("Ж"):rep(300), pattern)
    end
    gives({ "invalid use of '%' in replacement string" }, utf8.gsub, "ж", ".", "%ж")
    gives({ "invalid capture index %2" }, nocase.gsub, "ж", ".", "%2")
    assert.matches("table expected, got nil", support.error_of(utf8.gsub, "ж", ".", nil))
    assert.matches("no integer representation", support.error_of(utf8.find, "ж", ".", 1.5))
  end)

  it("refuse a table of options, which would otherwise be ignored", function()
    for _, call in ipairs { { utf8.find }, { utf8.find, 1 }, { utf8.match, 1 }, { utf8.gmatch }, { utf8.gsub, "" } } do
      call[#call + 1] = { nocase = true }
      assert.matches("options", support.error_of(call[1], "Ж", "ж", support.unpack(call, 2)))
    end
  end)

  it("keep the plans of one string's three modes apart", function()
    local pattern = "^.k"
    for _ = 1, 3 do
      gives({}, faststr.match, "жk", pattern)
      gives({ "жk" }, utf8.match, "жk", pattern)
      gives({}, utf8.match, "жK", pattern)
      gives({ "жK" }, nocase.match, "жK", pattern)
      gives({ "^жK" }, nocase.gmatch, "жK^жK", pattern)
    end
  end)

  it("tell apart ranges that share a first byte", function()
    gives({ "丁佁" }, utf8.match, "丁丁佁", "[丁-丟][佁-佟]")
    gives({ u(0x4010) }, utf8.gmatch, "中" .. u(0x4010, 0x4011), "[" .. u(0x4000) .. "-" .. u(0x4010) .. "]")
  end)

  it("have room in a plan for every class, and make a named one only once", function()
    for _, letter in ipairs { "k", "%S", "ж", "[ж]", "\255" } do
      local text = (({ ["%S"] = "я", ["[ж]"] = "Ж" })[letter] or letter) .. ("x"):rep(17)
      gives({ text:rep(12) }, nocase.match, text:rep(12), (letter .. ("x"):rep(17)):rep(12))
    end
    local limit, pattern = faststr.maxsteps(1), ("%a%d."):rep(200)
    finally(function() faststr.maxsteps(limit) end)
    assert.is_true(support.allocated_by(function() pcall(utf8.match, "a1", pattern) end) < 150)
  end)

  it("take a set of thousands of characters", function()
    local odd, all = {}, {}
    for i = 1, 3000 do odd[i], all[i] = u(0x9000 - 2 * i + 1), u(0x9000 - i) end
    assert.equal(1500, select(2, nocase.gsub(table.concat(all), "[" .. table.concat(odd) .. "]", "")))
  end)

  it("stay within the time bound, and stop at maxsteps", function()
    local subject = ("ж"):rep(20000)
    local limit = faststr.maxsteps(3e6)
    finally(function() faststr.maxsteps(limit) end)
    assert.is_nil(nocase.find(subject, "Ж*.%a*.ж*%f[я]"))
    faststr.maxsteps(1000)
    for _, pattern in ipairs { "(ж*)(ж*)%1%2%f[я]", "%u", "%l", "%l%u" } do
      assert.matches("step limit exceeded", support.error_of(utf8.gsub, subject, pattern, ""))
    end
  end)

  it("are left out of install", function()
    local before = { _G.utf8 and _G.utf8.find, utf8.find }
    faststr.install()
    finally(faststr.uninstall)
    assert.same(before, { _G.utf8 and _G.utf8.find, faststr.utf8.find })
    assert.same({ 1, 1 }, { ("ж"):find(".") })
  end)
end)
