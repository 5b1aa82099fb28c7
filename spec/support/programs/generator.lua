-- Writes small Lua programs whose hot loops make several string calls, and use the results later.
-- A fault in how a compiler orders a call and the use of its result shows only in such a program.
--
-- A program takes a library with faststr's literal calls, and returns all that it saw as one string.
local support = require "spec.support.common"
local generator = {}

local subjects = {
  "hello 12345 world", "key = value", "  width=80, height=24  ", "2024-05-17 10:20:30 up", "", "a", "(a (b) c) d",
  "Ключ от Двери 7", "one\ntwo\r\n\nthree", "^top ^hat", "x1 y22 z333 w4444", "MiXeD Case_Words", "\tindent 9\n",
  ("long words and 42 numbers, "):rep(5) .. "End=1",
}

-- With no captures, then with up to nine.
local patterns = {
  "%d", "%s", "%a+", "%d+", "^%s*", "%s*$", "[=,]", "o", "or", "", ".", "%b()", "%f[%w]%w+", "[^\n]+", "^%a+", "%u%l",
  "x*", "(%a+)", "()%d", "(%d+)()", "^%s*(.-)%s*$", "(%w+)%s*=%s*(%w+)", "(%a)(%a*)", "(.)%1", "^(%a)(.)",
  "()(%a+)()", "(%d+)-(%d+)-(%d+)", "(.)(.)(.)(.)", "(.)()(.)()(.)", "(%d+)-(%d+)-(%d+) (%d+):(%d+):(%d+)",
  "(.)(.)(.)(.)(.)(.)(.)", "(.?)(.?)(.?)(.?)(.?)(.?)(.?)(.?)(.)",
}

local needles = { "", " ", "o", "or", "=", "hello", "world", "12", "  width", "key", "ключ", "End=1", "e 1", "three" }
local replacements = { '""', '"_"', '"<%0>"', '"%1%1"', "{ a = 1, key = 'K', hello = false }", "string.upper", "count" }

local function quoted(text)
  return '"' .. text:gsub('[%c"\\]', function(c) return ("\\%03d"):format(c:byte()) end) .. '"'
end

-- The variables in scope, by what they hold. Any of them may also be nil or false.
local function inner_scope(outer)
  local scope = { numbers = {}, strings = {}, others = {}, depth = outer.depth + 1 }
  for _, kind in ipairs { "numbers", "strings", "others" } do
    for i, name in ipairs(outer[kind]) do scope[kind][i] = name end
  end
  return scope
end

