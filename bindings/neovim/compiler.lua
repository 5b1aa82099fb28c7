-- The command lines that build the module, for GCC, clang, Zig and Microsoft's cl.

---@alias System "windows"|"macos"|"unix"

---@class Compiler
---@field compile fun(source: string, object: string, optimises: boolean): string[]
---@field link_module fun(objects: string[], module: string): string[]
---@field link_program fun(objects: string[], program: string): string[]

local DEFINES = { "-DFASTSTR_BUILDING_MODULE", "-DFASTSTR_NO_LUA_HEADERS" }

---@param ... string[]
---@return string[]
local function joined(...)
  local all = {}
  for _, list in ipairs({ ... }) do
    for _, word in ipairs(list) do all[#all + 1] = word end
  end
  return all
end

---@param command string[]
---@return Compiler
local function like_cl(command)
  local cl = joined(command, { "-nologo" })
  return {
    compile = function(source, object, optimises)
      return joined(cl, DEFINES, { "-std:c11", "-utf-8", optimises and "-O2" or "-Od", "-c", source, "-Fo" .. object })
    end,
    link_module = function(objects, module) return joined(cl, objects, { "-LD", "-Fe" .. module }) end,
    link_program = function(objects, program) return joined(cl, objects, { "-Fe" .. program }) end,
  }
end

local COMPILE_FLAGS = {
  windows = {},
  macos = { "-fvisibility=hidden" },
  unix = { "-fvisibility=hidden", "-fPIC", "-fno-plt", "-falign-functions=64" },
}
-- Lua's functions are Neovim's to supply.
local LINK_FLAGS = { windows = {}, macos = { "-undefined", "dynamic_lookup" }, unix = {} }

---@param command string[]
---@param system System
---@return Compiler
local function like_gcc(command, system)
  -- LuaJIT's errors unwind through our functions. Zig turns the sanitizer on unless it is told not to.
  local flags = joined(DEFINES, { "-std=gnu11", "-funwind-tables", "-fno-sanitize=undefined" }, COMPILE_FLAGS[system])
  return {
    compile = function(source, object, optimises)
      return joined(command, flags, { optimises and "-O2" or "-O0", "-c", source, "-o", object })
    end,
    link_module = function(objects, module)
      return joined(command, objects, LINK_FLAGS[system], { "-shared", "-o", module })
    end,
    link_program = function(objects, program) return joined(command, objects, { "-o", program }) end,
  }
end

---@param command string[] such as { "ccache", "gcc" }
---@param system System
---@return Compiler
return function(command, system)
  for _, word in ipairs(command) do
    local program = word:lower():gsub("%.exe$", "")
    if program:find("%f[%w]cl$") then return like_cl(command) end
    -- By default Zig uses all of this CPU's instructions everywhere, and the module would crash on an older one.
    if program:find("%f[%w]zig[^/\\]*$") then return like_gcc(joined(command, { "-mcpu=baseline" }), system) end
  end
  return like_gcc(command, system)
end
