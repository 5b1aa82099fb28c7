-- Builds faststr for Neovim, with a C compiler and nothing else. lazy.nvim runs this by itself; otherwise use
-- `:luafile path/to/build.lua`. The module goes to build/neovim, and its Lua files to lua/.
local uv = vim.uv or vim.loop
local root = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h") .. "/"
local compiler_for = dofile(root .. "bindings/neovim/compiler.lua")
local run = dofile(root .. "bindings/neovim/jobs.lua")

local system = vim.fn.has("win32") == 1 and "windows" or vim.fn.has("mac") == 1 and "macos" or "unix"
local module_name = system == "windows" and "faststr.dll" or "faststr.so"
-- Commands run in `root` and get relative paths, as some compilers for Windows cannot read a name that is not ASCII.
local destination = "build/neovim/"
local work = ("%swork-%d-%.0f/"):format(destination, vim.fn.getpid(), uv.hrtime())

-- The backends are two thirds of the compiler's work, and a CPU uses only one. So the others are not optimised.
local FILES_OF_BACKEND = {
  swar = { "src/swar/backend.c" },
  sse2 = { "src/x86/ssse3.c", "src/x86/sse2.c", "src/swar/backend.c" },
  avx2 = { "src/x86/avx2.c" },
  avx512 = { "src/x86/avx512.c" },
  neon = { "src/neon/backend.c" },
  sve = { "src/sve/backend.c" },
}

local LUA_MODULES = {
  ["loader.lua"] = "lua/faststr.lua",
  ["pick.lua"] = "lua/faststr/pick.lua",
  ["telescope.lua"] = "lua/telescope/_extensions/faststr.lua",
}

---@param has_succeeded any
---@param why? string
local function check(has_succeeded, why)
  if not has_succeeded then error(why, 0) end
end

--- The commands that may be C compilers. CC is either one path, or a command with arguments.
---@return string[][]
local function installed_compilers()
  local chosen = vim.trim(vim.env.CC or "")
  if chosen ~= "" then return { vim.fn.executable(chosen) == 1 and { chosen } or vim.split(chosen, "%s+") } end
  local usual = { { "cc" }, { "gcc" }, { "clang" }, { "cl" }, { "zig", "cc" } }
  return vim.tbl_filter(function(command) return vim.fn.executable(command[1]) == 1 end, usual)
end

--- Compiles the sources and links them.
---@param compiler Compiler
---@param sources string[]
---@param is_unused table<string, true> the sources that need no optimising
---@param link fun(objects: string[], output: string): string[]
---@param output string
---@return boolean, string
local function make(compiler, sources, is_unused, link, output)
  local commands, objects = {}, {}
  for i, source in ipairs(sources) do
    objects[i] = work .. source:gsub("/", "-") .. (system == "windows" and ".obj" or ".o")
    commands[i] = compiler.compile(source, objects[i], not is_unused[source])
  end
  local has_compiled, why = run(commands, root)
  if not has_compiled then return false, why end
  return run({ link(objects, output) }, root)
end

--- The backend that this CPU uses; or "all", if all of them are to be optimised.
---@param compiler Compiler
---@return string
local function backend_to_optimise(compiler)
  if vim.g.faststr_all_backends and vim.g.faststr_all_backends ~= 0 then return "all" end
  local probe, sources = work .. "probe.exe", { "bindings/neovim/probe.c", "src/backend/dispatch.c" }
  if not make(compiler, sources, {}, compiler.link_program, probe) then return "all" end
  local _, backend = run({ { root .. probe } }, root)
  return FILES_OF_BACKEND[backend] and backend or "all"
end

--- The rockspec's sources, with the backend's first as they take longest; and the set of the other backends'.
---@param backend string
---@return string[], table<string, true>
local function sources_for(backend)
  local is_unused = {}
  for _, files in pairs(backend == "all" and {} or FILES_OF_BACKEND) do
    for _, file in ipairs(files) do is_unused[file] = not vim.tbl_contains(FILES_OF_BACKEND[backend], file) or nil end
  end
  local sources = vim.deepcopy(FILES_OF_BACKEND[backend] or {})
  for source in table.concat(vim.fn.readfile(root .. "faststr-dev-1.rockspec")):gmatch('"([%w_/]+%.c)"') do
    if not vim.tbl_contains(sources, source) then sources[#sources + 1] = source end
  end
  return sources, is_unused
end

---@param backend string
local function install(backend)
  local module = root .. destination .. module_name
  -- Windows lets a DLL that is in use be moved, but not replaced or deleted.
  local old = root .. work .. "old.dll"
  if system == "windows" then uv.fs_rename(module, old) end
  local is_moved, why = uv.fs_rename(root .. work .. module_name, module)
  if not is_moved then uv.fs_rename(old, module) end
  check(is_moved, why)
  vim.fn.writefile({ backend }, root .. destination .. "optimised")
  for name, place in pairs(LUA_MODULES) do
    vim.fn.mkdir(vim.fn.fnamemodify(root .. place, ":h"), "p")
    check(uv.fs_copyfile(root .. "bindings/neovim/" .. name, root .. place))
  end
  -- Neovim has two caches that may remember this plugin as having no lua/ folder.
  vim.o.runtimepath = vim.o.runtimepath
  if vim.loader then vim.loader.reset() end
end

--- Removes this build's work folder, and those of processes that have ended.
local function clean()
  vim.fn.delete(root .. work, "rf")
  for _, name in ipairs(vim.fn.readdir(root .. destination)) do
    local process = tonumber(name:match("^work%-(%d+)%-"))
    local has_ended = process and select(3, uv.kill(process, 0)) == "ESRCH"
    if has_ended then vim.fn.delete(root .. destination .. name, "rf") end
  end
end

--- Builds with the first compiler that makes a module which Neovim can load.
local function build()
  local complaints = {}
  for _, command in ipairs(installed_compilers()) do
    local compiler = compiler_for(command, system)
    local backend = backend_to_optimise(compiler)
    local sources, is_unused = sources_for(backend)
    local is_made, why = make(compiler, sources, is_unused, compiler.link_module, work .. module_name)
    if is_made then
      is_made, why = package.loadlib(root .. work .. module_name, "luaopen_faststr")
      if is_made then return install(backend) end
      why = ("Neovim cannot load what `%s` made. Is it for another CPU?\n%s"):format(command[1], why)
    end
    complaints[#complaints + 1] = why
  end
  check(#complaints == 0, table.concat(complaints, "\n"))
  error("there is no C compiler on the PATH. Install gcc, clang, zig or Visual Studio's cl, or name yours in CC.", 0)
end

local is_built, why = pcall(vim.fn.mkdir, root .. work, "p")
if is_built then
  is_built, why = pcall(build)
  clean()
end
check(is_built, ("faststr was not built: %s"):format(why))
print(package.loaded.faststr and "faststr is built. Restart Neovim to use the new module." or "faststr is built.")
