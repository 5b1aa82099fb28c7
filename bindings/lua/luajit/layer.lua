-- Functions that LuaJIT can compile into its traces, in place of C functions, which end a trace.
-- After a change here, `scripts/lint --fix` makes layer.h again.
--
-- Each comes in two parts. The outer takes `...`, so that it can hand anything unusual to the C
-- function by a tail call, with the very arguments: errors then have the host's text and position.
-- The inner has fixed parameters, so that it is compiled even when its caller is not. A trace may
-- hold only a few tail calls, so the usual paths make none.
local module, host, ffi, addresses, crossing = ...
local type, sub, advance, prepare = host.type, host.sub, host.advance, host.prepare

-- While this is above zero, calls go straight to the C functions and count it down.
local resting = 0

-- ---- What needs no FFI ----

-- LuaJIT's own are quicker below this many bytes.
local SHORT = 96

local host_lower, c_lower = host.lower, module.lower
function module.lower(...)
  local s = ...
  if type(s) == "string" and #s < SHORT then return (host_lower(s)) end
  return c_lower(...)
end

local host_upper, c_upper = host.upper, module.upper
function module.upper(...)
  local s = ...
  if type(s) == "string" and #s < SHORT then return (host_upper(s)) end
  return c_upper(...)
end

-- A trace is tied to each C closure that it calls, and cannot make a Lua one. So iterators are Lua
-- closures, made ahead in batches. gmatch.c names the first four fields of their state.
local SUBJECT, PATTERN, PLAN, OFFSET, NEXT_SPARE = 1, 2, 3, 4, 5

---Returns a function that gives a new iterator, which calls `step` on its state.
---@param step fun(state: table): ...
---@return fun(subject: string, pattern?: string): function
local function iterators(step)
  local spare = false
  local function make_spares()
    for _ = 1, 32 do
      local state = { false, false, false, 0, spare }
      state[PLAN] = function() return step(state) end
      spare = state
    end
  end
  local function take_spare()
    if not spare then make_spares() end
    local state = spare
    spare = state and state[NEXT_SPARE]
    -- A finaliser or a hook may have taken it too, before it was off the list.
    if state and not state[SUBJECT] then return state end
    return take_spare()
  end
  return function(subject, pattern)
    local state = take_spare()
    local iterator = state[PLAN]
    state[SUBJECT], state[PATTERN], state[PLAN], state[NEXT_SPARE] = subject, pattern, false, false
    return iterator
  end
end

local c_gmatch = module.gmatch
local new_gmatch

function module.gmatch(...)
  local s, pattern = ...
  if resting > 0 then
    resting = resting - 1
  elseif type(s) == "string" and type(pattern) == "string" then
    return (new_gmatch(s, pattern))
  end
  return c_gmatch(...)
end

if not ffi then
  new_gmatch = iterators(advance)
  return
end

-- ---- Crossing to C. calls.h explains these. ----

local HAND_OVER, NOT_COMPILED, WANTS_PLAN, IS_LITERAL, OUTPUT_SIZE = -1, -2, -3, -4, 2048
local WRITES, NEXT, VALUES, OUTPUT = 0, 1, 2, 18

local output, copy_string = ffi.cast("const char *", ffi.cast("int32_t *", crossing) + OUTPUT), ffi.string

local function import(name, parameters)
  return ffi.cast("int (**)(void *" .. parameters .. ")", addresses[name])[0]
end
local TEXT = ", const char *, int"
local SEARCH = TEXT .. TEXT .. ", double"
import("meet_interpreter", "")(crossing)
-- A trace may put a load off until after a later FFI call, but it keeps its calls in order.
local read = import("read", ", int")

local REST = 200000
local function refuse(reason)
  if reason == NOT_COMPILED then resting = REST end
  return HAND_OVER
end

local function value(s, i)
  local first, last = read(crossing, VALUES + 2 * i), read(crossing, VALUES + 2 * i + 1)
  if last < 0 then return first end
  return (sub(s, first, last))
end

---The record's values after the first, of which there are `count`.
local function later_values(s, count)
  local b, c = value(s, 1), count > 1 and value(s, 2)
  if count <= 2 then return b, c end
  return b, c, value(s, 3), count > 3 and value(s, 4), count > 4 and value(s, 5), count > 5 and value(s, 6),
    count > 6 and value(s, 7)
end

local function four_or_more(count, a, b, c, d, e, f, g, h)
  if count == 4 then return a, b, c, d end
  if count == 5 then return a, b, c, d, e end
  if count == 6 then return a, b, c, d, e, f end
  if count == 7 then return a, b, c, d, e, f, g end
  return a, b, c, d, e, f, g, h
end

-- The inner functions return how many values follow: 0 for a miss, or else HAND_OVER.

-- ---- find and match ----