---@param random table from support.random
---@return string source
function generator.program(random)
  local pick, lines, names = random.pick, {}, 0
  local function chance(n) return random.int(1, n) == 1 end
  local function emit(scope, format, ...) lines[#lines + 1] = ("  "):rep(scope.depth) .. format:format(...) end

  -- Half of the programs keep to a few kinds of call and of use, which then meet more often.
  local is_narrow = chance(2)
  local function narrowed(kinds)
    return is_narrow and { pick(kinds), pick(kinds), pick(kinds) } or kinds
  end

  local function declare(scope, ...)
    local declared = {}
    for i, kind in ipairs { ... } do
      names = names + 1
      declared[i] = kind:sub(1, 1) .. names
      table.insert(scope[kind], declared[i])
    end
    return table.concat(declared, ", ")
  end

  -- ---- Expressions ----

  -- Mostly one that a call has set: the first in each list is the program's own.
  local function variable(list) return list[random.int(chance(8) and 1 or math.min(2, #list), #list)] end
  local function number(scope) return ("(%s or 1)"):format(variable(scope.numbers)) end
  local function text(scope) return not chance(3) and "s" or ('(%s or "")'):format(variable(scope.strings)) end
  local function needle(scope) return chance(5) and text(scope) .. ":sub(2, 3)" or quoted(pick(needles)) end
  local function pattern() return chance(6) and "patterns[i % #patterns + 1]" or quoted(pick(patterns)) end
  local function init(scope)
    return not chance(3) and "" or ", " .. pick { number(scope), number(scope) .. " % 9", "-" .. number(scope), "3" }
  end
  local function any(scope) return variable(pick { scope.numbers, scope.numbers, scope.strings, scope.others }) end

  local function iterator(scope)
    return chance(4) and ("lib.lines(%s)"):format(text(scope)) or ("%s:gmatch(%s)"):format(text(scope), pattern())
  end

  -- Each gives a call, and the kinds of its results.
  local function find(scope)
    return ("%s:find(%s%s)"):format(text(scope), pattern(), init(scope)), "numbers", "numbers", "others"
  end
  local function match(scope)
    return ("%s:match(%s%s)"):format(text(scope), pattern(), init(scope)), "others", "others", "others"
  end
  local calls = narrowed {
    find, find, find, match, match,
    function(scope) return ("%s:match(%s)"):format(text(scope), pick { '"%a+"', '"(%d+)"', '"%S*$"' }), "strings" end,
    function(scope) return ("select(-1, %s)"):format((pick { find, match })(scope)), "others" end,
    function(scope) return ("count(%s)"):format((pick { find, match })(scope)), "numbers" end,
    function(scope)
      return ("%s:find(%s, %s, true)"):format(text(scope), needle(scope), number(scope)), "numbers", "numbers"
    end,
    function(scope)
      return ("%s:sub(1, 99):gsub(%s, %s)"):format(text(scope), pattern(), pick(replacements)), "strings", "numbers"
    end,
    function(scope) return ("%s:%s()"):format(text(scope), pick { "lower", "upper" }), "strings" end,
    function(scope) return iterator(scope) .. "()", "others", "others" end,
    function() return "kept()", "others", "others" end,
    function(scope)
      return ("lib.index(%s, %s%s)"):format(text(scope), needle(scope), init(scope)), "numbers", "numbers"
    end,
    function(scope)
      local name = pick { "contains", "startswith", "endswith", "utf8.nocase.contains" }
      local is_by_characters = name:find(".", 1, true)
      local arguments = is_by_characters and "s, " .. quoted(pick(needles)) or text(scope) .. ", " .. needle(scope)
      return ("lib.%s(%s)"):format(name, arguments), "others"
    end,
    function(scope) return ("lib.trim(%s)"):format(text(scope)), "strings" end,
  }

  -- ---- Statements ----

  local function call(scope)
    local made = { pick(calls)(scope) }
    local taken = random.int(2, #made)
    emit(scope, "local %s = %s", declare(scope, support.unpack(made, 2, taken)), made[1])
  end

  local uses = narrowed {
    function(scope) emit(scope, "sum = (sum * 3 + %s - %s) %% 65521", number(scope), number(scope)) end,
    function(scope) emit(scope, "sum = sum + %s", number(scope)) end,
    function(scope) emit(scope, "sum = sum + #%s", text(scope)) end,
    function(scope) emit(scope, "if %s < %s then sum = sum + 1 end", number(scope), number(scope)) end,
    function(scope) emit(scope, "if %s == %s then sum = sum + 2 end", any(scope), any(scope)) end,
    function(scope) emit(scope, "stored[i] = %s", variable(scope.numbers)) end,
    function(scope) emit(scope, "stored[i] = %s", any(scope)) end,
    function(scope) emit(scope, "seen[#seen + 1] = %s or false", any(scope)) end,
    function(scope) emit(scope, "seen[#seen + 1] = s:sub(%s, %s)", number(scope), number(scope)) end,
    function(scope) emit(scope, "carried, previous = %s, %s", variable(scope.numbers), any(scope)) end,
    function(scope) emit(scope, "if i %% %d == 0 then kept = %s end", random.int(1, 9), iterator(scope)) end,
  }

  -- A result is used for the last time just after the next call, where a compiler is most tempted
  -- to move the two past each other.
  local function leapfrog(scope)
    local first = inner_scope(scope)
    first.numbers, first.strings, first.others = { "carried" }, { "s" }, { "previous" }
    emit(scope, "do")
    call(first)
    call(inner_scope(first))
    pick(uses)(first)
    emit(scope, "end")
  end

  local block
  local function nest(scope, opening, inner)
    emit(scope, "%s", opening)
    block(inner or inner_scope(scope))
    emit(scope, "end")
  end

  -- The branches are taken rarely or late, and so leave a trace.
  local compounds = {
    function(scope) nest(scope, ("if i %% %d == 0 then"):format(random.int(2, 40))) end,
    function(scope) nest(scope, ("if i > %d then"):format(random.int(60, 150))) end,
    function(scope) nest(scope, ("if %s then"):format(any(scope))) end,
    function(scope) nest(scope, ("for _ = 1, %s do"):format(pick { "2", "i % 4", number(scope) .. " % 3" })) end,
    function(scope)
      local inner = inner_scope(scope)
      local source = iterator(scope)
      nest(scope, ("for %s in %s do"):format(declare(inner, "others", "others"), source), inner)
      table.insert(lines, #lines, ("  "):rep(inner.depth) .. "if sum % 5 == 0 then break end")
    end,
  }

  function block(scope)
    for _ = 1, scope.depth == 1 and random.int(2, 4) or random.int(0, 2) do call(scope) end
    for _ = 1, scope.depth == 1 and random.int(2, 6) or random.int(1, 2) do
      local may_nest = scope.depth < 3 and chance(is_narrow and 9 or 5)
      local statement = may_nest and pick(compounds) or pick { call, leapfrog, leapfrog, pick(uses), pick(uses) }
      statement(scope)
    end
  end

  local function some(list, most)
    local chosen = {}
    for i = 1, random.int(1, most) do chosen[i] = quoted(pick(list)) end
    return table.concat(chosen, ", ")
  end

  local rounds = random.int(120, 250)
  block { numbers = { "carried" }, strings = { "s" }, others = { "previous" }, depth = 1 }
  return ([[
local lib = ...
local subjects, patterns = { %s }, { %s }
local function count(...) return select("#", ...) end
local sum, stored, seen, carried, previous, kept = 0, {}, {}, 1, nil, ("a b c"):gmatch("%%a")
for i = 1, %d do
  local s = subjects[i %% #subjects + 1]
%s
end
for i = 1, %d do seen[#seen + 1] = stored[i] or false end
for i = 1, #seen do seen[i] = type(seen[i]):sub(1, 1) .. tostring(seen[i]) end
return sum .. " " .. table.concat(seen, " ")
]]):format(some(subjects, pick { 1, 5 }), some(patterns, 3), rounds, table.concat(lines, "\n"), rounds)
end

return generator
