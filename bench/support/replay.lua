-- Records the calls that a program makes to the functions that install() replaces, and plays them
-- back with nothing in between.
local replay = {}

local names = { "find", "match", "gmatch", "gsub", "lower", "upper" }

---@alias Call { name: string, [integer]: any, steps: integer? }

-- A callback is played back as a function that looks its old answers up.
local function remembering(callback, call)
  local answers = {}
  call[3] = function(first) return answers[first] end
  return function(first, ...)
    answers[first] = callback(first, ...)
    return answers[first]
  end
end

local function recorder(name, original, calls)
  return function(a, b, c, d)
    local call = { a, b, c, d, name = name }
    calls[#calls + 1] = call
    if name == "gsub" and type(c) == "function" then c = remembering(c, call) end
    if name ~= "gmatch" then return original(a, b, c, d) end
    local iterator = original(a, b)
    call.steps = 0
    return function()
      call.steps = call.steps + 1
      return iterator()
    end
  end
end

--- The calls of one run of a program, without those of loading it.
---@param load_program fun(): function
---@return Call[]
function replay.record(load_program)
  local calls, originals = {}, {}
  for _, name in ipairs(names) do
    originals[name] = string[name]
    rawset(string, name, recorder(name, string[name], calls))
  end
  local run = load_program()
  for i = #calls, 1, -1 do calls[i] = nil end
  run()
  for name, original in pairs(originals) do rawset(string, name, original) end
  return calls
end

-- Compiled afresh for each player, so that LuaJIT gives it traces of its own.
local PLAYER = [[
  local calls = ...
  local find, match, gmatch, gsub = string.find, string.match, string.gmatch, string.gsub
  local lower, upper = string.lower, string.upper
  return function()
    local digest = 0
    for i = 1, #calls do
      local call = calls[i]
      local name, s = call.name, call[1]
      if name == "find" then digest = digest + (find(s, call[2], call[3], call[4]) or 0)
      elseif name == "match" then digest = digest + (match(s, call[2], call[3]) and 1 or 0)
      elseif name == "gsub" then digest = digest + #gsub(s, call[2], call[3], call[4])
      elseif name == "gmatch" then
        local iterator = gmatch(s, call[2])
        for _ = 1, call.steps do digest = digest + (iterator() and 1 or 0) end
      else digest = digest + #(name == "lower" and lower(s) or upper(s))
      end
    end
    return digest
  end]]

---@param calls Call[]
---@param switch function install or uninstall
---@return fun(): integer
function replay.player(calls, switch)
  switch()
  return assert((loadstring or load)(PLAYER))(calls)
end

return replay
