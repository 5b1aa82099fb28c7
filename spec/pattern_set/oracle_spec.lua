-- Sets of patterns against a loop over positions and patterns.
local faststr = require "faststr"
local support = require "spec.support.common"
local patterns = require "spec.support.patterns"
local sets = require "spec.support.pattern_sets"

-- Patterns that are mostly literal words, which overlap and share their starts, as triggers and routes do.
local function wordy_pattern(random, words, classes)
  local parts = { random.int(1, 4) == 1 and "^" or "" }
  for _ = 1, random.int(1, 3) do
    local part = random.int(1, 5) <= 3 and random.text(words, random.int(1, 2)) or random.pick(classes)
    parts[#parts + 1] = random.int(1, 6) == 1 and "(" .. part .. ")" or part
  end
  return table.concat(parts) .. (random.int(1, 8) == 1 and "$" or "")
end

local WORDS = { "for", "format", "mat", "at", "or", "aaa", "key", "=", " ", "12", "Key", "form", ("long"):rep(9) }
local FILLERS = { " ", " ", "\n", "x", "7", "(", ")", "_", "FOR", "aA", ("-"):rep(40) }
local CLASSES = { "%w+", "%d*", "%a", ".-", ".*", "[^\n]*", "%s*", "%s?", "%f[%w]", "%f[%W]", "%b()", "()", "%l%l?",
  "[%a_][%w_]*", "[^ ]+", "." }
local WIDE_WORDS = { "да", "дать", "ать", "Да", "é", "straße", "日本", "本語", "k", "σ", "key", " ", ("длин"):rep(5) }
local WIDE_FILLERS = { " ", "\n", "ДА", "É", "\226\132\170", "Σ", "ς", "😀", "7", "KEY", ("я"):rep(30) }
local WIDE_CLASSES = { "%a+", "%u", "%l*", ".-", ".", ".?", "[а-я]+", "[^д]", "%f[%a]", "%f[%A]", "%s*", "()", "%d+" }

local function joined(a, b)
  local both = { support.unpack(a) }
  for _, piece in ipairs(b) do both[#both + 1] = piece end
  return both
end

-- Small sets do without the dictionary, and short texts without the queue's segments: so both sizes vary.
local function sweep(rounds, new_pattern, new_text, options, find)
  local random = support.random()
  for _ = 1, support.share_of(rounds) do
    local list = {}
    for i = 1, random.pick { 1, 2, 3, 5, 12, 30, 70 } do list[i] = new_pattern(random) end
    options.first = random.int(1, 2) == 1
    local set, naive = faststr.patterns(list, options), sets.naive(list, options, find)
    for _, longest in ipairs { 8, 40, #list < 30 and 900 or 400 } do
      local text = new_text(random, longest)
      local i, j = random.position(text), random.position(text)
      if options.utf8 then i, j = nil, nil end
      sets.check(set, naive, list, text, i, j)
    end
  end
end

local function wordy(words, classes)
  return function(random) return wordy_pattern(random, words, classes) end
end

local function texts_of(pieces)
  return function(random, longest) return random.text(pieces, random.int(0, math.floor(longest / 6))) end
end

local function source_of(module)
  for template in package.path:gmatch("[^;]+") do
    local file = io.open((template:gsub("%?", module)), "rb")
    if file then return file:read("*a"), file:close() end
  end
  error("busted runs, but " .. module .. " is not on the path")
end

describe("a set of patterns, against the oracle,", function()
  it("has each pattern mean what it does to string.find", function()
    -- Older Luas read a NUL and %g otherwise, and the oracle's own backtracking must end.
    local function new_pattern(random)
      while true do
        local pattern, repeats = patterns.random_pattern(random, 4)
        if repeats <= 2 and not pattern:find("[%zgG]") and pcall(faststr.patterns, { pattern }) then return pattern end
      end
    end
    local function new_text(random, longest) return patterns.random_subject(random, math.min(longest, 300)) end
    sweep(120, new_pattern, new_text, {}, string.find)
  end)

  it("finds patterns by their literals", function()
    sweep(150, wordy(WORDS, CLASSES), texts_of(joined(WORDS, FILLERS)), {}, string.find)
  end)

  it("takes the patterns of Penlight's lexer, parsers and templates, and searches their source", function()
    local list, sources, random = {}, {}, support.random()
    for _, name in ipairs { "lexer", "xml", "config", "template", "stringx", "pretty", "path", "lapp" } do
      local source = source_of("pl/" .. name)
      sources[#sources + 1] = source
      for quote, body in source:gmatch("(['\"])([^\n]-)%1") do
        local is_read, pattern = pcall(function() return support.load("return " .. quote .. body .. quote)() end)
        if is_read and body:find("[%%^[]") and not pattern:find("[%zgG]") and pcall(faststr.patterns, { pattern }) then
          list[#list + 1] = pattern
        end
      end
    end
    assert.is_true(#list > 80)
    for _ = 1, support.share_of(24) do
      local options, source = { first = random.int(1, 2) == 1 }, random.pick(sources)
      local start = random.int(1, #source)
      sets.check(faststr.patterns(list, options), sets.naive(list, options, string.find), list,
        source:sub(start, start + random.pick { 60, 400 }), random.int(1, 30))
    end
  end)

  it("ignores ASCII case", function()
    local classes = joined(CLASSES, { "[a-f]+", "[^K]", "(%a)%1" })
    local function new_pattern(random)
      local pattern = wordy_pattern(random, WORDS, classes)
      return pcall(faststr.patterns, { pattern }) and pattern or "(a+)%1"
    end
    for _, utf8 in ipairs { false, true } do
      sweep(40, new_pattern, texts_of(joined(WORDS, FILLERS)), { nocase = true, utf8 = utf8 }, faststr.utf8.nocase.find)
    end
  end)

  it("matches characters as utf8.find does", function()
    sweep(80, wordy(WIDE_WORDS, WIDE_CLASSES), texts_of(joined(WIDE_WORDS, WIDE_FILLERS)), { utf8 = true },
      faststr.utf8.find)
  end)

  it("ignores Unicode case as utf8.nocase.find does", function()
    sweep(80, wordy(WIDE_WORDS, WIDE_CLASSES), texts_of(joined(WIDE_WORDS, WIDE_FILLERS)),
      { utf8 = true, nocase = "unicode" }, faststr.utf8.nocase.find)
  end)
end)
