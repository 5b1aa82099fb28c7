-- :Find TEXT puts each match of literal TEXT in the buffer on the quickfix list. Case is smart, in any
-- language: it counts only if TEXT has a capital. :Find! ignores it even then.
local faststr = require "faststr"

vim.api.nvim_create_user_command("Find", function(command)
  local buffer = vim.api.nvim_get_current_buf()
  local ignores_case = command.bang or faststr.utf8.lower(command.args) == command.args
  local finder = faststr.finder(command.args, { nocase = ignores_case and "unicode" })
  local items = {}
  for number, line in ipairs(vim.api.nvim_buf_get_lines(buffer, 0, -1, false)) do
    for first in finder:gindex(line) do
      -- Vim's own strings hold a NUL as a newline.
      items[#items + 1] = { bufnr = buffer, lnum = number, col = first, text = (faststr.replace(line, "\0", "\n")) }
    end
  end
  vim.fn.setqflist({}, " ", { title = "Find " .. command.args, items = items })
  vim.cmd("cwindow")
end, { nargs = 1, bang = true })
