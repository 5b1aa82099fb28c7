-- What `require "faststr"` finds on Neovim's runtime path. It opens the module that build.lua has made.
local root = debug.getinfo(1, "S").source:match("^@(.-)lua[/\\]+faststr%.lua$")
local folder = root .. "build/neovim/"
local advice = ("run `:luafile %sbuild.lua`"):format(root)

local record = io.open(folder .. "optimised")
if not record then error("faststr is not built; " .. advice, 0) end
local optimised = record:read("*l")
record:close()

local is_windows = package.config:sub(1, 1) == "\\"
local open, why = package.loadlib(folder .. (is_windows and "faststr.dll" or "faststr.so"), "luaopen_faststr")
if not open then error(("faststr cannot be loaded (%s); %s"):format(why, advice), 0) end
local faststr = open()

if optimised ~= "all" and optimised ~= faststr.backend and vim.notify then -- a thread has no vim.notify
  local warning = ("faststr is slow here, as it was built for %s and runs on %s; %s")
    :format(optimised, faststr.backend, advice)
  vim.schedule(function() vim.notify(warning, vim.log.levels.WARN) end)
end
return faststr
