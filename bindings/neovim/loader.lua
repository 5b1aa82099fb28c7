-- build.lua copies this to lua/faststr.lua, where `require "faststr"` finds it on Neovim's runtime path. It opens the
-- module that was built. It cannot live there in git, because LuaRocks would install it with every rock.
local root = debug.getinfo(1, "S").source:match("^@(.-)lua[/\\]+faststr%.lua$")
local record = root and io.open(root .. "build/neovim/optimised")
local advice = ("run `:luafile %sbuild.lua`"):format((root or ""):gsub("[ #%%|]", "\\%0"))

-- Either a rock was made in a clone that had this file, or build/ was deleted. Search as `require` would have.
if not record then
  local reasons = {}
  for template in package.cpath:gmatch("[^;]+") do
    local open, why = package.loadlib((template:gsub("%?", "faststr")), "luaopen_faststr")
    if open then return open() end
    reasons[#reasons + 1] = why
  end
  local problem = root and "faststr is not built; " .. advice or "faststr's module cannot be loaded"
  error(problem .. "\n\t" .. table.concat(reasons, "\n\t"), 0)
end

local optimised = record:read("*l")
record:close()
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
