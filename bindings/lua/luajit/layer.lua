-- Lua functions that LuaJIT can compile into its traces, in place of C functions, which end a trace.
-- They reach the C core through the FFI. After a change here, `scripts/lint --fix` makes layer.h again.
--
-- Two things make memory that Lua shares with C unsafe. On x86-64 a trace may put off a load until
-- after a later FFI call, as asm_fuseload looks only for stores in between. And in the interpreter, a
-- hook, a finaliser or a yield may make other calls between any two bytecodes.
--
-- So this file never reads or writes C memory. Each result is an FFI call's own value. That is safe on
-- x86-64 and arm64 alike: lj_ir.h marks a call (CALLXS) as a store, so no pass moves, merges or drops
-- one; crec_call takes a snapshot after it, so leaving a trace never repeats one; and no Lua runs during
-- one. What C remembers between calls, it checks for itself, as calls.c explains.
local module, host, calls = ...
local type, rawget, sub = host.type, host.rawget, host.sub

-- For each mode: the C functions that its iterators need, and the `state` of its FFI calls.
local bytes, characters, any_case = host[1], host[2], host[3]

-- calls.h explains these.
local HAND_OVER, NOT_COMPILED, WANTS_PLAN, IS_LITERAL = -1, -2, -3, -4
local START_UNIT, CAPTURES_UNIT, BATCH = 2 ^ 19, 2 ^ 50, 128

-- ---- The wrapper ----

-- The interpreter is slow at FFI calls. When C answers NOT_COMPILED, the next REST calls skip the FFI.
local REST, FOR_EVER = 200000, 1 / 0
local resting = 0

local loaded, calls_by_ffi = host.loaded, host.calls_by_ffi

---Whether C may be called now, with these two as strings.
local function may_call(a, b)
  if resting > 0 then
    resting = resting - 1
    return false
  end
  -- If a host opens the FFI again, LuaJIT forgets the C types of `calls`, and they are never safe again.
  local ffi = rawget(loaded, "ffi")
  if ffi and calls and calls_by_ffi[ffi] ~= calls then
    resting = FOR_EVER
    return false
  end
  return type(a) == "string" and type(b) == "string"
end

---Unlike `== nil`, this is false for the FFI's NULL.
local function is_absent(value) return type(value) == "nil" end

---@return number|false init false for one that only the C function can read
local function read_init(init)
  local kind = type(init)
  return kind == "nil" and 1 or kind == "number" and init
end

---@param refusal number
local function note_refusal(refusal)
  if refusal == NOT_COMPILED then resting = REST end
end

---Returns the first `count` values, of which there are at least three.
local function first_values(count, a, b, c, d, e, f, g, h)
  if count == 3 then return a, b, c end
  if count == 4 then return a, b, c, d end
  if count == 5 then return a, b, c, d, e end
  if count == 6 then return a, b, c, d, e, f end
  if count == 7 then return a, b, c, d, e, f, g end
  return a, b, c, d, e, f, g, h
end

---Joins a C function and `quick`, a Lua version of its usual cases. `quick` returns a count and then that
---many results, so a bare 1 is one nil. Or it refuses, with a negative count. The C function then gets the
---very arguments by a tail call, so that its errors have the host's text and position. A trace may hold
---only a few tail calls, so the commonest results need none.
---@param c_function function
---@param quick fun(mode: function?, ...): number, ...
---@param mode function? for a pattern function: see `wrap_patterns`
---@return function
local function wrap(c_function, quick, mode)
  return function(...)
    local count, a, b, c, d, e, f, g, h = quick(mode, ...)
    if count == 1 then return a end
    if count == 2 then return a, b end
    if count > 2 then return first_values(count, a, b, c, d, e, f, g, h) end
    note_refusal(count)
    return c_function(...)
  end
end

-- ---- Iterators ----

-- A trace is tied to each C closure that it calls, and cannot make a Lua one. So iterators are Lua
-- closures, made ahead in batches. Each has a table of its own, which iterators.c describes, and its
-- own cursor among those of the batch.
local SUBJECT, PATTERN, CURSORS, NUMBER = 1, 2, 3, 4
local new_cursors, claim = bytes.new_cursors, calls and calls.claim or bytes.claim

