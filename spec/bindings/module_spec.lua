local faststr = require "faststr"
local support = require "spec.support.common"

describe("the module", function()
  local expected = os.getenv("FASTSTR_EXPECT") or os.getenv("FASTSTR_BACKEND")
  if expected then
    it("runs on the " .. expected .. " backend", function()
      assert.equal(expected, faststr.backend)
    end)
  else
    pending("runs on the backend that was asked for: skipped, as FASTSTR_BACKEND is not set")
  end

  it("has a version", function()
    assert.matches("^faststr %d+%.%d+%.%d+$", faststr._VERSION)
  end)

  it("changes no global when it is required", function()
    local function snapshot()
      local copy = {}
      for _, t in ipairs { _G, string, getmetatable("") } do
        for key, value in pairs(t) do copy[tostring(t) .. tostring(key)] = tostring(value) end
      end
      return copy
    end
    local before = snapshot()
    package.loaded.faststr = nil
    local again = require "faststr"
    package.loaded.faststr = faststr
    assert.not_equal(faststr, again)
    assert.same(before, snapshot())
  end)

  it("stands in for string", function()
    for name in pairs(string) do assert.is_function(faststr[name], name) end
    assert.equal(string.dump, faststr.dump)
    assert.equal("b", faststr.sub("abc", 2, 2))
    assert.same({ 2, 3 }, { faststr.find("a12", "%d+") })
  end)

  -- Good arguments for each call.
  local calls = {
    index = { "a", "a", 1, 1 }, rindex = { "a", "a", 1, 1 }, count = { "a", "a", 1, 1 },
    gindex = { "a", "a" }, contains = { "a", "a" }, startswith = { "a", "a" }, endswith = { "a", "a" },
    finder = { "a", {} }, replace = { "a", "a", "a", 1 }, split = { "a", "a", 1 }, gsplit = { "a", "a" },
    lines = { "a" }, trim = { "a", "a" }, ltrim = { "a", "a" }, rtrim = { "a", "a" },
    indexany = { "a", "a", 1, 1 }, rindexany = { "a", "a", 1, 1 }, span = { "a", "a", 1 },
    strlen = { "a", 1 }, mismatch = { "a", "a" }, isascii = { "a" }, lower = { "a" }, upper = { "a" },
    equal = { "a", "a" }, len = { "a", 1, 1 }, valid = { "a" }, truncate = { "a", 1 },
    fold = { "a" }, repair = { "a", "a" }, sub = { "a", 1, 1 },
  }

  local function each_argument(visit)
    for name, good in pairs(calls) do
      for _, library in ipairs { faststr, faststr.nocase, faststr.utf8, faststr.utf8.nocase } do
        local f = library[name]
        for n = 1, f and f ~= string.len and f ~= string.sub and #good or 0 do
          local function call_with(value)
            local arguments = { support.unpack(good) }
            arguments[n] = value
            return support.error_of(f, support.unpack(arguments, 1, #good))
          end
          visit(n, type(good[n]), call_with)
        end
      end
    end
  end

  it("names the argument that has the wrong type", function()
    each_argument(function(n, expected_type, call_with)
      assert.matches("bad argument #" .. n .. " to '.-' %(" .. expected_type .. " expected, got boolean%)",
        call_with(true))
    end)
    assert.matches("bad argument #2 .*got no value", support.error_of(faststr.index, "a"))
  end)

  it("refuses a position that is not a whole number", function()
    each_argument(function(n, expected_type, call_with)
      for _, bad in ipairs(expected_type == "number" and { 1.5, 1 / 0, 0 / 0, 2 ^ 63 } or {}) do
        assert.matches("bad argument #" .. n .. " .*no integer representation", call_with(bad))
      end
    end)
  end)

  it("names the values of an option when one is misspelt", function()
    for _, prepare in ipairs { faststr.finder, function(word, options) faststr.dictionary({ word }, options) end } do
      assert.matches([['nocase' must be true, false or "unicode", not "Unicode"]],
        support.error_of(prepare, "é", { nocase = "Unicode" }))
      assert.matches([['word' must be true, false or "start", not "false"]],
        support.error_of(prepare, "a", { word = "false" }))
      assert.matches("'noaccent' must be true or false", support.error_of(prepare, "a", { noaccent = "unicode" }))
    end
    assert.is_true(faststr.finder("a", { nocase = 1 }):contains("A"))
  end)

  it("says where options go, when a call that takes none is given some", function()
    local finder, dictionary = faststr.finder("a"), faststr.dictionary { "a" }
    local tried = 0
    local function try(f, required, good)
      for position = required + 1, 5 do
        local arguments = { support.unpack(good, 1, math.min(#good, position - 1)) }
        arguments[position] = { nocase = true }
        for _ = 1, jit and 150 or 1 do
          assert.matches("no options go here; give them to faststr.finder or faststr.dictionary",
            support.error_of(f, support.unpack(arguments, 1, position)))
        end
        tried = tried + 1
      end
    end
    local required = { lines = 1, trim = 1, ltrim = 1, rtrim = 1, strlen = 1, isascii = 1, valid = 1, fold = 1,
      repair = 1, replace = 3 }
    for name, good in pairs(calls) do
      for _, library in ipairs { faststr, faststr.nocase, faststr.utf8, faststr.utf8.nocase } do
        local f = rawget(library, name)
        if f and name ~= "finder" and name ~= "len" and not (library == faststr and string[name]) then
          try(f, math.min(required[name] or 2, #good), good)
        end
      end
    end
    for _, object in ipairs { finder, dictionary } do
      for name, method in pairs(getmetatable(object).__index) do
        try(method, name == "replace" and 3 or 2, { object, "a", 1, 1 })
      end
    end
    assert.is_true(tried > 150)
  end)

  it("refuses options in other wrong places, and under other names", function()
    local function refuses(...) assert.matches("no options go here", support.error_of(...)) end
    refuses(faststr.dictionary, { "darn", "heck", nocase = true })
    refuses(faststr.dictionary, { "darn" }, nil, { word = true })
    refuses(faststr.finder, "b", nil, { nocase = "unicode" })
    for _, object in ipairs { faststr.finder("a"), faststr.dictionary { "a" } } do
      refuses(object.replace, object, "a", { nocase = true })
    end
    for _, name in ipairs { "ignore_case", "noCase", "icase", "wholeWord", "words", "ignoreAccents" } do
      refuses(faststr.contains, "ABC", "b", { [name] = true })
    end
  end)

  it("ignores other surplus arguments", function()
    assert.equal("über", faststr.utf8.lower("Über", "word", { word = "Über", words = 1 }))
    assert.is_true(faststr.contains("abc", ("b-"):gsub("-", "")))
    assert.is_true(faststr.dictionary({ "b" }):contains("abc", { "a list" }, { name = "a record" }))
  end)

  it("coerces numbers and numerals as string does", function()
    assert.same({ 4, 5 }, { faststr.index(12312, 12, "2") })
    assert.same({ "1", "3" }, faststr.split(123, 2, 2.0))
    assert.equal("123", faststr.trim(123))
    assert.same({ "123", 0 }, { faststr.replace(123, 4, 5) })
  end)

  it("keeps the strings of iterators and finders alive", function()
    local function fresh(piece) return piece:rep(300) end
    local finder = faststr.finder(fresh("ab"))
    local iterators = {
      faststr.gindex(fresh("xy"), fresh("xy")), faststr.finder(fresh("cd")):gindex(fresh("cd")),
      faststr.gsplit(fresh("e") .. fresh("-") .. "f", fresh("-")), faststr.lines(fresh("g") .. "\nh"),
      faststr.gindex(1234321, 3),
    }
    for round = 1, 200 do
      if round % 50 == 1 then collectgarbage() end
      fresh(tostring(round % 20) .. "!")
    end
    assert.same({ 2, 601 }, { finder:index("-" .. fresh("ab")) })
    local expected_values = { { 1, 600 }, { 1, 600 }, { fresh("e"), "f" }, { fresh("g"), "h" }, { 3, 3, 5, 5 } }
    for i, iterator in ipairs(iterators) do
      assert.same(expected_values[i], support.collect(iterator))
      assert.is_nil(iterator())
    end
  end)
end)
