-- Streams against a search of the whole text, and against a naive judge of what is undecided.
local faststr = require "faststr"
local support = require "spec.support.common"
local letters = require "spec.support.letters"
local patterns = require "spec.support.patterns"
local sets = require "spec.support.pattern_sets"
local agree = support.agree

local function describe_match(...) return "<" .. table.concat({ ... }, ",") .. ">" end

-- Each gives the size of the next chunk.
local function cuttings(random, len)
  local all = { function() return 1 end, function() return random.int(0, random.int(0, 30)) end }
  for first = 1, len - 1, 1 + math.floor(len / 12) do
    all[#all + 1] = function(at) return at == 1 and first or len end
  end
  return all
end

local function check_cuttings(random, searcher, text, ...)
  local expected, matches = searcher:replace(text, describe_match), {}
  for i, match in ipairs(sets.all(searcher, text)) do
    matches[i] = describe_match(match[1], match[2], match[3] or 1, text:sub(match[1], match[2]),
      support.unpack(match, 4, match.n))
  end
  local replacer, scanner = searcher:replacer(describe_match), searcher:scanner()
  for _, next_size in ipairs(cuttings(random, #text)) do
    local chunks, pieces, found, at = {}, {}, {}, 1
    repeat
      local size = next_size(at)
      chunks[#chunks + 1], at = text:sub(at, at + size - 1), at + size
    until at > #text
    chunks[#chunks + 1] = random.int(1, 2) == 1 and "" or nil
    for i, chunk in ipairs(chunks) do
      pieces[i] = replacer(chunk, i == #chunks)
      for _, match in ipairs(sets.all({ gindex = function() return scanner:gindex(chunk, i == #chunks) end })) do
        found[#found + 1] = describe_match(support.unpack(match, 1, match.n))
      end
    end
    agree(table.concat(pieces), expected, chunks, ...)
    agree(found, matches, chunks, ...)
  end
end

local function sweep_sets(rounds, new_pattern, pieces, options)
  local random = support.random()
  for _ = 1, support.share_of(rounds) do
    local list = {}
    for i = 1, random.pick { 1, 1, 2, 3, 8, 70 } do list[i] = new_pattern(random) end
    options.first = random.int(1, 2) == 1
    local set = faststr.patterns(list, options)
    for _, longest in ipairs { 6, #list > 8 and 20 or 80 } do
      check_cuttings(random, set, random.text(pieces, random.int(0, longest)), list, options.first)
    end
  end
end

local function made_of(parts)
  return function(random)
    local pattern = random.text(parts, random.int(1, 4))
    if random.int(1, 6) == 1 then pattern = "(" .. pattern .. ")" .. random.pick { "", "%1", ".-%1" } end
    return (random.int(1, 8) == 1 and "^" or "") .. pattern .. (random.int(1, 10) == 1 and "$" or "")
  end
end

local PARTS = { "ab", "a", "b", "format", "=", " ", "%w+", "%d*", "%a", ".-", ".", "[^\n]*", "%s?", "%f[%w]", "%f[%W]",
  "%b()", "()", "%l%l?%l?", "%d%d", "[^ ]-" }
local PIECES = { "a", "b", "ab", "AB", "form", "format", "=", " ", " ", "\n", "12", "(", ")", "é", ("x"):rep(20) }
local WIDE_PARTS = { "да", "д", "é", "日本", "k", "σ", " ", "%a+", "%u", "%l*", ".-", ".", ".?", "[а-я]+", "[^д]",
  "%f[%a]", "%f[%A]", "()", "%b«»", "[^ ]+", "\208" }
local WIDE_PIECES = { "да", "д", "ДА", "é", "É", "日本", "日", "k", "\226\132\170", "Σ", "ς", " ", " ", "«", "»", "😀",
  "\208", "\230\151", "\180" }

describe("a stream, however it is cut, has the whole text's matches", function()
  it("of finders and dictionaries, with every option", function()
    local random = support.random()
    for _ = 1, support.share_of(150) do
      local alphabet, options, words = letters.random_alphabet(random), letters.random_options(random), {}
      options = random.pick { options, options, {}, { nocase = true }, { loose = true, word = "start" },
        { skip = "-_", same = { "ks" }, word = options.word } }
      for i = 1, random.pick { 1, 2, 5, 30 } do words[i] = random.text(alphabet, random.int(1, 4)) end
      local text = random.text(alphabet, random.int(0, 40))
      local is_made, dictionary = pcall(faststr.dictionary, words, options) -- a word may have no keys
      if is_made then
        check_cuttings(random, dictionary, text, words)
        check_cuttings(random, faststr.finder(words[1], options), text, words[1])
      end
    end
  end)

  it("of patterns of any syntax", function()
    local function new_pattern(random)
      while true do
        local pattern = patterns.random_pattern(random, 4)
        if pcall(faststr.patterns, { pattern }) then return pattern end
      end
    end
    sweep_sets(100, new_pattern, { "a", "b", "c", "(", ")", "1", " ", ".", "%", "\0", "A", "\200" }, {})
  end)

  it("of patterns over bytes", function()
    sweep_sets(80, made_of(PARTS), PIECES, {})
    sweep_sets(30, made_of(PARTS), PIECES, { nocase = true })
  end)

  it("of patterns over characters", function()
    sweep_sets(60, made_of(WIDE_PARTS), WIDE_PIECES, { utf8 = true })
    sweep_sets(60, made_of(WIDE_PARTS), WIDE_PIECES, { utf8 = true, nocase = "unicode" })
  end)
end)

-- ---- Promptness ----

---Backtracks over `items`, which are pairs of a class and a quantifier.
---@return integer|"undecided"|nil after the match's end, or that it has looked past the text's
local function try(items, index, text, at)
  local item = items[index]
  if not item then return at end
  local class, quantifier = item[1], item[2]
  local function rest() return try(items, index + 1, text, at) end
  local function one_more(next_index)
    if at > #text then return "undecided" end
    return text:find("^" .. class, at) and try(items, next_index, text, at + 1)
  end
  if quantifier == "%f" then
    return at > #text and "undecided" or text:find("^%f" .. class, at) and rest()
  end
  if quantifier == "*" then return one_more(index) or rest() end
  if quantifier == "-" then return rest() or one_more(index) end
  return one_more(index + 1) or quantifier == "?" and rest() or nil
end

---How many bytes at the end of the text are undecided.
local function undecided(rules, first_wins, text)
  local at = 1
  while at <= #text do
    local best = at
    for _, items in ipairs(rules) do
      local after = try(items, 1, text, at) or at
      if after == "undecided" then return #text - at + 1 end
      best = math.max(best, after)
      if first_wins and best > at then break end
    end
    at = math.max(best, at + 1)
  end
  return 0
end

describe("a set's stream", function()
  it("holds only what backtracking cannot decide yet", function()
    local random = support.random()
    for _ = 1, support.share_of(600) do
      local rules, list, first_wins = {}, {}, random.int(1, 2) == 1
      for number = 1, random.pick { 1, 2, 3, 9 } do
        rules[number], list[number] = {}, ""
        for i = 1, random.int(1, 5) do
          local quantifier = random.pick { "", "", "", "", "*", "-", "?", "%f" }
          local class = random.pick(quantifier == "%f" and { "[a]", "[^a]" } or { "a", "b", "c", "[ab]", "[^a]", "." })
          rules[number][i] = { class, quantifier }
          list[number] = list[number] .. (quantifier == "%f" and "%f" .. class or class .. quantifier)
        end
      end
      local keep = faststr.patterns(list, { first = first_wins }):replacer({})
      local text, given = "", 0
      for _ = 1, 10 do
        local chunk = random.text({ "a", "b", "c", "d" }, random.pick { 1, 1, 1, 2, 5 })
        text, given = text .. chunk, given + #keep(chunk)
        agree(#text - given <= undecided(rules, first_wins, text), true, list, first_wins, text, given)
      end
    end
  end)
end)
