-- Random patterns and subjects, and what a call does with them.
local faststr = require "faststr"
local support = require "spec.support.common"
local patterns = {}

local classes = {
  "a", "a", "b", "b", " ", "=", "x", ".", ".", "%a", "%d", "%s", "%s", "%w", "%S", "%W", "%p", "%u", "%l", "%x", "%c",
  "%g", "%G", "%z", "%Z", "%.", "%%", "%(", "%e", "%B", "[ab]", "[^a]", "[^%s]", "[a-c]", "[%w_]", "[^=\n]",
  "[]]", "[^]]", "[a-]", "[-a]", "[%]a]",
  "[a-%%]", "[%a-z]", "[c-a]", "[%D%s]", "[\128-\255]", "\200", "\0", "[\0a]", "]", "^", "$",
}
local quantifiers = { "", "", "", "*", "+", "-", "?" }
local others = {
  "()", "%b()", "%bab", "%baa", "%f[%w]", "%f[%W]", "%f[^%z]", "%f[%z]", "%f[a]", "ab", "ba ", "key", "=", "aab",
}
local references = { "%1", "%1", "%2", "%0" }
local malformed = {
  "(", ")", "%", "[", "[a", "[^", "[]", "[%", "[%]", "%b", "%b(", "%f", "%fa", "%f[a", "%9", "*", "?",
}

-- Returns the pattern, and how many quantifiers it has.
function patterns.random_pattern(random, most_items)
  local repeats = 0
  local function items(count, depth)
    local parts = {}
    for i = 1, count do
      local roll = random.int(1, 100)
      if roll <= 14 and depth < 2 then
        parts[i] = "(" .. items(random.int(1, 2), depth + 1) .. ")"
      elseif roll <= 32 then
        parts[i] = random.pick(roll <= 26 and others or roll <= 29 and references or malformed)
      else
        local quantifier = random.pick(quantifiers)
        repeats = repeats + #quantifier
        parts[i] = random.pick(classes) .. quantifier
      end
    end
    return table.concat(parts)
  end
  local body = items(random.int(0, most_items), 0)
  return (random.int(1, 6) == 1 and "^" or "") .. body .. (random.int(1, 5) == 1 and "$" or ""), repeats
end

local alphabets = {
  { "a", "b" }, { "a", "a", "a", "b", " " }, { "a", "(", ")", "b" }, { "key", " ", "=", "12", "ab", "\n", "  " },
  { "a", "B", "1", "_", " ", "\t", ".", "%", "]", "^", "$", "-", "\0", "\200", "e", "g", "(", ")" },
}

-- Short pieces and long runs, so that scans end both in a kernel's first vector and in its wide loop.
function patterns.random_subject(random, longest)
  local alphabet, parts, length = random.pick(alphabets), {}, 0
  local goal = random.int(0, longest)
  while length < goal do
    parts[#parts + 1] = random.pick(alphabet):rep(random.int(1, 12) == 1 and random.int(1, math.ceil(longest / 2)) or 1)
    length = length + #parts[#parts]
  end
  return table.concat(parts)
end

local lookup = { a = "<A>", b = false, ab = 12, [""] = "-", [1] = "first", key = 1.5, ["="] = {} }
local replacements = {
  "", "x", "<%0>", "%1%1", "%2-", "%%", "%", "a%xb", 7, lookup,
  function(...) return table.concat({ ... }, "|") end,
  function(first) return lookup[first] end,
}

function patterns.random_replacement(random)
  return random.pick(replacements)
end

-- The results or the error of a call, as a list. An iterator is run to its end.
local function outcome(f, ...)
  local results = support.pack(pcall(f, ...))
  if type(results[2]) == "function" then results = support.pack(pcall(support.collect, results[2])) end
  -- Messages name the function and the caller's line, each host in its own way.
  if not results[1] then results[2] = results[2]:gsub("^[^ ]*:%d+: ", ""):gsub(" to '.-' %(", " (") end
  return results
end

patterns.outcome = outcome

-- LuaJIT's traces read an init beyond 32 bits otherwise than its interpreter, which is the oracle.
local find = string.find
local function interpreted_find(...)
  local results = support.pack(find(...))
  return support.unpack(results, 1, results.n)
end
if jit then jit.off(interpreted_find) end

-- A pattern is matched from its text until it has taken enough steps to be worth a plan, or more
-- than are allowed. So `check` runs with no plan, if the pattern is new, and then with one.
function patterns.with_and_without_plan(check, f, ...)
  check(outcome(f, ...))
  local limit = faststr.maxsteps(1)
  outcome(f, ...)
  faststr.maxsteps(limit)
  check(outcome(f, ...))
end

local function like_string_in(library, name, ...)
  local expected = outcome(jit and name == "find" and interpreted_find or string[name], ...)
  local inputs = support.pack(name, ...)
  patterns.with_and_without_plan(function(actual) support.agree(actual, expected, inputs) end, library[name], ...)
end

function patterns.like_string(...) like_string_in(faststr, ...) end

-- For ASCII, on a Lua whose `string` has the rules of 5.4.
function patterns.utf8_like_string(...) like_string_in(faststr.utf8, ...) end

-- Has so many patterns planned that no older plan is left in the cache.
function patterns.flood_cache(body)
  local limit = faststr.maxsteps(1)
  for i = 1, 3000 do pcall(faststr.match, "ab", "%a+%d" .. (body or "") .. i) end
  faststr.maxsteps(limit)
end

return patterns
