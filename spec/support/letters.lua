-- A naive search by characters, on a small alphabet whose facts are written out here.
local support = require "spec.support.common"
local letters = {}

local ACUTE, KELVIN, TALL_TE = support.hex "CC 81", support.hex "E2 84 AA", support.hex "E1 B2 84"
local SOFT_HYPHEN, AS_EMOJI = support.hex "C2 AD", support.hex "EF B8 8F"
local groups = {
  { "k", "K", KELVIN, "ḱ" }, { "s", "S", "ſ", "š", "Š" }, { "a", "A", "å", "Å", "ậ" }, { "т", "Т", TALL_TE },
  { "σ", "ς", "Σ" }, { "ⱥ", "Ⱥ" }, { "𐐀", "𐐨" }, { " ", ACUTE }, { "猫", "_", "-" }, { "\182", "\255", "ж" }, { " " },
  { SOFT_HYPHEN, AS_EMOJI, "를" },
}
local folded = {
  K = "k", [KELVIN] = "k", S = "s", ["ſ"] = "s", ["Š"] = "š", A = "a", ["Å"] = "å", ["Т"] = "т", [TALL_TE] = "т",
  ["ς"] = "σ", ["Σ"] = "σ", ["Ⱥ"] = "ⱥ", ["𐐀"] = "𐐨",
}
local bases = { ["ḱ"] = "k", ["š"] = "s", ["Š"] = "S", ["å"] = "a", ["Å"] = "A", ["ậ"] = "a", [ACUTE] = "" }
-- To the whole-word test. The rest are "word".
local kinds = {
  [" "] = "none", ["-"] = "none", ["猫"] = "none", ["\182"] = "none", ["\255"] = "none", ["를"] = "Hangul",
  [ACUTE] = "mark", [AS_EMOJI] = "mark", [SOFT_HYPHEN] = "format",
}

function letters.random_alphabet(random)
  local alphabet = {}
  for _ = 1, random.int(1, 3) do
    for _, letter in ipairs(random.pick(groups)) do alphabet[#alphabet + 1] = letter end
  end
  return alphabet
end

-- A text is a list of letters.
function letters.random_text(random, alphabet, count)
  local text = {}
  for i = 1, count do text[i] = random.pick(alphabet) end
  return text
end

-- At least one of them makes it a search by characters.
function letters.random_options(random)
  local options = { nocase = random.pick { false, true, "unicode", "unicode" }, noaccent = random.pick { false, true } }
  options.word = random.int(1, 3) == 1 or not options.noaccent and options.nocase ~= "unicode"
  return options
end

local function key(letter, options)
  letter = options.noaccent and bases[letter] or letter
  return (options.nocase == "unicode" or options.nocase and #letter == 1) and folded[letter] or letter
end

function letters.has_keys(needle, options)
  for _, letter in ipairs(needle) do
    if key(letter, options) ~= "" then return true end
  end
  return false
end

-- The letter after the match that starts at `first`, if there is one.
local function match_end(text, first, needle, options)
  local function splits_word(at)
    local function kind(i) return text[i] and (kinds[text[i]] or "word") or "none" end
    local left, right = at - 1, at
    while kind(left) == "mark" or kind(left) == "format" do left = left - 1 end
    while kind(right) == "format" do right = right + 1 end
    return options.word and at - left <= 33 and right - at <= 32 and kind(left) ~= "none"
      and (kind(right) == kind(left) or kind(right) == "mark")
  end
  local at = first
  for _, letter in ipairs(needle) do
    if key(letter, options) ~= "" then
      if not text[at] or key(text[at], options) ~= key(letter, options) then return nil end
      repeat at = at + 1 until not text[at] or key(text[at], options) ~= ""
    end
  end
  return not splits_word(first) and not splits_word(at) and at or nil
end

-- First, last and word of each match that does not overlap, in one list; and the rightmost match.
function letters.matches(text, needles, options)
  local all, rightmost, positions, free_from = {}, {}, { 1 }, 1
  for i, letter in ipairs(text) do positions[i + 1] = positions[i] + #letter end
  for first = 1, #text do
    local longest, number = first, nil
    for i, needle in ipairs(needles) do
      local after = match_end(text, first, needle, options)
      if after and after > longest then longest, number = after, i end
    end
    rightmost = number and { positions[first], positions[longest] - 1 } or rightmost
    if number and first >= free_from then
      all[#all + 1], all[#all + 2], all[#all + 3], free_from = rightmost[1], rightmost[2], number, longest
    end
  end
  return all, rightmost
end

function letters.replaced(s, matches, with)
  for i = #matches - 2, 1, -3 do s = s:sub(1, matches[i] - 1) .. with .. s:sub(matches[i + 1] + 1) end
  return s
end

return letters
