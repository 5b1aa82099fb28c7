-- The oracle for sets of patterns: a loop over positions and patterns.
local support = require "spec.support.common"
local sets = {}

local function is_inside_character(text, position)
  local byte = text:byte(position)
  return byte and byte >= 0x80 and byte < 0xC0
end

-- A pattern that matches only where the search starts. To `find`, one with no special character is plain text.
local function anchored(pattern)
  if not pattern:find("[%^$*+?.(%[%%-]") then return "^" .. pattern:gsub("%)", "%%)") end
  return "^" .. pattern
end

---The first match from `from` on, as a list of what `index` returns. `^` is at `origin`.
local function first_match(list, options, find, text, origin, from)
  for position = from, #text do
    local best
    for number, pattern in ipairs(options.utf8 and is_inside_character(text, position) and {} or list) do
      local is_anchored = pattern:sub(1, 1) == "^"
      if position == origin or not is_anchored then
        local found = support.pack(find(text, is_anchored and pattern or anchored(pattern), position))
        if found[1] and found[2] >= position and (not best or not options.first and found[2] > best[2]) then
          best = support.pack(position, found[2], number, support.unpack(found, 3, found.n))
        end
      end
    end
    if best then return best end
  end
end

---An object with a set's methods, whose results are lists. `find` says what one pattern means.
function sets.naive(list, options, find)
  local naive = {}
  function naive.index(text, i, j)
    i, j = support.bounds(text, i, j)
    return first_match(list, options, find, text:sub(1, j), i, i) or support.pack(nil)
  end
  function naive.all(text, i, j)
    i, j = support.bounds(text, i, j)
    text = text:sub(1, j)
    local all, match = {}, first_match(list, options, find, text, i, i)
    while match do
      all[#all + 1] = match
      match = first_match(list, options, find, text, i, match[2] + 1)
    end
    return all
  end
  function naive.which(text, i, j)
    i, j = support.bounds(text, i, j)
    local numbers = {}
    for number, pattern in ipairs(i <= j + 1 and list or {}) do
      if find(text:sub(1, j), pattern, i) then numbers[#numbers + 1] = number end
    end
    return numbers
  end
  return naive
end

---Every match of `gindex`, each as a list.
function sets.all(set, text)
  local all, iterator = {}, set:gindex(text)
  while true do
    local match = support.pack(iterator())
    if not match[1] then return all end
    all[#all + 1] = match
  end
end

---Checks each method against the oracle. `i` and `j` are optional.
function sets.check(set, naive, list, text, i, j)
  local all = naive.all(text)
  support.agree(sets.all(set, text), all, "gindex", list, text)
  support.agree(set:contains(text), #all > 0, "contains", list, text)
  support.agree(support.pack(set:index(text, i, j)), naive.index(text, i, j), "index", list, text, i, j)
  support.agree(set:count(text, i, j), #((i or j) and naive.all(text, i, j) or all), "count", list, text, i, j)
  support.agree(set:which(text, i, j), naive.which(text, i, j), "which", list, text, i, j)

  local parts, from = {}, 1
  for _, match in ipairs(all) do
    parts[#parts + 1] = text:sub(from, match[1] - 1) .. "<" .. text:sub(match[1], match[2]) .. ","
      .. table.concat(match, ",", 3) .. ">"
    from = match[2] + 1
  end
  support.agree({ set:replace(text, function(...) return "<" .. table.concat({ ... }, ",") .. ">" end) },
    { table.concat(parts) .. text:sub(from), #all }, "replace", list, text)
end

return sets
