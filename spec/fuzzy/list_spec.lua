local faststr = require "faststr"
local support = require "spec.support.common"
local list, agree, error_of = faststr.list, support.agree, support.error_of

describe("a fuzzy list", function()
  it("ranks, limits and grows", function()
    local files = list({ "src/net/core.c", "docs/Network.md", "core/net.c" }, { paths = true })
    local numbers, scores, total = files:rank("net", { limit = 2 })
    assert.same({ { 3, 2 }, 2, 3 }, { numbers, #scores, total })
    files:add { "net" }
    assert.same({ 4, { 4, 3, 2, 1 } }, { #files, (files:rank("net", { limit = math.huge })) })
    assert.same({ {}, {}, 4 }, { files:rank("net", { limit = 0 }) })
    assert.same({ 1, 2 }, (files:rank("net", { sort = false, limit = 2 })))
    assert.same({ {}, {}, 0 }, { list {}:rank("") })
  end)

  it("adds boosts to the scores, and brings in no item that does not match", function()
    local words = list { "ab", "a_long_b", "c" }
    local _, plain = words:rank("ab")
    assert.same({ { 2, 1 }, { plain[2] + 2 ^ 40, plain[1] - 1 }, 2 },
      { words:rank("ab", { boost = { -1, 2 ^ 40, 2 ^ 50 } }) })
  end)

  it("gives what sorting by a prepared query's score gives, on words and paths", function()
    local random = support.random()
    local pieces = { "net", "core", "Core", "co", "/", "/", "_", ".c", "e", "сеть", "網", "HTTP", "2", "test", " " }
    for _ = 1, support.share_of(20) do
      local items = {}
      for i = 1, 300 do items[i] = random.text(pieces, random.int(0, random.pick { 4, 12, 40 })) end
      local all = list(items)
      for _ = 1, 10 do
        local text = random.text(pieces, random.int(1, 3))
        local query = faststr.fuzzy(text, { paths = random.int(0, 1) == 1, typos = random.int(0, 2) })
        local expected, score_of = {}, {}
        for i, item in ipairs(items) do
          score_of[i] = query:score(item)
          expected[#expected + 1] = score_of[i] and i
        end
        table.sort(expected, function(a, b)
          return score_of[a] > score_of[b] or score_of[a] == score_of[b] and a < b
        end)
        local limit = random.pick { 1, 3, 20, 300 }
        local numbers, scores, total = all:rank(query, { limit = limit })
        agree({ #numbers, total }, { math.min(limit, #expected), #expected }, text)
        for i, number in ipairs(numbers) do agree({ number, scores[i] }, { expected[i], score_of[number] }, text) end
      end
    end
  end)

  -- The score is no promise to users, so a change of the model may change these. A change of backend may not.
  it("has the same scores on every backend", function()
    local items = { "src/net/core.c", ("Some/deep_Folder2/"):rep(4) .. "HTTPNetCore.h", "сеть/Ñetwork 網 co.txt" }
    assert.same({ { 2, 3, 1 }, { 5743, 5720, 5664 }, 3 }, { list(items, { paths = true }):rank("netco") })
  end)

  it("is as it was after an add that fails", function()
    local words = list { "one" }
    assert.matches("item 2 is not a string, but number", error_of(words.add, words, { "two", 3 }))
    assert.matches("item 2 is not a string, but nil", error_of(words.add, words, { "two", nil, "four" }))
    assert.matches("item 2 is not a string, but nil", error_of(words.add, words, { "two", [9] = "nine" }))
    assert.matches("item 2 is not a string, but nil", error_of(words.add, words, support.pack("two", nil)))
    assert.matches("a list of strings is wanted", error_of(words.add, words, { "two", paths = true }))
    assert.matches("table expected", error_of(words.add, words, "two"))
    assert.same({ 1, {} }, { #words, (words:rank("two")) })
    words:add(support.pack("two"))
    assert.same({ 2 }, (words:rank("two")))
  end)

  it("refuses a call from a hook while it is being added to", function()
    local words, refusal = list {}, nil
    debug.sethook(function()
      local is_done, why = pcall(words.rank, words, "a")
      refusal = refusal or not is_done and why
    end, "c")
    words:add { "a" }
    debug.sethook()
    assert.matches("the list is being added to", refusal)
    assert.same({ 1 }, (words:rank("a")))
  end)

  it("keeps its items without the caller's table, and lets the collector know its size", function()
    local items = {}
    for i = 1, 5000 do items[i] = ("folder/name%05d.txt"):format(i) end
    local function bytes_in_use()
      for _ = 1, 20 do collectgarbage() end -- each cycle may halve one of Lua's own buffers
      return collectgarbage("count") * 1024
    end
    local before = bytes_in_use()
    local files = list(items)
    local bytes_each = (bytes_in_use() - before) / #items
    assert.is_true(bytes_each > #items[1] and bytes_each <= 2.5 * #items[1] + 32, bytes_each)
    for i = 1, #items do items[i] = nil end
    collectgarbage()
    assert.equal(4321, files:rank("name04321")[1])
  end)

  it("names a bad option", function()
    local words = list { "a" }
    for problem, options in pairs {
      ["'limit' must be"] = { limit = -1 }, ["'limit' must be a whole"] = { limit = 1.5 },
      ["'paths' is no option"] = { paths = true }, ["'sort' must be"] = { sort = "no" },
      ["'boost' must be a table"] = { boost = 1 }, ["not the number of an item"] = { boost = { [2] = 1 } },
      ["'boost' has a key"] = { boost = { a = 1 } }, ["'boost' of item 1"] = { boost = { 0.5 } },
      ["'boost' of item 1 must be"] = { boost = { 2 ^ 53 } },
    } do
      assert.matches(problem, error_of(words.rank, words, "a", options))
    end
    assert.matches("'typos' is no option here; a prepared query",
      error_of(words.rank, words, faststr.fuzzy("a"), { typos = 1 }))
    assert.matches("string or faststr.fuzzy expected", error_of(words.rank, words, words))
    assert.matches("more than 512 keys", error_of(words.rank, words, ("a"):rep(600)))
    assert.matches("'typos' is no option", error_of(list, {}, { typos = 1 }))
  end)
end)
