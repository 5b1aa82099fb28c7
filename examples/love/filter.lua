-- A chat filter: masks the words of a list, as whole words and in any case.
local faststr = require "faststr"
local utf8 = faststr.utf8

local filter = {}

---The words of a file, one on each line, however an editor has saved it.
---@param contents string
---@return string[]? words
---@return string? problem
function filter.words_in(contents)
  local is_valid, fault = utf8.valid(contents)
  if not is_valid or faststr.contains(contents, "\0") then
    local line = faststr.count(contents, "\n", 1, fault or faststr.index(contents, "\0")) + 1
    return nil, ("line %d is not UTF-8; save the file as UTF-8"):format(line)
  end
  local words = {}
  for line in contents:gmatch("[^\r\n]+") do
    local word = utf8.trim(line) -- which takes a byte-order mark too
    if word ~= "" then words[#words + 1] = word end
  end
  return words
end

---@param match string
local function stars(match)
  return ("*"):rep(utf8.len(match))
end

---@param words string[]
---@return fun(message: string): string
function filter.masking(words)
  local dictionary = faststr.dictionary(words, { nocase = "unicode", word = true })
  return function(message) return (dictionary:replace(message, stars)) end
end

return filter
