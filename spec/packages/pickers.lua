-- Run by neovim.sh: the picker modules, with stand-ins for what they call of telescope.nvim and mini.pick.
local function same(expected, actual) assert(vim.deep_equal(expected, actual), vim.inspect(actual)) end

package.loaded["telescope"] = { register_extension = function(extension) return extension end }
package.loaded["telescope.sorters"] = { Sorter = { new = function(_, fields) return fields end } }
local config = {}
require("telescope._extensions.faststr").setup({}, config)
local sorter = config.file_sorter()
local function score(prompt, line) return sorter:scoring_function(prompt, line) end
same(true, score("log", "a/b/log.rs") < score("log", "log/b/a.rs") and score("log", "log") >= 1)
same({ -1, -1 }, { score("log !rs", "log.rs"), score(("a"):rep(600), "a") })
same(score("", "a"), score("", "a longer one"))
same({ { start = 5, finish = 7 } }, sorter:highlighter("öl", "é  Öl"))
same({ { start = 3, finish = 5 } }, sorter:highlighter("src log", "a/log.c"))

local items = { "offbeat", "FooBar", "none" }
package.loaded["mini.pick"] = {
  get_picker_opts = function() return { source = { name = "Test" } } end,
  get_picker_stritems = function() return items end,
  default_show = function(buffer, lines) vim.api.nvim_buf_set_lines(buffer, 0, -1, false, lines) end,
}
local source = require("faststr.pick")()
local lowered = vim.tbl_map(string.lower, items)
same({ 2, 1 }, source.match(lowered, { 1 }, { "f", "b" }))
same({ 1, 2, 3 }, source.match(lowered, {}, {}))
source.show(0, { "FooBar" }, { "f", "b" })
local marks = vim.api.nvim_buf_get_extmarks(0, vim.api.nvim_create_namespace("faststr.pick"), 0, -1, {})
same({ 0, 3 }, vim.tbl_map(function(mark) return mark[3] end, marks))
print("all hold")
