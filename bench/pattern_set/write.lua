-- Usage: write.lua FOLDER. Writes the cases for the benchmarks in C and JavaScript: `index` has the work and the name
-- of each, N.text its text, and N.rules its patterns and their regular expressions, each ended by a NUL,
-- and then a newline.
local CLASSES = { a = "A-Za-z", d = "0-9", l = "a-z", s = "\\t-\\r ", u = "A-Z", w = "0-9A-Za-z", x = "0-9A-Fa-f",
  p = "!-/:-@\\[-`{-~" }

local function escaped(c)
  return c:find("[%w\128-\255]") and c or ("\\x%02x"):format(c:byte())
end

local function members(set)
  return (set:gsub("(%%?)(.)", function(escape, c)
    return escape ~= "" and CLASSES[c] or escape == "" and (c == "-" or c == "^") and c or escaped(c)
  end))
end

---For the patterns of rules.lua, and without their captures. Its frontiers all end a word.
---@param pattern string
---@return string
local function regex_of(pattern)
  local parts, at = {}, 1
  while at <= #pattern do
    local item = pattern:match("^%%f%b[]", at) or pattern:match("^%b[]", at) or pattern:match("^%%?.", at)
    local class = item:match("^%%(%a)$")
    parts[#parts + 1] = item:find("^%%f") and "\\b"
      or item:find("^%[") and "[" .. members(item:sub(2, -2)) .. "]"
      or class and (class:find("%u") and "[^" or "[") .. CLASSES[class:lower()] .. "]"
      or item:find("^[()]") and ""
      or item == "-" and "*?"
      or item:find("^[%^$.*+?]") and item
      or escaped(item:sub(-1))
    at = at + #item
  end
  return table.concat(parts)
end

local function write(name, text)
  local file = assert(io.open(arg[1] .. "/" .. name, "wb"))
  assert(file:write(text))
  file:close()
end

local index = {}
for i, case in ipairs(require "bench.pattern_set.rules") do
  local rules = {}
  for r, rule in ipairs(case.rules) do rules[r] = rule .. "\0" .. regex_of(rule) .. "\0" end
  write(i .. ".rules", table.concat(rules) .. "\n")
  write(i .. ".text", case.text)
  index[i] = case.work .. "\t" .. case.name .. "\n"
end
write("index", table.concat(index))
