-- Usage: run.lua MODE COUNT. Compares COUNT generated programs, in one of compare.lua's modes.
local compare = require "spec.support.programs.compare"
local support = require "spec.support.common"

local mode, count = arg[1], tonumber(arg[2])
assert(compare.modes[mode] and count, "usage: run.lua plain|yielding|interrupted|collecting COUNT")
local faststr = require "faststr"
assert(faststr.backend == (os.getenv("FASTSTR_EXPECT") or faststr.backend), "another backend runs")
assert(not jit or debug.getinfo(faststr.find).what == "Lua", "the layer is not using the FFI")

local random, failures = support.random(), 0
for first = 1, count, compare.GROUP do
  -- Compiling early, and leaving early, give other traces.
  if jit then jit.opt.start("hotloop=" .. random.pick { 56, 56, 5 }, "hotexit=" .. random.pick { 10, 2 }) end
  local failure = compare.group(mode, random)
  if failure then
    failures = failures + 1
    print(("program %d or the next two, with FASTSTR_SEED=%d: %s"):format(first, support.seed, failure))
  end
end
if failures > 0 then error(("%d groups of programs went wrong"):format(failures), 0) end
print(count .. " checks passed")
