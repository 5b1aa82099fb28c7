-- A matcher for mini.pick, with its highlights: require("mini.pick").setup({ source = require("faststr.pick")() }).
-- build.lua copies this to lua/faststr/pick.lua.
local faststr = require "faststr"

local namespace = vim.api.nvim_create_namespace("faststr.pick")

--- Whether the open picker's name has one of these words, as "Git files" has "files".
---@param ... string
---@return boolean
local function picker_is(...)
  local picker = require("mini.pick").get_picker_opts()
  for _, word in ipairs { ... } do
    if picker and picker.source.name:lower():find("%f[%a]" .. word .. "%f[%A]") then return true end
  end
  return false
end

--- mini.pick hands over its items in lower case when it ignores case, which hides where the words of camelCase start.
---@param given string[]
---@return string[]
local function in_own_case(given)
  local own = require("mini.pick").get_picker_stritems()
  return own and #own == #given and own or given
end

--- A list for each table of items that mini.pick has handed over, until it drops that table.
---@type table<string[], faststr.List>
local lists = setmetatable({}, { __mode = "k" })

--- `options` are those of faststr.fuzzy. By default there are operators, `paths` holds for files and buffers, and
--- `smartcase` holds unless Neovim's options say to ignore all case.
---@param options? faststr.QueryOptions
---@return { match: function, show: function } source
return function(options)
  faststr.fuzzy("", options) -- raises an error for a bad option

  --- A query that is too long gives nil, and so matches nothing.
  ---@param keys string[]
  ---@return faststr.Query?
  local function query_for(keys)
    local is_made, query = pcall(faststr.fuzzy, table.concat(keys), vim.tbl_extend("keep", options or {}, {
      operators = true,
      paths = picker_is("files", "buffers", "visit"),
      smartcase = vim.o.smartcase or not vim.o.ignorecase,
    }))
    return is_made and query or nil
  end

  -- It ignores the earlier matches: with !, | or typos, a longer query can bring an item back.
  local function match(items, _, keys)
    local query = query_for(keys)
    lists[items] = lists[items] or faststr.list(in_own_case(items))
    return query and (lists[items]:rank(query)) or {}
  end

  local function show(buffer, items, keys)
    local show_icons = picker_is("files", "buffers", "grep", "visit") -- as mini.pick's own pickers do
    require("mini.pick").default_show(buffer, items, {}, { show_icons = show_icons })
    vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
    local query = query_for(keys)
    for row, line in ipairs(query and vim.api.nvim_buf_get_lines(buffer, 0, -1, false) or {}) do
      local icon = show_icons and #(line:match("^[^ ]* +") or "") or 0
      for _, range in ipairs(query:ranges(line:sub(icon + 1)) or {}) do
        vim.api.nvim_buf_set_extmark(buffer, namespace, row - 1, icon + range[1] - 1,
          { end_col = icon + range[2], hl_group = "MiniPickMatchRanges", hl_mode = "combine", priority = 200 })
      end
    end
  end

  return { match = match, show = show }
end
