-- Reads the project's C files, and follows their #includes of one another.
local source = {}

---@class Part a line of a file
---@field line string
---@field header? Source the project's header that it includes
---@field is_conditional boolean whether it stands inside an #if

---@class Source
---@field path string from the project's root
---@field guard? string its include guard, which `parts` leaves out
---@field features string its lines that set macros such as _GNU_SOURCE, which `parts` leaves out too
---@field parts Part[]

--- A file's text, with Unix line ends whatever git has made of them.
---@param path string
---@return string
function source.read(path)
  local file = assert(io.open(path, "rb"))
  local text = file:read("*a"):gsub("\r\n", "\n")
  file:close()
  return text
end

---@param from string the file that has the #include
---@param name string
---@return string
local function resolve(from, name)
  local path, changes = from:match(".*/") .. name
  repeat path, changes = path:gsub("[%w_]+/%.%./", "", 1) until changes == 0
  return path
end

--- Returns a function that opens a file under `root`. A path gives the same Source every time.
---@param root string
---@return fun(path: string): Source
function source.opener(root)
  local opened = {}
  local function open(path)
    if opened[path] then return opened[path] end
    local file, code = { path = path, features = "", parts = {} }, source.read(root .. "/" .. path)
    opened[path] = file

    local heading, guard, guarded = code:match("^(.-)#ifndef (FASTSTR_[%w_]+)\n#define %2\n(.*)#endif\n$")
    if guard then file.guard, code = guard, heading .. guarded end
    code = code:gsub("(#if !defined%((_[%u_]+)%)\n#define %2[^\n]*\n#endif\n)", function(lines)
      file.features = file.features .. lines
      return ""
    end)

    local depth = 0
    for line in code:gmatch("[^\n]*\n") do
      depth = depth + (line:find("^#if") and 1 or line:find("^#endif") and -1 or 0)
      local name = line:match('^#include "(.-)"')
      local header = name and open(resolve(path, name))
      file.parts[#file.parts + 1] = { line = line, header = header, is_conditional = depth > 0 }
    end
    return file
  end
  return open
end

return source
