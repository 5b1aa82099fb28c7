-- The pattern functions against the host's own, with LPeg beside them where it does the same job.
local faststr = require "faststr"
local lpeg = require "lpeg"
local harness = require "bench.support.harness"
local tables = require "bench.support.tables"
local race, ratio = harness.race, tables.ratio
local C, Cs, P, R, S = lpeg.C, lpeg.Cs, lpeg.P, lpeg.R, lpeg.S

local text = harness.corpus("english")
local unmarked = text:gsub("[<>|]", " ")
local middle = text:find(" ", math.floor(#text * 0.9), true)
local with_address = text:sub(1, middle) .. "someone@example.com" .. text:sub(middle)
local entities = { ["<"] = "&lt;", [">"] = "&gt;", ["&"] = "&amp;" }
local space, letter, alnum = S " \t\n\v\f\r", R("az", "AZ"), R("az", "AZ", "09")

local function matching(pattern)
  return function(subject) return (pattern:match(subject)) end
end

local function total_length(iterator)
  local total = 0
  for piece in iterator do total = total + #piece end
  return total
end

local function total_length_with(piece)
  local total
  local pattern = (C(piece ^ 1) / function(found) total = total + #found end + 1) ^ 0
  return function(subject)
    total = 0
    pattern:match(subject)
    return total
  end
end

local blank_run = (space ^ 0 * (1 - space) ^ 1) ^ 0
local works = {
  { '`find("zebra%d+")`, no match', text, function(lib, s) return lib.find(s, "zebra%d+") end,
    matching((1 - P "zebra" * R "09") ^ 0 * 1) },
  { '`find("[<>\\|]")`, no match', unmarked, function(lib, s) return lib.find(s, "[<>|]") end,
    matching((1 - S "<>|") ^ 0 * 1) },
  { '`match("(%w+)@example%.com")`', with_address, function(lib, s) return lib.match(s, "(%w+)@example%.com") end,
    matching(P { C(alnum ^ 1) * "@example.com" + (alnum ^ 1 + 1) * lpeg.V(1) }) },
  { "`gsub` of a rare word", text, function(lib, s) return (lib.gsub(s, "Einstein", "[name]")) end,
    matching(Cs((P "Einstein" / "[name]" + 1) ^ 0)) },
  { '`gsub("[<>&]", table)`', text, function(lib, s) return (lib.gsub(s, "[<>&]", entities)) end,
    matching(Cs(((1 - S "<>&") ^ 1 + S "<>&" / entities) ^ 0)) },
  { '`gsub("%s+", " ")`', text, function(lib, s) return (lib.gsub(s, "%s+", " ")) end,
    matching(Cs(((1 - space) ^ 1 + space ^ 1 / " ") ^ 0)) },
  { '`match("^%s*(.-)%s*$")`', "  " .. text, function(lib, s) return lib.match(s, "^%s*(.-)%s*$") end,
    matching(space ^ 0 * C(blank_run)) },
  { '`gmatch("[^\\n]+")`', text, function(lib, s) return total_length(lib.gmatch(s, "[^\n]+")) end,
    total_length_with(1 - P "\n") },
  { '`gmatch("%a+")`', text, function(lib, s) return total_length(lib.gmatch(s, "%a+")) end,
    total_length_with(letter) },
  { '`gsub("%s+$", "")`, 4,000 inner blanks', "x" .. (" "):rep(4000) .. "x ",
    function(lib, s) return (lib.gsub(s, "%s+$", "")) end, matching(C(blank_run)) },
}

local function title(subject)
  return subject .. ", against " .. harness.host()
end

local rows = {}
for i, work in ipairs(works) do
  local name, subject, call, with_lpeg = work[1], work[2], work[3], work[4]
  local ours, theirs = race(function() return call(string, subject) end, function() return call(faststr, subject) end,
    function() return with_lpeg(subject) end)
  rows[i] = { name, ratio(ours), ratio(theirs) }
end
tables.print(title("Patterns on long subjects"), { "work", "faststr", "LPeg" }, rows)

-- Lines of a configuration file, and a pattern for each that is the same or new every time.
local lines = {}
for key, value in text:gmatch("(%a%a+) (%a+)") do
  lines[#lines + 1] = key .. " = " .. value
  if #lines == 5000 then break end
end

local function on_each_line(name, pattern_of, replacement)
  local sources = {}
  for i = 1, #lines do sources[i] = pattern_of(i) end
  local function with(f)
    return function()
      local digest = 0
      for i = 1, #lines do
        local result = f(lines[i], sources[i], replacement)
        if name == "gmatch" then result = total_length(result) end
        digest = digest + (type(result) == "string" and #result or result or 0)
      end
      return digest
    end
  end
  return ratio(race(with(string[name]), with(faststr[name])))
end

rows = {}
for i, work in ipairs {
  { "match", "^(%w+)%s*=%s*(%w+)$" }, { "match", "^%s*(.-)%s*$" }, { "match", "^([%a_][%w_]*) = (.*)" },
  { "match", "^#" }, { "find", "%d" }, { "find", "[=:]" }, { "gsub", "%s+", "" }, { "gmatch", "%a+" },
} do
  local name, pattern, replacement = work[1], work[2], work[3]
  -- Two optional bytes that no line holds make a pattern new without changing what it finds.
  local function variant(n)
    local extra = string.char(128 + n % 128) .. "?" .. string.char(128 + math.floor(n / 128)) .. "?"
    return (pattern:gsub("%$?$", extra .. "%0", 1))
  end
  rows[i] = { ('`%s("%s")`'):format(name, pattern), on_each_line(name, function() return pattern end, replacement),
    on_each_line(name, variant, replacement) }
end
tables.print(title("Patterns on `key = value` lines"), { "work", "the same pattern", "a new one each call" }, rows)
