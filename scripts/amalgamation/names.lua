-- Finds the names that a C file keeps to itself, which may clash once files are joined.
--
-- It reads only as much C as faststr uses. A name that it misses stays as it is, and the compiler then reports
-- the clash.
local names = {}

local NAME = "[%a_][%w_]*"

--- The code with a space for each comment, string and character constant.
---@param code string
---@return string
local function without_text(code)
  local parts, at = {}, 1
  while true do
    local start = code:find("[/\"']", at)
    if not start then break end
    local opener, last = code:sub(start, start), start
    if opener ~= "/" then
      repeat
        last = assert(code:find("[\\" .. opener .. "]", last + 1), "a quote is not closed")
        local is_escape = code:sub(last, last) == "\\"
        if is_escape then last = last + 1 end
      until not is_escape
    elseif code:sub(start, start + 1) == "/*" then
      last = select(2, code:find("*/", start + 2, true))
    end
    parts[#parts + 1] = code:sub(at, start - 1) .. " "
    at = last + 1
  end
  return table.concat(parts) .. code:sub(at)
end

--- Adds the tags of the structs, unions and enums that are defined, and the enums' constants.
---@param code string
---@param found string[]
local function add_tags_and_constants(code, found)
  for _, keyword in ipairs({ "struct", "union", "enum" }) do
    for tag in code:gmatch("%f[%w_]" .. keyword .. "%s+(" .. NAME .. ")%s*{") do found[#found + 1] = tag end
  end
  for constants in code:gmatch("%f[%w_]enum%f[^%w_][%w_%s]*(%b{})") do
    for constant in constants:gsub("%b()", ""):gmatch("[{,]%s*(" .. NAME .. ")") do found[#found + 1] = constant end
  end
end

--- Adds the static functions, the static variables and the typedefs. With the brackets and the initialisers gone,
--- each name is the last word before a comma or a semicolon: `static int a[2] = {0}, f(int x);` gives a and f.
---@param code string
---@param found string[]
local function add_declarators(code, found)
  code = code:gsub("%b{}", " "):gsub("%b[]", ""):gsub("%(%*(" .. NAME .. ")%)", " %1 "):gsub("%b()", " ")
  for _, keyword in ipairs({ "static", "typedef" }) do
    for declaration in code:gmatch("%f[%w_]" .. keyword .. "%s([^;]*)") do
      for declarator in declaration:gmatch("[^,]+") do
        found[#found + 1] = declarator:match("(" .. NAME .. ")%s*=") or declarator:match("(" .. NAME .. ")%s*$")
      end
    end
  end
end

---@param list string[]
---@return string[]
local function distinct(list)
  local kept, seen = {}, {}
  for _, name in ipairs(list) do
    if not seen[name] then kept[#kept + 1], seen[name] = name, true end
  end
  return kept
end

--- Both sides of an #if count. A macro whose name starts with DEFINE_ is taken to define its first argument.
---@param code string
---@return string[] declared what it declares outside any function, unless that has external linkage
---@return string[] macros
function names.private_to(code)
  local declared, macros = {}, {}
  code = "\n" .. without_text(code):gsub("\\\n", "")
  for macro in code:gmatch("\n#define (" .. NAME .. ")") do macros[#macros + 1] = macro end
  code = code:gsub("\n#[^\n]*", "\n"):gsub("%)%s*%b{}", ");") -- without directives and function bodies
  for name in code:gmatch("\nDEFINE_[%w_]*%((" .. NAME .. ")") do declared[#declared + 1] = name end
  add_tags_and_constants(code, declared)
  add_declarators(code, declared)
  return distinct(declared), distinct(macros)
end

return names
