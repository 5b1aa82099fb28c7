-- Usage: layers.lua FILE... Checks that C files keep to the order of layers in src/README.md.

-- A part includes only from itself and from earlier rows. A file belongs to the longest part that its path starts with.
local ROWS = {
  { "src/faststr.h" },
  { "src/faststr_fuzzy.h", "src/faststr_patterns.h" },
  { "src/base/", "src/backend/", are_one = true },
  { "src/text/" },
  { "src/unicode/" },
  { "src/keys/" },
  { "src/prefilter/" },
  { "src/substring/", "src/finder/", "src/pattern/", "src/fuzzy/" },
  { "src/dictionary/arena." },
  { "src/dictionary/trie/" },
  { "src/dictionary/filter/" },
  { "src/dictionary/" },
  { "src/dictionary/scan/" },
  { "src/searcher/" },
  { "src/pattern_set/" },
  { "src/stream/" },
  { "bindings/", "web/" },
}

-- These lie beside the third row. Nothing else includes them: the rest of the library has the table of kernels.
local KERNELS = { "src/kernel/", "src/swar/", "src/x86/", "src/neon/", "src/sve/", "src/simd128/" }

-- Scalar code, layouts and constants that kernels share.
local INLINED = { "src/text/compare.h", "src/text/sets.h", "src/fuzzy/term.h", "src/fuzzy/costs.h" }

-- The searches must ask a key map what it can do, and not which options made it.
local OPTIONS = { "FASTSTR_UNICODE_CASE", "FASTSTR_NOACCENT", "FASTSTR_WORD", "FASTSTR_CHARACTER_FLAGS",
  "map%.flags", "map%->flags", "map%.loose", "map%->loose", "map%.lists", "map%->lists" }

---@param path string
---@param prefixes string[]
---@return string? prefix the longest that `path` has
local function prefix_of(path, prefixes)
  local longest
  for _, prefix in ipairs(prefixes) do
    if path:sub(1, #prefix) == prefix and #prefix > #(longest or "") then longest = prefix end
  end
  return longest
end

local parts, row_of = {}, {}
for number, row in ipairs(ROWS) do
  for _, part in ipairs(row) do parts[#parts + 1], row_of[part] = part, number end
end

---@param from string
---@param to string
---@return boolean
local function may_include(from, to)
  local own, other = prefix_of(from, parts), prefix_of(to, parts)
  if prefix_of(from, KERNELS) then
    return prefix_of(to, KERNELS) ~= nil or prefix_of(to, INLINED) ~= nil or (other and row_of[other] <= 3)
  end
  if not (own and other) then return false end
  if other == "src/substring/" then return own == other end -- the others use its public calls
  return own == other or row_of[other] < row_of[own] or (row_of[other] == row_of[own] and ROWS[row_of[own]].are_one)
end

---@param path string of the file that has the #include
---@param name string
---@return string
local function resolve(path, name)
  local joined, count = path:gsub("[^/]*$", "", 1) .. name, 1
  while count > 0 do joined, count = joined:gsub("[^/.]+/%.%./", "", 1) end
  return joined
end

local faults = 0
for _, path in ipairs(arg) do
  local function complain(problem)
    io.stderr:write(path, ": ", problem, ", against src/README.md\n")
    faults = faults + 1
  end
  local file = assert(io.open(path))
  local source = file:read("a")
  file:close()
  for name in source:gmatch('#%s*include "(.-)"') do
    if not may_include(path, resolve(path, name)) then complain("it includes " .. name) end
  end
  for _, option in ipairs(prefix_of(path, { "src/finder/", "src/dictionary/", "src/fuzzy/" }) and OPTIONS or {}) do
    if source:find(option) then complain("it looks at " .. source:match(option)) end
  end
end
os.exit(faults == 0)
