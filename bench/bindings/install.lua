-- Usage: install.lua [FILTER]. The same loops after install() and before, all in one process.
local faststr = require "faststr"
local harness = require "bench.support.harness"
local tables = require "bench.support.tables"

local text = harness.corpus("english")
local lengths = { 20, 200, 10000 }

local function pieces(length, change)
  local subjects = {}
  for n = 1, math.min(1000, math.floor(#text / length)) do
    local piece = text:sub((n - 1) * length + 1, n * length)
    subjects[n] = change and change(piece, n) or piece
  end
  return subjects
end

-- Each loop is compiled from its own source, so that LuaJIT gives it traces of its own.
local function loop(body, switch, subjects, extra)
  local run = assert((loadstring or load)(([[
    local faststr, subjects, extra = ...
    return function()
      local n = 0
      for i = 1, #subjects do local s = subjects[i]; %s end
      return n
    end]]):format(body)))(faststr, subjects, extra)
  return { run = run, prepare = switch }
end

local worst, short_searches = math.huge, {}
local function speed(before, after, subjects, extra)
  local ratio = harness.race(loop(before, faststr.uninstall, subjects, extra),
    loop(after, faststr.install, subjects, extra))
  faststr.uninstall()
  worst = math.min(worst, ratio)
  return tables.ratio(ratio), ratio
end

local function section(title, header, works, cells)
  local rows = {}
  for _, work in ipairs(works) do
    if not arg[1] or work[1]:find(arg[1], 1, true) then
      rows[#rows + 1] = { work[1] }
      for i, cell in ipairs(cells(work)) do rows[#rows][i + 1] = cell end
    end
  end
  if #rows > 0 then tables.print(("%s, %s"):format(title, harness.host()), header, rows) end
end

local function by_length(work)
  local cells = {}
  for i, length in ipairs(lengths) do
    local ratio
    cells[i], ratio = speed(work[2], work[3] or work[2], pieces(length, work.change))
    if length == 20 and (work[1]:find("^`find") or work[1]:find("^`match")) then table.insert(short_searches, ratio) end
  end
  return cells
end

local function ending_in(suffix)
  return function(piece) return piece:sub(1, -#suffix - 1) .. suffix end
end
local function starting_with(prefix)
  return function(piece) return prefix .. piece:sub(#prefix + 1) end
end

section("One pattern", { "call", "20 B", "200 B", "10 KB" }, {
  { "`find`, plain, miss", 'n = n + (s:find("that zebra", 1, true) or 0)' },
  { "`find`, plain, hit", 'n = n + s:find("that zebra", 1, true)', change = ending_in "that zebra" },
  { "`find`, plain, some hits", 'if s:find("the", 1, true) then n = n + 1 end' },
  { '`find("that zebra")`', 'n = n + (s:find("that zebra") or 0)' },
  { '`find(" ")`', 'n = n + (s:find(" ") or 0)' },
  { '`find("^%s")`', 'n = n + (s:find("^%s") or 0)' },
  { '`find("%d")`', 'n = n + (s:find("%d") or 0)' },
  { '`find("[<>&]")`', 'n = n + (s:find("[<>&]") or 0)' },
  { '`find("%s*$")`', 'n = n + s:find("%s*$")' },
  { '`match("^#")`, miss', 'n = n + #(s:match("^#") or "")' },
  { '`match("^%a+")`', 'n = n + #(s:match("^%a+") or "")' },
  { '`match("(%a+) = (%a+)")`, miss', 'n = n + #(s:match("(%a+) = (%a+)") or "")' },
  { '`match("^(%w+)%s*=%s*(%w+)")`, hit', 'local k, v = s:match("^(%w+)%s*=%s*(%w+)"); n = n + #k + #v',
    change = starting_with "width = 80 " },
  { "`match` of a date, hit", 'n = n + #s:match("(%d+)-(%d+)-(%d+) (%d+):(%d+):(%d+)")',
    change = ending_in " 2024-05-17 10:20:30" },
  { '`match("^%s*(.-)%s*$")`', 'n = n + #s:match("^%s*(.-)%s*$")' },
  { '`match("%b()")`', 'n = n + #(s:match("%b()") or "")' },
  { "`match` of a quotation", [=[n = n + #(s:match("([\"'])(.-)%1") or "")]=] },
  { "`gmatch` of words", 'for word in s:gmatch("%a+") do n = n + #word end' },
  { "`gmatch` of lines", 'for line in s:gmatch("[^\\n]+") do n = n + #line end' },
  { "`gmatch` of bytes", 'for byte in s:gmatch(".") do n = n + #byte end' },
  { "`gmatch`, miss", 'for key in s:gmatch("(%w+)=%d") do n = n + #key end' },
  { '`gsub("%s+", " ")`', 'n = n + #s:gsub("%s+", " ")' },
  { '`gsub("^%s+", "")`', 'n = n + #s:gsub("^%s+", "")' },
  { '`gsub("(%a)(%a*)", "%2%1")`', 'n = n + #s:gsub("(%a)(%a*)", "%2%1")' },
  { '`gsub("[<>&]", table)`', 'n = n + #s:gsub("[<>&]", subjects)' },
  { '`gsub(".", function)`', 'n = n + #s:gsub(".", tostring)' },
  { "`lower`", "n = n + s:lower():byte(i % #s + 1)" },
  { "`upper`", "n = n + s:upper():byte(i % #s + 1)" },
}, by_length)

section("Literal calls against their idioms", { "call", "20 B", "200 B", "10 KB" }, {
  { "`index`", 'n = n + (s:find("that is", 1, true) or 0)', 'n = n + (faststr.index(s, "that is") or 0)' },
  { "`contains`", 'if s:find("the", 1, true) then n = n + 1 end', 'if faststr.contains(s, "the") then n = n + 1 end' },
  { "`startswith`, 2 bytes", 'if s:sub(1, 2) == "th" then n = n + 1 end',
    'if faststr.startswith(s, "th") then n = n + 1 end' },
  { "`startswith`, 7 bytes", 'if s:sub(1, 7) == "that is" then n = n + 1 end',
    'if faststr.startswith(s, "that is") then n = n + 1 end' },
  { "`trim`", 'n = n + #s:match("^%s*(.-)%s*$")', "n = n + #faststr.trim(s)" },
  { "`lines`", 'for line in s:gmatch("([^\\n]*)\\n?") do n = n + #line end',
    "for line in faststr.lines(s) do n = n + #line end" },
}, by_length)

-- Every subject meets each rule in turn, until one matches. Half of them match one, or only the first if `is_rare`.
local function by_rules(work)
  local cells = {}
  for i, count in ipairs { 1, 10, 100, 1200, 2000 } do
    local rules, subjects = {}, {}
    for n = 1, count do rules[n] = work[2]:gsub("N", n) end
    for n, piece in ipairs(pieces(work.length or 60)) do
      subjects[n] = (n % 2 == 0 or n > 1 and work.is_rare) and piece or work[3]:gsub("N", n * 7 % count + 1)
      if n % 2 == 0 and n * count * #piece > 1e6 then break end
    end
    local body = ("for r = 1, #extra do if s:%s(extra[r]) then n = n + r; break end end"):format(work.call or "match")
    -- LuaJIT compiles its own `find` anew for each rule, and runs at either of two speeds, by what it compiled before.
    if jit then jit.flush() end
    cells[i] = speed(body, body, subjects, rules)
  end
  return cells
end

local damage = "^(%d+)%% more damage with weapon kind N while holding a (%a+)$"
section("Rules in turn", { "rules", "1", "10", "100", "1,200", "2,000" }, {
  { "anchored on a class", damage, "25% more damage with weapon kind N while holding a sword" },
  { "anchored on a word", "^You gain (%d+) of item N%.$", "You gain 12 of item N." },
  { "anchored on a listing", "^[%w_]+%.extN$", "some_file.extN" },
  { "anchored on a listing that most subjects fail", "^[Yy]ou see item N", "You see item N", is_rare = true },
  { "anchored on blanks", "^%s*keyN%s*=%s*(.*)$", "  keyN = value", is_rare = true },
  { "not anchored, 20 B", "keyN=(%w+)", "some keyN=value", length = 20 },
  { "not anchored, 200 B", "(%w+)@hostN%.com", "write to someone@hostN.com", length = 200 },
  { "not anchored, 10 KB", "%f[%w]wordN%f[%W]", "a wordN here", length = 10000 },
  { "literal, with `find`", "word N here", "a word N here", call = "find" },
}, by_rules)

local function by_pattern_length(work)
  local cells = {}
  for i, length in ipairs { 100, 1000, 10000, 100000 } do
    local count = math.floor(length / #work[2])
    local subjects = work[3] and { work[3]:rep(count) } or pieces(64)
    local body = "n = n + #(s:match(extra) or '')"
    cells[i] = speed(body, body, subjects, (work.anchor or "") .. work[2]:rep(count))
  end
  return cells
end

section("Long patterns", { "repeats of", "100 B", "1 KB", "10 KB", "100 KB" }, {
  { "`ab%.`, miss in 64 B", "ab%." },
  { "`ab%.`, hit", "ab%.", "ab." },
  { "`%a%d`, miss in 64 B", "%a%d" },
  { "`%a%d`, hit", "%a%d", "a1" },
  { "`[%a_]x?=`, miss in 64 B", "[%a_]x?=" },
  { "`%w+=`, anchored, miss in 64 B", "%w+=", anchor = "^" },
}, by_pattern_length)

if #short_searches > 0 then
  print(("\n`find` and `match` on 20 bytes average %s."):format(tables.ratio(tables.geometric_mean(short_searches))))
end
print(("\nThe worst of these is %s."):format(tables.ratio(worst)))