---Returns a quick function, for `wrap`, that gives out iterators. Each calls `step` on its table.
---@param step fun(own: table, mode: function?): ...
---@param over_characters boolean?
---@param mode function?
local function iterators(step, over_characters, mode)
  local function make_spares()
    local batch = {}
    for number = 1, BATCH do
      local own
      -- A spare has no subject yet. The first call, made as it is given out, hands it its table.
      batch[number] = function(new_table)
        if own then return step(own, mode) end
        own = new_table
      end
    end
    batch[0] = new_cursors()
    return batch
  end
  local spares = false
  return function(_, subject, pattern, third, fourth, fifth)
    if not may_call(subject, pattern) then return HAND_OVER end
    if over_characters and (not is_absent(third) or fourth or fifth) then return HAND_OVER end -- an init, or options
    -- C gives each number out once, so a hook or another coroutine cannot get the same spare.
    local batch = spares
    local number = batch and claim(batch[0]) or 0
    if number == 0 then
      batch = make_spares()
      number = claim(batch[0])
      spares = batch
    end
    local iterator = batch[number]
    batch[number] = false
    iterator({ subject, pattern, batch[0], number })
    return 1, iterator
  end
end

-- ---- What needs no FFI ----

---LuaJIT's own lower and upper are the quicker on a short string.
local function wrap_case(c_function, builtin)
  if not builtin then return c_function end
  return function(...)
    local s = ...
    if type(s) == "string" and #s < 96 then return (builtin(s)) end
    return c_function(...)
  end
end

module.lower, module.upper = wrap_case(module.lower, host.lower), wrap_case(module.upper, host.upper)

-- See faststr_lua_bind.
host.keep_binder(function(shared)
  return function(state)
    return function(a, b) return shared(a, b, state) end
  end
end)

local utf8, nocase = module.utf8, module.utf8.nocase

if not calls then
  module.gmatch = wrap(module.gmatch, iterators(bytes.next_match))
  utf8.gmatch = wrap(utf8.gmatch, iterators(characters.next_match, true))
  nocase.gmatch = wrap(nocase.gmatch, iterators(any_case.next_match, true))
  return
end

-- These run once, and so in the interpreter. C notes where they return to, and takes any later call that
-- returns there as interpreted too: see is_not_compiled in calls.c.
calls.meet_interpreter(bytes.state)
calls.meet_interpreter(characters.state)
calls.meet_interpreter(any_case.state)

-- ---- Reading a packed match ----

---@param packed number a match with no captures
---@return number first, number last
local function unpack_span(packed)
  local scaled = packed / START_UNIT
  local fraction = scaled % 1
  return scaled - fraction, scaled - fraction - 1 + fraction * START_UNIT
end

---@return number first, number last, number captures
local function unpack_match(packed)
  local span = packed % CAPTURES_UNIT
  local first, last = unpack_span(span)
  return first, last, (packed - span) / CAPTURES_UNIT
end

---A capture of the match at `first`, or false if C no longer has it.
local call_capture = calls.capture
local function capture(state, s, pattern, first, index)
  local packed = call_capture(state, s, pattern, first, index)
  if packed <= 0 then return packed < 0 and -packed end
  return (sub(s, unpack_span(packed)))
end

---Returns `count` and that many captures, or HAND_OVER.
local function captures(state, s, pattern, first, count)
  local a = capture(state, s, pattern, first, 0)
  if count == 1 then return a and 1 or HAND_OVER, a end
  local b = capture(state, s, pattern, first, 1)
  if count == 2 then return a and b and 2 or HAND_OVER, a, b end
  local c = capture(state, s, pattern, first, 2)
  local d = count < 4 or capture(state, s, pattern, first, 3)
  local e = count < 5 or capture(state, s, pattern, first, 4)
  local f = count < 6 or capture(state, s, pattern, first, 5)
  return a and b and c and d and e and f and count or HAND_OVER, a, b, c, d, e, f
end

-- ---- Patterns. Over characters, surplus arguments may be options, for which the C function has an error. ----

