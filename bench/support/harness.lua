-- Races Lua functions in turns, and checks that they agree.
local harness = {}

harness.languages = { "english", "russian", "chinese", "code" }

--- The start of a corpus, in whole lines.
---@param name string
---@param size? integer in bytes, roughly; by default 700 KB
---@return string
function harness.corpus(name, size)
  local file = assert(io.open((os.getenv("FASTSTR_CORPUS") or "build/corpus") .. "/" .. name, "rb"))
  local text = file:read(size or 700000) .. file:read("*l") .. "\n"
  file:close()
  return text
end

--- The Lua and the backend that are running, for a table's title.
---@return string
function harness.host()
  local lua = jit and jit.version .. (jit.status() and "" or ", JIT off") or _VERSION
  return ("%s (%s)"):format(lua, require("faststr").backend)
end

---@alias Contender function|{ run: function, prepare: function } `prepare` is not timed

local function ready(contender)
  if type(contender) == "function" then return contender end
  contender.prepare()
  return contender.run
end

local function seconds_each(contender, repeats)
  local work = ready(contender)
  collectgarbage()
  local started = os.clock()
  for _ = 1, repeats do work() end
  return (os.clock() - started) / repeats
end

-- Long enough for the clock, which in wasm ticks only each millisecond.
local sample_time
do
  local started = os.clock()
  local now
  repeat now = os.clock() until now > started
  sample_time = math.max(0.003, 15 * (now - started))
end

local function same(a, b)
  if type(a) ~= "table" or type(b) ~= "table" then return a == b end
  for key, value in pairs(a) do
    if not same(value, b[key]) then return false end
  end
  return #a == #b
end

--- How many times faster than the first contender each of the others is, by their best rounds.
---@param ... Contender
---@return number ...
function harness.race(...)
  local contenders, best, repeats = { ... }, {}, {}
  local expected = { ready(contenders[1])() }
  for i, work in ipairs(contenders) do
    assert(same(expected, { ready(work)() }), "the contenders disagree")
    repeats[i] = 1
    while seconds_each(work, repeats[i]) * repeats[i] < sample_time do repeats[i] = repeats[i] * 2 end
  end
  for _ = 1, sample_time > 0.01 and 5 or 9 do
    for i, work in ipairs(contenders) do
      best[i] = math.min(best[i] or math.huge, seconds_each(work, repeats[i]))
    end
  end
  local ratios = {}
  for i = 2, #contenders do ratios[i - 1] = best[1] / best[i] end
  return (table.unpack or unpack)(ratios)
end

return harness
