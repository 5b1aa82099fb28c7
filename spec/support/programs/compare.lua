-- Runs generated programs before install() and after it, and holds the second result to the first.
local generator = require "spec.support.programs.generator"
local support = require "spec.support.common"
local compare = {}

-- faststr's literal calls, from the host's own. Of the subjects, only one has capitals beyond ASCII.
local naive = {
  index = function(s, needle, i)
    if (i or 1) > #s + 1 then return nil end
    return s:find(needle, i, true)
  end,
  contains = function(s, needle) return s:find(needle, 1, true) ~= nil end,
  startswith = function(s, prefix) return s:sub(1, #prefix) == prefix end,
  endswith = function(s, suffix) return suffix == "" or s:sub(-#suffix) == suffix end,
  trim = function(s) return s:match("^%s*(.-)%s*$") end,
  lines = function(s)
    local next_line = (s .. (s:find("[^\n]$") and "\r\n" or "")):gmatch("(.-)\r?\n")
    return function() return (next_line()) end
  end,
  utf8 = { nocase = {
    contains = function(s, needle) return s:lower():gsub("К", "к"):find(needle:lower(), 1, true) ~= nil end,
  } },
}

-- What a hook or a finaliser does. It has patterns and subjects in common with the programs.
local function use_strings(faststr)
  for key in ("key = value"):gmatch("(%a)(%a*)") do assert(key == "k" or key == "v") end
  assert(select(3, ("hello 12345 world"):find("(%d+)()")) == "12345")
  assert(("x1 y22"):match("(%a+)", 3) == "y" and ("a b"):gsub("%s", "_") == "a_b")
  assert(faststr.trim(" t ") == "t" and faststr.lines("one\ntwo")() == "one")
end

local function run_each(programs, faststr)
  local results = {}
  for i, program in ipairs(programs) do results[i] = program(faststr) end
  return results
end

local function amid_finalisers(programs, faststr, pause)
  local is_running, failure = true, nil
  local function finalise()
    if not is_running then return end
    failure = failure or select(2, pcall(use_strings, faststr))
    support.on_collection(finalise)
  end
  for _ = 1, 20 do support.on_collection(finalise) end
  pause = collectgarbage("setpause", pause)
  local results = run_each(programs, faststr)
  collectgarbage("setpause", pause)
  is_running = false
  assert(not failure, failure)
  return results
end

-- Each runs some programs while something else goes on, and returns their results.
compare.modes = {
  plain = run_each,

  -- Coroutines take turns, at a count hook's whim.
  yielding = function(programs, faststr, random)
    local preempt, threads, results, left = require "preempt", {}, {}, #programs
    for i, program in ipairs(programs) do threads[i] = coroutine.create(program) end
    preempt(random.pick { random.int(3, 40), random.int(3, 40), random.int(100, 3000) })
    while left > 0 do
      for i, thread in ipairs(threads) do
        if not results[i] then
          results[i] = select(2, coroutine.resume(thread, faststr))
          left = left - (results[i] and 1 or 0)
        end
      end
    end
    preempt(0)
    return results
  end,

  -- A line hook and finalisers make string calls of their own. On LuaJIT the layer soon turns to
  -- the C functions under a hook, so the hook stays only that long.
  interrupted = function(programs, faststr, random)
    local lines, period = 0, random.pick { 1, 3, 7, 29 }
    debug.sethook(function()
      lines = lines + 1
      if lines % period == 0 then use_strings(faststr) end
      if lines == 100 * period then debug.sethook() end
    end, "l")
    local results = amid_finalisers(programs, faststr, 110)
    debug.sethook()
    return results
  end,

  -- The collector never pauses.
  collecting = function(programs, faststr)
    local multiplier = collectgarbage("setstepmul", 400)
    local results = amid_finalisers(programs, faststr, 0)
    collectgarbage("setstepmul", multiplier)
    return results
  end,
}

-- A new copy, so that what one group of programs made the layer give up does not spare the next.
local function load_module()
  local loaded = package.loaded.faststr
  package.loaded.faststr = nil
  local faststr = require "faststr"
  package.loaded.faststr = loaded
  return faststr
end

local function first_difference(a, b)
  local at = 1
  while a:byte(at) == b:byte(at) do at = at + 1 end
  return ("%q, not %q"):format(a:sub(math.max(at - 20, 1), at + 20), b:sub(math.max(at - 20, 1), at + 20))
end

compare.GROUP = 3

--- Tries one group of programs. Returns nothing, or what went wrong and in which program.
function compare.group(mode, random)
  local sources, programs, expected = {}, {}, {}
  if jit then jit.flush() end
  for i = 1, compare.GROUP do
    sources[i] = generator.program(random)
    local before = support.load(sources[i])
    if jit then jit.off(before, true) end -- the oracle is the interpreter
    expected[i], programs[i] = before(naive), support.load(sources[i])
  end
  local faststr = load_module()
  assert(faststr.install())
  local ok, results = pcall(compare.modes[mode], programs, faststr, random)
  debug.sethook()
  faststr.uninstall()
  if not ok then return results .. "\nin one of:\n" .. table.concat(sources, "\n") end
  for i, source in ipairs(sources) do
    if results[i] ~= expected[i] then return first_difference(results[i], expected[i]) .. "\nin:\n" .. source end
  end
end

if jit then
  for _, f in pairs(naive) do jit.off(type(f) == "function" and f or f.nocase.contains, true) end
end

return compare
