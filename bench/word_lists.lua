-- Usage: word_lists.lua FOLDER. Writes LANGUAGE-sparse and LANGUAGE-dense beside the corpora: 100,000
-- distinct words each, of which a benchmark takes the first so many.
--
-- Sparse words have five characters or more, and are drawn evenly from the vocabulary. Dense ones have
-- three or more, and are drawn as often as the text uses them. Pairs of words fill up a short list.
local folder, LENGTH = arg[1], 100000

local state = 1
local function pick(list)
  state = state * 48271 % 2147483647
  return list[state % #list + 1]
end

local function words_of(path, pattern, shortest, all)
  for word in assert(io.open(path)):read("a"):gmatch(pattern) do
    if (utf8.len(word) or 0) >= shortest then all[#all + 1] = word end
  end
  return all
end

local function distinct(words)
  local seen, list = {}, {}
  for _, word in ipairs(words) do
    if not seen[word] then seen[word], list[#list + 1] = true, word end
  end
  return list
end

local function write_list(name, pool)
  local draws = {}
  for i = 1, 3 * LENGTH do draws[i] = pick(pool) end
  for i = 1, 2 * LENGTH do draws[3 * LENGTH + i] = pick(pool) .. " " .. pick(pool) end
  assert(io.open(folder .. "/" .. name, "w")):write(table.concat(distinct(draws), "\n", 1, LENGTH), "\n"):close()
end

for _, language in ipairs { { "english", "%a+" }, { "russian", "[\208\209\128-\191]+" }, { "code", "[%a_][%w_]*" } } do
  local name, pattern = table.unpack(language)
  local path = folder .. "/" .. name
  local vocabulary = name == "english" and "/usr/share/dict/words" or path
  write_list(name .. "-sparse", distinct(words_of(vocabulary, pattern, 5, {})))
  write_list(name .. "-dense", words_of(path, pattern, 3, {}))
end
