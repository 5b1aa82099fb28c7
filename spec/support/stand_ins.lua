-- An oracle for patterns over characters: the host's own string.find, on bytes that stand in for them.
-- Each stand-in is in the same classes as its character, and has the same cases.
local faststr = require "faststr"
local support = require "spec.support.common"
local patterns = require "spec.support.patterns"
local stand_ins = {}

-- No class has the name of one of these letters. h-i, m-n and their capitals are ranges on both sides.
local codes = {
  h = 0x436, H = 0x416, i = 0x44F, I = 0x42F, j = 0x2C65, J = 0x23A, k = 0x10428, K = 0x10400,
  m = 0xFF41, M = 0xFF21, n = 0xFF5A, N = 0xFF3A, o = 0xF6, O = 0xD6, q = 0x3C3, Q = 0x3A3,
  ["<"] = 0xAB, [">"] = 0xBB, ["#"] = 0xD7, ["&"] = 0x3002, ["~"] = 0x1F600, ["\v"] = 0x85, ["\1"] = 0x80,
}
for byte = 0x80, 0xFD do codes[string.char(byte)] = 0xE000 + byte end -- private use, and so in no class

local characters = { ["\254"] = "\128" } -- this and \255 are ill-formed
for stand_in, code in pairs(codes) do characters[stand_in] = support.utf8(code) end

local function spelt(text)
  return (text:gsub(".", characters))
end

-- Lua 5.4's gmatch, as a list of what find returns for each match.
local function matches_of(subject, pattern, from, is_anchored)
  local matches, last_end = {}, nil
  while from <= #subject + 1 do
    local match = { subject:find("^" .. pattern, from) }
    if match[1] and match[2] ~= last_end then
      matches[#matches + 1], from, last_end = match, match[2] + 1, match[2]
    else
      from = from + 1
    end
    if is_anchored then break end
  end
  return matches
end

local function lower_but_classes(pattern)
  return (pattern:gsub("(%%?)(.)", function(escape, byte)
    if escape == "" or not byte:find("[ACDGLPSUWXZBF]") then return escape .. byte:lower() end
  end))
end

-- Compares the four functions with the oracle. In any case, that is given lower case, so the pattern must not have
-- %l, %u, or a %b of letters. `init` counts characters.
function stand_ins.check(subject, pattern, any_case, init)
  local library = any_case and faststr.utf8.nocase or faststr.utf8
  local text, written = spelt(subject), spelt(pattern)
  local starts = { 1 }
  for i = 1, #subject do starts[i + 1] = starts[i] + #spelt(subject:sub(i, i)) end
  if any_case then subject, pattern = subject:lower(), lower_but_classes(pattern) end
  local is_anchored = pattern:sub(1, 1) == "^"
  local body = is_anchored and pattern:sub(2) or pattern
  local are_well_formed, all = pcall(matches_of, subject, body, 1, is_anchored)
  if not are_well_formed or not pcall(matches_of, subject, body, init or 1, is_anchored) then return false end

  local function values_of(match, fewest)
    local values = {}
    for i = 3, #match do values[i - 2] = starts[match[i]] or spelt(match[i]) end
    if #values < fewest then values[1] = spelt(subject:sub(match[1], match[2])) end
    return values
  end
  local function expect(expected, name, ...)
    patterns.with_and_without_plan(function(actual)
      local results = type(actual[2]) == "table" and actual[2] or { support.unpack(actual, 2, actual.n) }
      for i, result in ipairs(results) do
        if any_case and type(result) == "string" then results[i] = faststr.utf8.fold(result) end
      end
      support.agree(results, expected, name, text, written, any_case, init)
    end, library[name], text, written, ...)
  end

  local rest = init and matches_of(subject, body, init, is_anchored) or all
  local first, from = rest[1], init and starts[init]
  expect(first and values_of(first, 1) or {}, "match", from)
  if pattern:find("[%^$*+?.(%[%%%-]") then -- or else find takes a ) literally
    local found = first and { starts[first[1]], starts[first[2] + 1] - 1, support.unpack(values_of(first, 0)) }
    expect(found or {}, "find", from)
  end
  if not is_anchored then
    local values = {}
    for _, match in ipairs(rest) do
      for _, value in ipairs(values_of(match, 1)) do values[#values + 1] = value end
    end
    expect(values, "gmatch", from)
  end
  local pieces, copied = {}, 1
  for i, match in ipairs(all) do
    pieces[i], copied = spelt(subject:sub(copied, match[1] - 1)) .. "|", match[2] + 1
  end
  expect({ table.concat(pieces) .. spelt(subject:sub(copied)), #all }, "gsub", "|")
  return true
end

return stand_ins
