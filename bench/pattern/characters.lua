-- Short calls of the patterns over characters, against the host's own `string` with the same pattern on bytes.
local faststr = require "faststr"
local harness = require "bench.support.harness"
local tables = require "bench.support.tables"

local LENGTH, LINES = 30, 2000

-- Lines of about LENGTH bytes, as `key = the rest`.
local function lines_of(name)
  local lines = {}
  for key, rest in faststr.utf8.gmatch(harness.corpus(name), "(%a+) (%a[^\n]+)") do
    local line = key .. " = " .. rest
    if #line >= LENGTH and #lines < LINES then lines[#lines + 1] = faststr.utf8.truncate(line, LENGTH) end
  end
  return lines
end

local loops = {
  find = "if f(lines[i], pattern) then count = count + 1 end",
  match = "if f(lines[i], pattern) then count = count + 1 end",
  gmatch = "for _ in f(lines[i], pattern) do count = count + 1 end",
  gsub = "count = count + #f(lines[i], pattern, '_')",
}

-- Each contender gets a loop of its own, so that LuaJIT's traces are not shared. On ASCII they must agree.
local function contender(library, name, lines, pattern, must_agree)
  local source = "local f, lines, pattern, must_agree = ...\n"
    .. "return function() local count = 0; for i = 1, #lines do %s end; return must_agree and count end"
  return assert((loadstring or load)(source:format(loops[name])))(library[name], lines, pattern, must_agree)
end

local works = {
  { "match", "^(%w+)%s*=%s*(.*)" }, { "match", "^%s*(.-)%s*$" }, { "match", "^#" }, { "match", "^%s+" },
  { "match", "%a+" }, { "find", "%d" }, { "find", "%s%u" }, { "find", "[=:]" }, { "find", "and" },
  { "gsub", "%s+" }, { "gmatch", "%S+" },
}

-- To stock Lua a Russian letter is in no class, so there it often has less to do, and gives another answer. In the last
-- column it gets the classes that people write for that reason, with every byte above ASCII for a letter.
local function with_high_bytes(pattern) return (pattern:gsub("%%[aw]", "[%0\128-\255]")) end

local english, russian = lines_of("english"), lines_of("russian")
local columns = {
  { english, faststr.utf8, true }, { english, faststr.utf8.nocase }, { russian, faststr.utf8 },
  { russian, faststr.utf8, false, with_high_bytes },
}
local rows, ratios = {}, { {}, {}, {}, {} }
for i, work in ipairs(works) do
  local name, pattern = work[1], work[2]
  rows[i] = { ('`%s("%s")`'):format(name, pattern) }
  for j, column in ipairs(columns) do
    local lines, library, must_agree, for_bytes = column[1], column[2], column[3], column[4] or tostring
    ratios[j][i] = harness.race(contender(string, name, lines, for_bytes(pattern), must_agree),
      contender(library, name, lines, pattern, must_agree))
    rows[i][j + 1] = tables.ratio(ratios[j][i])
  end
end
rows[#rows + 1] = { "mean" }
for j, all in ipairs(ratios) do rows[#rows][j + 1] = tables.ratio(tables.geometric_mean(all)) end
tables.print(("One call on %d bytes, against `string` in %s"):format(LENGTH, harness.host()),
  { "work", "`utf8`, English", "`utf8.nocase`, English", "`utf8`, Russian", "the same, with high bytes" }, rows)

-- Rules such as a chat filter has, tried in turn. Past about ninety, their plans no longer fit the cache.
local text, words, seen, messages = harness.corpus("russian"), {}, {}, {}
for word in faststr.utf8.gmatch(text, "%l%l%l%l%l%l%l%l+") do
  if not seen[word] then words[#words + 1], seen[word] = word, true end
end
for i = 1, 20 do messages[i] = text:sub(1000 * i, 1000 * i + 299) end

local header, row = { "rules" }, { "`utf8.nocase.find`" }
for i, count in ipairs { 10, 50, 200, 1000 } do
  local rules = {}
  for n = 1, count do rules[n] = words[n] .. "%s+" .. words[n + 1] end
  local function with(find)
    return function()
      for _, message in ipairs(messages) do
        for n = 1, count do find(message, rules[n]) end
      end
    end
  end
  header[i + 1] = tostring(count)
  row[i + 1] = tables.ratio(harness.race(with(string.find), with(faststr.utf8.nocase.find)))
end
tables.print("Russian rules in turn on 300 bytes, against `string.find` in " .. harness.host(), header, { row })