local call_index, byte_state = calls.plain_index, bytes.state
local function plain_find(s, needle, init)
  init = may_call(s, needle) and read_init(init)
  if not init then return HAND_OVER end
  local first = call_index(byte_state, s, #s, needle, #needle, init)
  if first <= 0 then return first < 0 and first or 1 end
  return 2, first, first + #needle - 1
end

---Each mode's `literals` are the short patterns that have proved to need only a search for their bytes.
---In a trace, looking up a constant one is free.
local function find(mode, s, pattern, init, is_plain, fifth)
  local state, over_characters, call_find, _, _, _, literals = mode()
  if over_characters and (fifth or type(is_plain) == "table") then return HAND_OVER end
  if is_plain and not over_characters or literals[pattern] then
    local count, first, last = plain_find(s, pattern, init)
    return count, first, last
  end
  init = may_call(s, pattern) and read_init(init)
  if not init then return HAND_OVER end
  local packed = over_characters and call_find(state, s, #s, pattern, #pattern, init, is_plain and 1 or 0)
    or call_find(state, s, #s, pattern, #pattern, init)
  if packed <= 0 then
    if packed == IS_LITERAL then literals[pattern] = true end
    return packed < 0 and packed or 1
  end
  if packed < CAPTURES_UNIT then return 2, unpack_span(packed) end
  local first, last, count = unpack_match(packed)
  local found, a, b, c, d, e, f = captures(state, s, pattern, first, count)
  return found < 0 and found or 2 + count, first, last, a, b, c, d, e, f
end

local function match(mode, s, pattern, init, fourth, fifth)
  local state, over_characters, _, call_match = mode()
  if over_characters and (fourth or fifth) then return HAND_OVER end
  init = may_call(s, pattern) and read_init(init)
  if not init then return HAND_OVER end
  local packed = call_match(state, s, #s, pattern, #pattern, init)
  if packed <= 0 then return packed < 0 and packed or 1 end
  if packed < CAPTURES_UNIT then return 1, sub(s, unpack_span(packed)) end
  local first, _, count = unpack_match(packed)
  local found, a, b, c, d, e, f = captures(state, s, pattern, first, count)
  return found, a, b, c, d, e, f
end

local function next_match(own, mode)
  local state, _, _, _, call_next_match, c_functions = mode()
  local s, pattern, cursors, number = own[SUBJECT], own[PATTERN], own[CURSORS], own[NUMBER]
  if not may_call(s, pattern) then return c_functions.next_match(own) end
  local packed = call_next_match(state, cursors, number, s, #s, pattern, #pattern)
  if packed == WANTS_PLAN then
    c_functions.prepare(pattern)
    packed = call_next_match(state, cursors, number, s, #s, pattern, #pattern)
  end
  if packed == 0 then return end
  if packed < 0 then
    note_refusal(packed)
    return c_functions.next_match(own)
  end
  if packed < CAPTURES_UNIT then return (sub(s, unpack_span(packed))) end
  local first, _, count = unpack_match(packed)
  local found, a, b, c, d, e, f = captures(state, s, pattern, first, count)
  if found == 1 then return a end
  if found == 2 then return a, b end
  -- The cursor has moved on, so captures that were lost are found again where the match starts.
  if found < 0 then return c_functions.match(s, pattern, first) end
  return first_values(found, a, b, c, d, e, f)
end

-- Only a gsub that changes nothing is quick, since a new string cannot be an FFI call's value.
local function gsub(mode, s, pattern, with, limit, fifth)
  local state, over_characters, _, call_match = mode()
  if over_characters and fifth then return HAND_OVER end
  if not may_call(s, pattern) or not is_absent(limit) or #s > 1024 then return HAND_OVER end
  local kind = type(with)
  if kind ~= "string" and kind ~= "table" and kind ~= "function" then return HAND_OVER end
  local packed = call_match(state, s, #s, pattern, #pattern, 1)
  if packed == 0 then return 2, s, 0 end
  return packed < 0 and packed or HAND_OVER
end

---`mode` is a function that returns what differs between the modes. A trace then has those as constants,
---as it would not a table's fields, or the upvalues of a function that has three closures or more.
local function wrap_patterns(library, mode)
  local _, over_characters, _, _, _, c_functions = mode()
  c_functions.match = library.match
  library.find = wrap(library.find, find, mode)
  library.match = wrap(library.match, match, mode)
  library.gmatch = wrap(library.gmatch, iterators(next_match, over_characters, mode))
  library.gsub = wrap(library.gsub, gsub, mode)
end

local function character_mode(c_functions)
  local state, literals = c_functions.state, {}
  local call_find, call_match, call_next = calls.utf8_find, calls.utf8_match, calls.utf8_next_match
  return function() return state, true, call_find, call_match, call_next, c_functions, literals end
end

local byte_find, byte_match, byte_next, byte_literals = calls.find, calls.match, calls.next_match, {}
wrap_patterns(module, function() return byte_state, false, byte_find, byte_match, byte_next, bytes, byte_literals end)
wrap_patterns(utf8, character_mode(characters))
wrap_patterns(nocase, character_mode(any_case))

-- ---- Literal text. Surplus arguments may be options, for which the C function has an error. ----

module.index = wrap(module.index, function(_, s, needle, i, j, surplus)
  if not is_absent(j) or surplus then return HAND_OVER end
  local count, first, last = plain_find(s, needle, i)
  return count, first, last
end)

module.contains = wrap(module.contains, function(_, s, needle, c, d, e)
  if c or d or e then return HAND_OVER end
  local count = plain_find(s, needle)
  return count < 0 and count or 1, count == 2
end)

---@param call fun(...): number 1 for true, 0 for false, or a refusal
local function wrap_test(c_function, call)
  return wrap(c_function, function(_, s, part, c, d, e)
    if not may_call(s, part) or c or d or e then return HAND_OVER end
    local answer = call(byte_state, s, #s, part, #part)
    return answer < 0 and answer or 1, answer == 1
  end)
end

local call_startswith = calls.startswith
module.startswith = wrap(module.startswith, function(_, s, prefix, c, d, e)
  if not may_call(s, prefix) or c or d or e then return HAND_OVER end
  if #prefix <= 4 then return 1, sub(s, 1, #prefix) == prefix end -- one load, in a trace
  local answer = call_startswith(byte_state, s, #s, prefix, #prefix)
  return answer < 0 and answer or 1, answer == 1
end)
module.endswith = wrap_test(module.endswith, calls.endswith)
nocase.contains = wrap_test(nocase.contains, calls.nocase_contains)

local call_trim = calls.trim
module.trim = wrap(module.trim, function(_, s, set, c, d, e)
  if not may_call(s, s) or not is_absent(set) or c or d or e then return HAND_OVER end
  local packed = call_trim(byte_state, s, #s)
  if packed < 0 then return packed end
  local first, last = unpack_span(packed)
  return 1, last - first + 1 == #s and s or sub(s, first, last)
end)

local call_next_line = calls.next_line
local new_lines = iterators(wrap(bytes.next_line, function(_, own)
  local s = own[SUBJECT]
  if not may_call(s, s) then return HAND_OVER end
  local packed = call_next_line(byte_state, own[CURSORS], own[NUMBER], s, #s)
  if packed <= 0 then return packed < 0 and packed or 1 end
  return 1, sub(s, unpack_span(packed))
end))

module.lines = wrap(module.lines, function(_, s, b, c, d, e)
  if b or c or d or e then return HAND_OVER end
  local count, iterator = new_lines(nil, s, "")
  return count, iterator
end)

-- ---- Fuzzy ranking, item by item ----

local queries, query_methods, call_score = host.fuzzy.objects, host.fuzzy.methods, calls.fuzzy_score
query_methods.score = wrap(query_methods.score, function(_, query, item)
  if not may_call(item, item) or not queries[query] then return HAND_OVER end
  local score = call_score(byte_state, query, item, #item)
  if score <= 0 then return score < 0 and score or 1 end
  return 1, score
end)

-- ---- A set of patterns, as a lexer or a router calls it ----

local SET_FIELD_UNIT = 2 ^ 17
local sets, set_methods, call_set_index = host.patterns.objects, host.patterns.methods, calls.set_index

---Returns the lowest field of a packed match, and the rest.
local function take_field(packed, unit)
  local scaled = packed / unit
  local fraction = scaled % 1
  return fraction * unit, scaled - fraction
end

set_methods.index = wrap(set_methods.index, function(_, set, s, init, j, surplus)
  init = may_call(s, s) and sets[set] and is_absent(j) and not surplus and read_init(init)
  if not init then return HAND_OVER end
  local packed = call_set_index(byte_state, set, s, #s, init)
  if packed <= 0 then return packed < 0 and packed or 1 end
  local length, rest = take_field(packed, SET_FIELD_UNIT)
  local distance, number = take_field(rest, SET_FIELD_UNIT)
  local first = init + distance
  if packed < CAPTURES_UNIT then return 3, first, first + length - 1, number + 1 end
  local own_number, count = take_field(number, CAPTURES_UNIT / SET_FIELD_UNIT ^ 2)
  local found, a, b, c, d, e = captures(byte_state, s, set, init, count)
  return found < 0 and found or 3 + count, first, first + length - 1, own_number + 1, a, b, c, d, e
end)

-- ---- A searcher's iterator ----

-- C finds matches in batches, and the FFI takes them one by one. A loop that called `step` itself would compile a new
-- trace for each iterator, so `call` calls it.
local BATCHED_LENGTH_UNIT, BATCHED_START_UNIT = 2 ^ 11, 2 ^ 26
local call, call_take_match = host.call, calls.take_batched_match
host.keep_iterator_wrapper(function(step, matches, has_numbers)
  return function()
    local packed = may_call("", "") and call_take_match(byte_state, matches) or HAND_OVER
    if packed < 0 then
      note_refusal(packed)
      return call(step)
    end
    local length, rest = take_field(packed, BATCHED_LENGTH_UNIT)
    local offset, number = take_field(rest, BATCHED_START_UNIT)
    if has_numbers then return offset + 1, offset + length, number + 1 end
    return offset + 1, offset + length
  end
end)
