-- :Find TEXT puts each match of literal TEXT in the buffer on the quickfix list; :Find! ignores case.
local faststr = require "faststr"

vim.api.nvim_create_user_command("Find", function(command)
  local buffer = vim.api.nvim_get_current_buf()
  local finder = faststr.finder(command.args, { nocase = command.bang })
  local items = {}
  for number, line in ipairs(vim.api.nvim_buf_get_lines(buffer, 0, -1, false)) do
    local first, last = finder:index(line)
    while first do
      -- Vim's own strings hold a NUL as a newline.
      items[#items + 1] = { bufnr = buffer, lnum = number, col = first, text = (faststr.replace(line, "\0", "\n")) }
      first, last = finder:index(line, last + 1)
    end
  end
  vim.fn.setqflist({}, " ", { title = "Find " .. command.args, items = items })
  vim.cmd("cwindow")
end, { nargs = 1, bang = true })
