-- What the specs share. Plain Lua 5.1, with no shell and no assumed integer or pointer width.
local support = {}

support.unpack = table.unpack or unpack
support.maxinteger = math.maxinteger or 2 ^ 63 - 1024
support.mininteger = math.mininteger or -2 ^ 63

function support.pack(...)
  return { n = select("#", ...), ... }
end

-- hex "2C DF" is those two bytes.
function support.hex(digits)
  return (digits:gsub("%s*(%x%x)", function(pair) return string.char(tonumber(pair, 16)) end))
end

-- The UTF-8 of some code points. Lua 5.1 has no \u{...}.
function support.utf8(code, ...)
  if not code then return "" end
  local tail, lead, room = "", 0, 0x80
  while code >= room do
    tail, code = string.char(0x80 + code % 64) .. tail, math.floor(code / 64)
    room = room == 0x80 and 0x20 or room / 2
    lead = 0x100 - 2 * room
  end
  return string.char(lead + code) .. tail .. support.utf8(...)
end

local function show(value)
  if type(value) == "string" then
    return '"' .. value:gsub('[%c"\\\128-\255]', function(c) return ("\\%03d"):format(c:byte()) end) .. '"'
  elseif type(value) == "table" then
    local parts = {}
    for i = 1, value.n or #value do parts[i] = show(value[i]) end
    return "{" .. table.concat(parts, ", ") .. "}"
  end
  return tostring(value)
end

local function equal(a, b)
  if type(a) ~= "table" or type(b) ~= "table" then return a == b end
  if a.n ~= b.n or (not a.n and #a ~= #b) then return false end
  for i = 1, a.n or #a do
    if not equal(a[i], b[i]) then return false end
  end
  return true
end

local seed = tonumber(os.getenv("FASTSTR_SEED") or "") or 1
support.seed = seed

local share = tonumber(os.getenv("FASTSTR_SHARE") or 100)
assert(share and share >= 1, "FASTSTR_SHARE must be a number of per cent, from 1")

-- The share of a sweep's rounds that FASTSTR_SHARE asks for: at least one.
function support.share_of(rounds)
  return math.ceil(rounds * share / 100)
end

-- The same for the size of an input that is large to expose quadratic time: at least an eighth.
function support.stress_size(size)
  return math.floor(size * math.min(math.max(share / 100, 1 / 8), 1))
end

-- Compares values or lists. Far quicker than luassert, and prints the seed and the inputs.
function support.agree(actual, expected, ...)
  if not equal(actual, expected) then
    error(("got %s, not %s\nfor %s with FASTSTR_SEED=%d")
      :format(show(actual), show(expected), show(support.pack(...)), seed), 2)
  end
end

-- A generator that gives the same numbers on every Lua.
function support.random()
  local state = seed % 2147483646 + 1
  local random = {}
  function random.int(low, high)
    state = state * 48271 % 2147483647
    return low + state % (high - low + 1)
  end
  function random.pick(list)
    return list[random.int(1, #list)]
  end
  function random.text(pieces, count)
    local parts = {}
    for i = 1, count do parts[i] = random.pick(pieces) end
    return table.concat(parts)
  end
  -- Absent, extreme, or near the text.
  function random.position(text)
    local kind = random.int(1, 12)
    if kind <= 3 then return nil end
    if kind == 4 then return random.pick { support.mininteger, support.maxinteger, 0, #text + 1 } end
    return random.int(-#text - 2, #text + 2)
  end
  return random
end

-- What an iterator yields, flattened into one list.
function support.collect(iterator)
  local all = {}
  while true do
    local values = support.pack(iterator())
    if values[1] == nil then return all end
    for i = 1, values.n do all[#all + 1] = values[i] end
  end
end

-- The bounds of string.sub(text, i, j), before an empty range is noticed.
function support.bounds(text, i, j)
  i, j = i or 1, j or -1
  return math.max(i < 0 and #text + i + 1 or i, 1), math.min(math.max(j < 0 and #text + j + 1 or j, 0), #text)
end

-- The message of the error that a call raises.
function support.error_of(f, ...)
  local ok, message = pcall(f, ...)
  return ok and "no error" or message
end

-- The kilobytes that a function allocates.
function support.allocated_by(f)
  collectgarbage()
  collectgarbage("stop")
  local before = collectgarbage("count")
  f()
  local kilobytes = collectgarbage("count") - before
  collectgarbage("restart")
  return kilobytes
end

-- Has the collector call `f` once.
function support.on_collection(f)
  if newproxy then getmetatable(newproxy(true)).__gc = f else setmetatable({}, { __gc = f }) end
end

-- Compiles a chunk with an environment of its own.
function support.load(source, environment)
  local chunk = assert((loadstring or load)(source, "=chunk", "t", environment or _G))
  return setfenv and setfenv(chunk, environment or _G) or chunk
end

return support
