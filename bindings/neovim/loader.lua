-- build.lua copies this to lua/faststr.lua, where `require "faststr"` finds it on Neovim's runtime path. It opens the
-- module that was built. That folder is not in git, because LuaRocks puts all that it holds into the rock.
local root = debug.getinfo(1, "S").source:match("^@(.-)lua[/\\]+faststr%.lua$")
local record = root and io.open(root .. "build/neovim/optimised")

-- This is a copy in a rock after all, or build/ has been deleted. Do what `require` would have done without it.
if not record then
  for template in package.cpath:gmatch("[^;]+") do
    local open = package.loadlib((template:gsub("%?", "faststr")), "luaopen_faststr")
    if open then return open() end
  end
  error("faststr is not on package.cpath. For a Neovim plugin, run its build.lua again.", 0)
end

local optimised = record:read("*l")
record:close()
local advice = ("run `:luafile %sbuild.lua`"):format((root:gsub("[ #%%|]", "\\%0")))
local name = package.config:sub(1, 1) == "\\" and "faststr.dll" or "faststr.so"
local open, why = package.loadlib(root .. "build/neovim/" .. name, "luaopen_faststr")
if not open then error(("faststr cannot be loaded (%s); %s"):format(why, advice), 0) end
local faststr = open()

if optimised ~= "all" and optimised ~= faststr.backend and vim.notify then -- a thread has no vim.notify
  local warning = ("faststr is slow here, as it was built for %s and runs on %s; %s")
    :format(optimised, faststr.backend, advice)
  vim.schedule(function() vim.notify(warning, vim.log.levels.WARN) end)
end
return faststr