-- LuaJIT compiles its own plain find, which is as quick for one byte or a short subject, and cannot
-- run long there. But its traces and its interpreter disagree on a wild init.
local host_find, call_plain_find = host.find, import("plain_find", SEARCH)
local function plain_find(s, needle, init)
  if init == nil then init = 1 end
  if type(s) ~= "string" or type(needle) ~= "string" or type(init) ~= "number" then return HAND_OVER end
  if (#needle == 1 or #s < SHORT / 2) and init > 0 and init <= #s + 1 then
    local first, last = host_find(s, needle, init, true)
    return first and 2 or 0, first, last
  end
  local at = call_plain_find(crossing, s, #s, needle, #needle, init)
  if at > 0 then return 2, at, at + #needle - 1 end
  return at == 0 and 0 or refuse(at)
end

-- Short patterns that have proved to be plain text. A trace looks a constant one up for nothing.
local literals = {}

local call_find = import("find", SEARCH)
local function find(s, pattern, init)
  if init == nil then init = 1 end
  if type(s) ~= "string" or type(pattern) ~= "string" or type(init) ~= "number" then return HAND_OVER end
  local writes = read(crossing, WRITES)
  local count = call_find(crossing, s, #s, pattern, #pattern, init)
  if count <= 0 then
    if count == IS_LITERAL then literals[pattern] = true end
    return count == 0 and 0 or refuse(count)
  end
  local a, b, c, d, e, f, g, h = read(crossing, VALUES), read(crossing, VALUES + 1)
  if count > 2 then c, d, e, f, g, h = later_values(s, count - 2) end
  return read(crossing, WRITES) == writes + 1 and count or HAND_OVER, a, b, c, d, e, f, g, h
end

local c_find = module.find
function module.find(...)
  if resting <= 0 then
    local s, pattern, init, plain = ...
    local count, a, b, c, d, e, f, g, h = ((plain or literals[pattern]) and plain_find or find)(s, pattern, init)
    if count == 0 then return nil end
    if count == 2 then return a, b end
    if count == 3 then return a, b, c end
    if count > 3 then return four_or_more(count, a, b, c, d, e, f, g, h) end
  else
    resting = resting - 1
  end
  return c_find(...)
end

local call_match = import("match", SEARCH)
local function match(s, pattern, init)
  if init == nil then init = 1 end
  if type(s) ~= "string" or type(pattern) ~= "string" or type(init) ~= "number" then return HAND_OVER end
  local writes = read(crossing, WRITES)
  local count = call_match(crossing, s, #s, pattern, #pattern, init)
  if count <= 0 then return count == 0 and 0 or refuse(count) end
  local a, b, c, d, e, f, g, h = value(s, 0)
  if count > 1 then b, c, d, e, f, g, h = later_values(s, count - 1) end
  return read(crossing, WRITES) == writes + 1 and count or HAND_OVER, a, b, c, d, e, f, g, h
end

local c_match = module.match
function module.match(...)
  if resting <= 0 then
    local count, a, b, c, d, e, f, g, h = match(...)
    if count == 0 then return nil end
    if count == 1 then return a end
    if count == 2 then return a, b end
    if count == 3 then return a, b, c end
    if count > 3 then return four_or_more(count, a, b, c, d, e, f, g, h) end
  else
    resting = resting - 1
  end
  return c_match(...)
end

-- ---- gmatch. Once C has taken a loop over, the offset is no longer a number. ----

local call_next = import("next", SEARCH)
new_gmatch = iterators(function(state)
  local s, pattern, offset = state[SUBJECT], state[PATTERN], state[OFFSET]
  if type(offset) ~= "number" then return advance(state) end
  local writes = read(crossing, WRITES)
  local count = call_next(crossing, s, #s, pattern, #pattern, offset)
  if count == WANTS_PLAN then
    prepare(pattern)
    writes = read(crossing, WRITES)
    count = call_next(crossing, s, #s, pattern, #pattern, offset)
  end
  if count == 0 then
    if state[OFFSET] == offset then state[OFFSET] = #s + 1 end
    return
  end
  if count > 0 then
    local a, b, c, d, e, f, g, h = value(s, 0)
    if count > 1 then b, c, d, e, f, g, h = later_values(s, count - 1) end
    local next_offset = read(crossing, NEXT)
    if read(crossing, WRITES) == writes + 1 and state[OFFSET] == offset then
      state[OFFSET] = next_offset
      if count == 1 then return a end
      if count == 2 then return a, b end
      if count == 3 then return a, b, c end
      return four_or_more(count, a, b, c, d, e, f, g, h)
    end
  end
  refuse(count)
  return advance(state)
end)

-- ---- gsub ----

local call_gsub = import("gsub", TEXT .. TEXT .. TEXT)
local function gsub(s, pattern, with, limit)
  if type(s) ~= "string" or type(pattern) ~= "string" or limit ~= nil or #s > OUTPUT_SIZE / 2 then
    return HAND_OVER
  end
  local kind, writes, count = type(with), read(crossing, WRITES), HAND_OVER
  if kind == "string" then
    count = call_gsub(crossing, s, #s, pattern, #pattern, with, #with)
  elseif kind == "table" or kind == "function" then
    count = call_gsub(crossing, s, #s, pattern, #pattern, nil, 0)
  end
  if count <= 0 then return count == 0 and 0 or refuse(count), s end
  local length = read(crossing, NEXT)
  if read(crossing, WRITES) ~= writes + 1 then return HAND_OVER end
  local result = copy_string(output, length)
  return read(crossing, WRITES) == writes + 1 and count or HAND_OVER, result
end

local c_gsub = module.gsub
function module.gsub(...)
  if resting <= 0 then
    local count, result = gsub(...)
    if count >= 0 then return result, count end
  else
    resting = resting - 1
  end
  return c_gsub(...)
end

-- ---- Literal text ----

local c_index = module.index
function module.index(...)
  local s, needle, i, j = ...
  if resting > 0 then
    resting = resting - 1
  elseif j == nil and (type(i) ~= "number" or i % 1 == 0) then
    local count, first, last = plain_find(s, needle, i)
    if count == 0 then return nil end
    if count == 2 then return first, last end
  end
  return c_index(...)
end

local c_contains = module.contains
function module.contains(...)
  if resting <= 0 then
    local s, needle = ...
    local count = plain_find(s, needle)
    if count >= 0 then return count > 0 end
  else
    resting = resting - 1
  end
  return c_contains(...)
end

local call_holds_nocase = import("holds_nocase", TEXT .. TEXT)
local function holds_nocase(s, needle)
  if type(s) ~= "string" or type(needle) ~= "string" then return HAND_OVER end
  local answer = call_holds_nocase(crossing, s, #s, needle, #needle)
  return answer >= 0 and answer or refuse(answer)
end

local c_contains_nocase = module.utf8.nocase.contains
function module.utf8.nocase.contains(...)
  if resting <= 0 then
    local answer = holds_nocase(...)
    if answer >= 0 then return answer > 0 end
  else
    resting = resting - 1
  end
  return c_contains_nocase(...)
end

local call_lies_at = import("lies_at", SEARCH)
local function lies_at(s, part, at_end)
  if type(s) ~= "string" or type(part) ~= "string" then return HAND_OVER end
  if #part <= 4 and not at_end then return sub(s, 1, #part) == part and 1 or 0 end -- one load, in a trace
  local answer = call_lies_at(crossing, s, #s, part, #part, at_end and #s - #part or 0)
  return answer >= 0 and answer or refuse(answer)
end

local c_startswith = module.startswith
function module.startswith(...)
  if resting <= 0 then
    local s, prefix = ...
    local answer = lies_at(s, prefix, false)
    if answer >= 0 then return answer > 0 end
  else
    resting = resting - 1
  end
  return c_startswith(...)
end

local c_endswith = module.endswith
function module.endswith(...)
  if resting <= 0 then
    local s, suffix = ...
    local answer = lies_at(s, suffix, true)
    if answer >= 0 then return answer > 0 end
  else
    resting = resting - 1
  end
  return c_endswith(...)
end

local call_trim = import("trim", TEXT)
local function trim(s, bytes)
  if type(s) ~= "string" or bytes ~= nil then return HAND_OVER end
  local writes = read(crossing, WRITES)
  local count = call_trim(crossing, s, #s)
  if count < 0 then return (refuse(count)) end
  local first, last = read(crossing, VALUES), read(crossing, VALUES + 1)
  if read(crossing, WRITES) ~= writes + 1 then return HAND_OVER end
  return 1, last - first + 1 == #s and s or sub(s, first, last)
end

local c_trim = module.trim
function module.trim(...)
  if resting <= 0 then
    local count, trimmed = trim(...)
    if count == 1 then return trimmed end
  else
    resting = resting - 1
  end
  return c_trim(...)
end

local call_line, c_lines = import("line", TEXT .. ", int"), module.lines
local new_lines = iterators(function(state)
  local s, offset = state[SUBJECT], state[OFFSET]
  if type(offset) ~= "number" then return offset() end
  if offset >= #s then return nil end
  local writes = read(crossing, WRITES)
  local count = call_line(crossing, s, #s, offset)
  local last, next_offset = read(crossing, VALUES + 1), read(crossing, NEXT)
  if count == 1 and read(crossing, WRITES) == writes + 1 then
    state[OFFSET] = next_offset
    return (sub(s, offset + 1, last))
  end
  refuse(count)
  local rest = c_lines(sub(s, offset + 1))
  state[OFFSET] = rest
  return rest()
end)

function module.lines(...)
  local s = ...
  if resting > 0 then
    resting = resting - 1
  elseif type(s) == "string" then
    return (new_lines(s))
  end
  return c_lines(...)
end
