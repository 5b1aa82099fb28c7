-- How the options loose, same and skip are read, and what is refused. loose_spec.lua has what they match.
local faststr = require "faststr"
local support = require "spec.support.common"
local agree, error_of, u = support.agree, support.error_of, support.utf8
local loose = require "spec.support.loose"
local bracketed, constructors, finds = loose.bracketed, loose.constructors, loose.finds

local ACUTE, ZERO_WIDTH_SPACE, BLESSING = u(0x301), u(0x200B), u(0xFDFA)
local LOOSE = { loose = true }

describe("the options loose, same and skip", function()
  -- A finder and a dictionary must both give the message, or one of the two messages.
  local function refused(options, message, other_message)
    for _, prepare in ipairs(constructors) do
      local actual = error_of(prepare, "a", options)
      assert.matches("bad argument #2", actual)
      assert.matches(actual:find(message, 1, true) and message or other_message or message, actual, 1, true)
    end
  end

  local function characters(first, count)
    local list = {}
    for i = 1, count do list[i] = u(first + i - 1) end
    return table.concat(list)
  end

  it("are off when false or empty", function()
    for _, options in ipairs { { loose = false, same = false, skip = false }, { same = {}, skip = "" },
      { same = { "" } } } do
      finds("a", "A ａ [a]", options)
      assert.same({ 2, 2 }, { faststr.finder("\182", options):index("ж") }) -- so the search is by bytes
    end
  end)

  it("refuse a value of the wrong type", function()
    refused({ loose = "yes" }, [['loose' must be true or false, not "yes"]])
    refused({ same = "a4" }, [['same' must be a list of strings, not "a4"]])
    refused({ same = true }, "'same' must be a list of strings, not a boolean")
    refused({ same = { a = "4" } }, "'same' must be a list of strings, such as")
    refused({ same = { "a4", o = "0" } }, "'same' must be a list of strings, such as")
    refused({ same = { "a4", nil, "o0" } }, "group 2 of 'same' is not a string, but nil")
    refused({ same = { [0] = "a4" } }, "group 1 of 'same' is not a string, but nil")
    refused({ same = { "a4", 10 } }, "group 2 of 'same' is not a string, but number")
    refused({ same = { { "a", "4" } } }, "group 1 of 'same' is not a string, but table")
    refused({ skip = true }, "'skip' must be a string, not a boolean")
    refused({ skip = 0 }, "'skip' must be a string, not a number")
    refused({ skip = { " " } }, "'skip' must be a string, not a table")
    refused({ lose = true }, "the options are 'nocase', 'noaccent', 'word', 'loose', 'same' and 'skip'")
  end)

  it("name a stray byte", function()
    refused({ same = { "a4", "o\255" } }, "must be valid UTF-8, but have the byte 0xFF")
    refused({ same = { "a\208", "\182" } }, "the byte 0xD0")
    refused({ skip = ".\128", loose = true }, "the byte 0x80")
    refused({ skip = support.hex "ED A0 80" }, "the byte 0xED")
  end)

  it("name a character that counts as several", function()
    refused({ same = { "bß" }, loose = true }, [["ß" (U+00DF) counts as several characters]])
    refused({ skip = ".…", loose = true }, [["…" (U+2026) counts as several characters]])
    refused({ same = { "🄐a" }, loose = true }, [["🄐" (U+1F110) counts as several characters]])
    finds("bc", "[ß…c]", { same = { "bß" }, skip = "…", nocase = "unicode" })
  end)

  it("name a character in same that is dropped", function()
    refused({ same = { "a" .. ZERO_WIDTH_SPACE }, loose = true }, '"' .. ZERO_WIDTH_SPACE .. '" (U+200B) is ignored')
    refused({ same = { ACUTE .. "a" }, noaccent = true }, "(U+0301) is ignored by the other options")
    finds("a b", "[a" .. ZERO_WIDTH_SPACE .. "b]", { same = { " " .. ZERO_WIDTH_SPACE } })
  end)

  it("name a character that is in two groups, or in both options", function()
    refused({ same = { "i1", "l1" } }, [["1" (U+0031) is in two groups of 'same']])
    refused({ same = { "a4", "a@" } }, [["a" (U+0061) is in two groups of 'same']])
    refused({ same = { "i!" }, skip = ".!" }, [["!" (U+0021) is in both 'same' and 'skip']])
    refused({ same = { "a\0" }, skip = "\0" }, "(U+0000) is in both")
  end)

  it("judge that by what the other options make of it", function()
    refused({ same = { "a4", "@A" }, nocase = true }, "(U+0041) is in two groups", "(U+0061) is in two groups")
    refused({ same = { "o." }, skip = "．", loose = true }, "(U+FF0E) is in both", "(U+002E) is in both")
    finds("aA", "[4@] @4", { same = { "a4", "@A" } })
  end)

  it("name both characters, when the other options make two equal", function()
    local cause = ", since the other options make it equal to "
    refused({ same = { "uи", "iй" }, loose = true },
      [["й" (U+0439) is in two groups of 'same']] .. cause .. [["и" (U+0438)]])
    refused({ same = { "oX" }, skip = "x", nocase = true },
      [["x" (U+0078) is in both 'same' and 'skip']] .. cause .. [["X" (U+0058)]])
    refused({ same = { "i1", "l1" }, loose = true }, "is in two groups of 'same')")
  end)

  it("name an accent that would bring in every space, unless a space is listed with it", function()
    refused({ skip = "´", loose = true }, [["´" (U+00B4) counts as a space under 'loose']])
    refused({ skip = ".‾¨", loose = true }, [["‾" (U+203E) counts as a space]])
    refused({ same = { "'´" }, skip = " ", loose = true }, [["´" (U+00B4) counts as a space]])
    finds("darn", "[d´a rn]", { skip = "´ ", loose = true })
    finds("darn", "[d´arn] cheddar note", { skip = "´", nocase = "unicode", noaccent = true })
  end)

  it("take 4,096 characters together, and no more", function()
    local group, skipped = characters(0x4E00, 2048), characters(0x6000, 2048)
    finds(u(0x4E00, 0x4E01), bracketed(u(0x55FF, 0x6000, 0x67FF, 0x5000)) .. u(0x5600, 0x4E00),
      { same = { group }, skip = skipped })
    refused({ same = { group }, skip = skipped .. "." }, "'same' and 'skip' have more than 4096 characters together")
    refused({ same = { group, skipped, "a" } }, "more than 4096 characters")
  end)

  it("refuse a needle or a list that decomposes into too much", function()
    local needle = BLESSING:rep(math.floor(2 ^ 26 / 18) + 1)
    assert.matches("#1 .*needle is over 64 MiB, as it is or once decomposed", error_of(faststr.finder, needle, LOOSE))
    assert.matches("#1 .*64 MiB of them, as they are or once decomposed",
      error_of(faststr.dictionary, { needle }, LOOSE))
  end)

  it("are refused in the wrong place", function()
    local function misplaced(...) assert.matches("no options go here", error_of(...)) end
    for _ = 1, jit and 150 or 1 do misplaced(faststr.contains, "Łódź", "lodz", LOOSE) end
    misplaced(faststr.index, "Łódź", "lodz", LOOSE)
    misplaced(faststr.finder, "lodz", nil, LOOSE)
    misplaced(faststr.dictionary, { "darn", loose = true })
    misplaced(faststr.dictionary, { "darn", same = { "a4" } })
    misplaced(faststr.dictionary, { "darn", skip = "." })
    for _, prepare in ipairs(constructors) do
      local searcher = prepare("a")
      misplaced(searcher.contains, searcher, "a", LOOSE)
      misplaced(searcher.replace, searcher, "a", LOOSE)
    end
  end)

  it("are not seen in a record that only shares their names", function()
    for _, record in ipairs { { "b", skip = true, same = false }, { "b", skip = "hop", same = { "equal" } },
      { "b", skip = 2, loose = "tight" } } do
      assert.is_true(faststr.contains("abc", "b", record))
      for _, prepare in ipairs(constructors) do assert.same({ "b", 1 }, { prepare("a"):replace("a", record) }) end
    end
    assert.equal(2, faststr.dictionary({ "skip", "same", skip = true, same = 2 }):count("same skip"))
  end)

  it("are copied", function()
    for _, prepare in ipairs(constructors) do
      local options = { same = { "a" .. ("4"):rep(99) }, skip = ("."):rep(99) }
      local searcher = prepare("darn", options)
      options.same[1], options.skip = nil, nil
      collectgarbage()
      prepare("other", { same = { ("x"):rep(100) }, skip = ("y"):rep(99) })
      assert.equal(1, searcher:count("d.4rn"))
    end
  end)

  it("keep no memory when they are refused", function()
    local options = { same = { characters(0x4E00, 2000), u(0x4E00) } }
    local function kilobytes_after(rounds)
      for _ = 1, rounds do refused(options, "is in two groups") end
      collectgarbage()
      collectgarbage()
      return collectgarbage("count")
    end
    local before = kilobytes_after(10)
    assert.is_true(kilobytes_after(100) - before < 200) -- the JIT's traces count too
  end)

  it("may be changed by a finaliser while they are read", function()
    local options, changes, is_running = { loose = true, same = {} }, 0, true
    -- Each change means the same, in new strings, so that the old ones can be freed.
    local function change()
      if not is_running then return end
      changes = changes + 1
      options.same[1], options.same[2] = "a" .. ("4"):rep(50 + changes % 500), "n" .. ("9"):rep(50 + changes % 500)
      options.same, options.skip = { options.same[1], options.same[2] }, ("."):rep(50 + changes % 500)
      support.on_collection(change)
    end
    change()
    local pause = collectgarbage("setpause", 100)
    local mode = _VERSION >= "Lua 5.4" and collectgarbage("incremental") -- the other has no pause
    collectgarbage() -- the pause counts from the end of a cycle
    finally(function()
      is_running = false
      collectgarbage("setpause", pause)
      if mode then collectgarbage(mode) end
    end)
    local rounds = 0
    while changes < 2 + support.share_of(4) do
      for _, prepare in ipairs(constructors) do agree(prepare("darn", options):count("d.4.r.9"), 1, changes) end
      rounds = rounds + 1
      assert(rounds < 100000, "the finaliser never runs")
    end
  end)
end)
