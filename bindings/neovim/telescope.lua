-- A telescope.nvim extension that sorts by faststr's fuzzy score: require("telescope").load_extension("faststr").
-- build.lua copies this to lua/telescope/_extensions/faststr.lua.
local faststr = require "faststr"
local sorters = require "telescope.sorters"

local DROP = -1

---@type faststr.QueryOptions
local options = { smartcase = true, operators = true }

--- Telescope highlights the text that it displays, which may be shorter than the one that was scored. So if the
--- whole prompt does not match that, each of its words is tried.
---@param prompt string
---@param display string
---@param query_for fun(prompt: string): faststr.Query?
---@return { start: integer, finish: integer }[]
local function highlights(prompt, display, query_for)
  local all = {}
  local function add(text)
    local query = query_for(text)
    local ranges = query and query:ranges(display)
    for _, range in ipairs(ranges or {}) do all[#all + 1] = { start = range[1], finish = range[2] } end
    return ranges
  end
  if not add(prompt) then
    for word in prompt:gmatch("[^ ]+") do add(word) end
  end
  return all
end

---@param paths boolean
---@return table sorter
local function new_sorter(paths)
  local own_options = vim.tbl_extend("keep", options, { paths = paths })
  local latest_prompt, latest_query

  -- A prompt that is too long has no query, and so matches nothing.
  local function query_for(prompt)
    if prompt ~= latest_prompt then
      local is_made, query = pcall(faststr.fuzzy, prompt, own_options)
      latest_prompt, latest_query = prompt, is_made and query or nil
    end
    return latest_query
  end

  -- There is no `discard`: with !, | or typos, a longer prompt can bring an item back.
  return sorters.Sorter:new {
    scoring_function = function(_, prompt, line)
      local query = query_for(prompt)
      local score = query and query:score(tostring(line))
      return score and 1 + 1 / score or DROP -- below 1, telescope would reorder ties
    end,
    highlighter = function(_, prompt, display) return highlights(prompt, display, query_for) end,
  }
end

local function file_sorter() return new_sorter(true) end
local function generic_sorter() return new_sorter(false) end

return require("telescope").register_extension {
  setup = function(given, config)
    faststr.fuzzy("", given) -- raises an error for a bad option
    options = vim.tbl_extend("force", options, given)
    config.file_sorter, config.generic_sorter = file_sorter, generic_sorter
  end,
  exports = { file_sorter = file_sorter, generic_sorter = generic_sorter },
}
