-- Joins C files into one, without changing their text.
--
-- A header is *shared* if some file includes it outside any #if. Those come first, once each. Any other header is
-- written out where it is included, for that file alone. So each backend gets its own copy of the kernels.
--
-- A .c file with its unshared headers is a *unit*. Where a unit declares a name that is declared elsewhere too,
-- a macro keeps the two apart:
--
--     #define sweep sweep_in_x86_avx2
--     static struct hits sweep(...) { ... }
--     #undef sweep
--
-- A unit's own macros end with it too.
local names = require "names"

---@param title string
---@return string
local function banner(title) return ("\n/* ======== %s ======== */\n\n"):format(title) end

--- The set of the headers that are shared.
---@param files Source[]
---@return table<Source, true>
local function shared_headers(files)
  local is_shared = {}
  local function visit(file)
    for _, part in ipairs(file.parts) do
      if part.header and not part.is_conditional and not is_shared[part.header] then
        is_shared[part.header] = true
        visit(part.header)
      end
    end
  end
  for _, file in ipairs(files) do visit(file) end
  return is_shared
end

--- A file's text, with its unshared headers written into it.
---@param file Source
---@param is_shared table<Source, true>
---@param on_shared fun(header: Source) is told of each shared header that the text needs
---@return string
local function expanded(file, is_shared, on_shared)
  local pieces, seen = {}, {}
  local function add(current)
    for _, part in ipairs(current.parts) do
      local header = part.header
      if not header then
        pieces[#pieces + 1] = part.line
      elseif is_shared[header] then
        on_shared(header)
      elseif not seen[header.guard or header] then -- by guard, as every backend's sweep.h has the same one
        seen[header.guard or header] = true
        pieces[#pieces + 1] = banner(header.path)
        add(header)
        pieces[#pieces + 1] = banner("back in " .. current.path)
      end
    end
  end
  add(file)
  return table.concat(pieces)
end

---@class Unit
---@field path string
---@field text string
---@field declared string[]
---@field macros string[]

--- A unit's text, between the macros that rename what clashes.
---@param unit Unit
---@param declarers table<string, integer> in how many units, and the shared headers, each name is declared
---@return string
local function enclosed(unit, declarers)
  local suffix = unit.path:match("([%w_]+/[%w_]+)%.c$"):gsub("/", "_")
  local before, after, is_macro = {}, {}, {}
  for _, name in ipairs(unit.macros) do
    is_macro[name] = true
    after[#after + 1] = ("#undef %s\n"):format(name)
  end
  for _, name in ipairs(unit.declared) do
    if declarers[name] > 1 and not is_macro[name] then
      before[#before + 1] = ("#define %s %s_in_%s\n"):format(name, name, suffix)
      after[#after + 1] = ("#undef %s\n"):format(name)
    end
  end
  return banner(unit.path) .. table.concat(before) .. unit.text .. table.concat(after)
end

--- The text of one file that does the work of them all.
---@param files Source[]
---@param given Source[] shared headers to leave out, as the caller includes them in its own way
---@return string
return function(files, given)
  local is_shared, is_written, headers, units = shared_headers(files), {}, {}, {}
  for _, header in ipairs(given) do is_written[header] = true end
  local function write_shared(header)
    if is_written[header] then return end
    is_written[header] = true
    local text = expanded(header, is_shared, write_shared) -- which writes those that it needs before it
    headers[#headers + 1] = banner(header.path) .. text
  end

  local declarers = {}
  local function count(declared)
    for _, name in ipairs(declared) do declarers[name] = (declarers[name] or 0) + 1 end
  end
  for i, file in ipairs(files) do
    local text = expanded(file, is_shared, write_shared)
    local declared, macros = names.private_to(text)
    units[i] = { path = file.path, text = text, declared = declared, macros = macros }
    count(declared)
  end
  local pieces = { table.concat(headers) }
  count((names.private_to(pieces[1])))
  for _, unit in ipairs(units) do pieces[#pieces + 1] = enclosed(unit, declarers) end
  return table.concat(pieces)
end
