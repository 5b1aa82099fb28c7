-- Usage: word_lists.lua FOLDER. Writes lists of words beside the corpora, and indexes of the cases that use
-- them: `lists.tsv` for exact search, `options.tsv` for the matching options, and `loose_lists.tsv` and
-- `loose_harder_lists.tsv` for loose matching. A row of an index is a text, a shape, and the numbers of words
-- to take from the file TEXT-SHAPE.
--
-- Sparse words have five characters or more, and are drawn evenly from the vocabulary. Dense ones have
-- three or more, and are drawn as often as the text uses them. Pairs of words fill up a short list.
local folder = arg[1]

local state = 1
local function pick(list)
  state = state * 48271 % 2147483647
  return list[state % #list + 1]
end

local function read(name)
  return assert(io.open(name:find("^/") and name or folder .. "/" .. name)):read("a")
end

local function write(name, lines)
  assert(io.open(folder .. "/" .. name, "w")):write(table.concat(lines, "\n"), "\n"):close()
end

local function keep(words, is_kept)
  local list = {}
  for _, word in ipairs(words) do
    if is_kept(word) then list[#list + 1] = word end
  end
  return list
end

local function matches(name, pattern, fewest_characters)
  local all = {}
  for word in read(name):gmatch(pattern) do all[#all + 1] = word end
  return keep(all, function(word) return (utf8.len(word) or 0) >= (fewest_characters or 1) end)
end

local function distinct(words)
  local seen = {}
  return keep(words, function(word)
    local is_new = not seen[word]
    seen[word] = true
    return is_new
  end)
end

local indexes = { lists = {}, options = {}, loose_lists = {}, loose_harder_lists = {} }

-- `first`, if given, is a word that every case of the list has.
local function add_list(index, text, shape, counts, pool, first)
  local length, draws = counts[#counts], { first }
  for _ = 1, 3 * length do draws[#draws + 1] = pick(pool) end
  for _ = 1, 2 * length do draws[#draws + 1] = pick(pool) .. " " .. pick(pool) end
  write(text .. "-" .. shape, table.move(distinct(draws), 1, length, 1, {}))
  table.insert(indexes[index], table.concat({ text, shape, table.concat(counts, " ") }, "\t"))
end

-- A list that is taken as it is.
local function add_fixed(text, shape, counts, words)
  write(text .. "-" .. shape, words)
  table.insert(indexes.lists, table.concat({ text, shape, table.concat(counts, " ") }, "\t"))
end

local word_of = { english = "%a+", russian = "[\208\209\128-\191]+", code = "[%a_][%w_]*" }
local function vocabulary(text, fewest_characters)
  return distinct(matches(text == "english" and "/usr/share/dict/words" or text, word_of[text], fewest_characters))
end

for _, text in ipairs { "english", "russian", "code" } do
  local counts = { 1, 2, 4, 16, 64, 160, 512, 4096, 32768, 100000 }
  add_list("lists", text, "sparse", counts, vocabulary(text, 5))
  add_list("lists", text, "dense", counts, matches(text, word_of[text], 3))
end

-- The shortest word limits how far a filter can skip.
for _, text in ipairs { "english", "russian", "code" } do
  local all = vocabulary(text)
  for _, shortest in ipairs(text == "russian" and { 2, 4, 8, 16 } or { 1, 2, 4, 8, 15 }) do
    add_list("lists", text, "from " .. shortest .. " B", { 8, 100, 2500, 40000 },
      keep(all, function(word) return #word >= shortest end),
      pick(keep(all, function(word) return #word == shortest end)))
  end
end

local english = vocabulary("english")
local function characters(text)
  local list = {}
  for character in text:gmatch(".") do list[#list + 1] = character end
  return list
end
add_fixed("english", "rare bytes", { 3, 8, 16 }, characters("{~|^}\\@%$&+=#<>_"))
add_fixed("english", "common bytes", { 3, 8, 16 }, characters("dlchrtaosinumwfe"))
add_fixed("english", "rare initials", { 3, 5 }, { "Zanzibar", "Quebec", "Xavier", "Kipling", "Voltaire" })
add_list("lists", "english", "names", { 5, 20, 80, 200 }, matches("english", "%f[%a]%u%l+", 5))
add_list("lists", "english", "and a rare byte", { 30, 300, 3000 }, vocabulary("english", 7), "~")
add_list("lists", "english", "one prefix", { 8, 64, 500 },
  keep(english, function(word) return word:find("^con...") end))

local prose, rare_pairs, printable = read("english"), {}, {}
for byte = 33, 126 do printable[#printable + 1] = string.char(byte) end
while #rare_pairs < 1000 do
  local pair = pick(printable) .. pick(printable)
  if select(2, prose:gsub(pair:gsub("%p", "%%%0"), "", 4)) < 4 then rare_pairs[#rare_pairs + 1] = pair end
end
add_fixed("english", "rare pairs", { 16, 32, 64, 200 }, distinct(rare_pairs))
add_fixed("english", "every word", { #english }, english)

local han = "[\228-\233][\128-\191][\128-\191]"
add_list("lists", "chinese", "two characters", { 16, 512, 4096 }, distinct(matches("chinese", han:rep(2))))
add_list("lists", "chinese", "four characters", { 16, 512, 4096 }, distinct(matches("chinese", han:rep(4))))

-- Every line of this text starts as every word does.
local numbers, urls = {}, {}
for i = 1, 1000000 do numbers[i] = i end
for i = 1, 60000 do urls[i] = ("https://downloads.example.org/releases/nightly/%d/"):format(pick(numbers)) end
write("urls", table.move(urls, 1, 10000, 1, {}))
add_list("lists", "urls", "one prefix", { 8, 500, 30000 }, table.move(urls, 9900, #urls, 1, {}))

for _, text in ipairs { "english", "russian", "greek", "czech", "vietnamese", "vietnamese NFD", "french NFD" } do
  local letters, counts = "[%a\128-\255]+", { 2, 3, 4, 8, 16, 128, 1024 }
  add_list("options", text, "rare", counts, distinct(matches(text, letters, 5)))
  add_list("options", text, "common", counts, matches(text, letters, 3))
end

-- The kinds of list that suit the peers best.
local function each_with(format, words, count)
  local list = {}
  for i = 1, count do list[i] = format:format(pick(words)) end
  return distinct(list)
end
for _, case in ipairs { { "english", "%s§" }, { "russian", "#%s" }, { "code", "%s`s" } } do
  local text = case[1]
  add_fixed(text, "sharing a byte", { 2, 5, 12 }, each_with(case[2], matches(text, word_of[text], 4), 30))
end
for _, text in ipairs { "russian", "log" } do add_fixed(text, "absent bytes", { 2, 5 }, characters("\1\27\127`^")) end
add_fixed("english", "another script", { 2, 4 }, { "Москва", "Юрий Гагарин", "Жуков", "Щедрин" })
add_fixed("english", "short rare words", { 2, 8 }, { "<=", "&&", "ZQ", "@@", "QED", "XL", "#!", "UUID" })
local signs = characters("0123456789!?.,:;$#()-/")
local two_signs = {}
while #two_signs < 100 do
  local pair = pick(signs) .. pick(signs)
  if select(2, prose:gsub(pair:gsub("%p", "%%%0"), "", 12)) < 12 then two_signs[#two_signs + 1] = pair end
end
add_fixed("english", "two signs", { 2, 32 }, distinct(two_signs))
add_list("lists", "english", "ordinary", { 100, 300, 1000 }, vocabulary("english", 4))
add_list("lists", "german", "English words", { 100, 1000 }, vocabulary("english", 4))
for _, text in ipairs { "english", "log" } do
  add_list("lists", text, "long words", { 10000, 30000 }, vocabulary("english", 10))
end
local pages = {}
for i = 1, 12000 do pages[i] = ("https://www.example.com/wiki/%s_%s"):format(pick(english), pick(english)) end
write("pages", table.move(pages, 1, 10000, 1, {}))
add_list("lists", "pages", "one site", { 8, 64, 1000 }, table.move(pages, 9900, #pages, 1, {}))

-- The runs of characters whose code points lie in the ranges, each given by its first and its last.
local function runs(name, ranges, fewest_characters)
  local letter_or_space = setmetatable({}, { __index = function(known, character)
    local code, is_letter = utf8.codepoint(character), false
    for i = 1, #ranges, 2 do is_letter = is_letter or code >= ranges[i] and code <= ranges[i + 1] end
    known[character] = is_letter and character or " "
    return known[character]
  end })
  local text, all = read(name):gsub(utf8.charpattern, letter_or_space), {}
  for run in text:gmatch("[^ ]+") do all[#all + 1] = utf8.len(run) >= fewest_characters and run or nil end
  return all
end

-- Japanese has no spaces, so its words are the runs of kanji and katakana. They and Korean's are shorter.
local latin = { 0x41, 0x5A, 0x61, 0x7A, 0xC0, 0x24F, 0x1E00, 0x1EFF }
local letters_of = {
  english = latin, german = latin, vietnamese = latin, russian = { 0x400, 0x4FF }, greek = { 0x386, 0x3FF },
  arabic = { 0x621, 0x652 }, japanese = { 0x30A1, 0x30FC, 0x4E00, 0x9FFF }, korean = { 0xAC00, 0xD7A3 },
}
local function add_loose_lists(index, text, counts)
  local language = text:match("%a+")
  local is_dense = language == "japanese" or language == "korean"
  local common = runs(language, letters_of[language], is_dense and 2 or 3)
  local rare = keep(distinct(common), function(word) return utf8.len(word) >= (is_dense and 3 or 5) end)
  add_list(index, text, "rare words", counts, rare)
  add_list(index, text, "common words", counts, common)
end

for _, text in ipairs { "english", "german", "russian", "greek", "vietnamese", "japanese", "arabic" } do
  add_loose_lists("loose_lists", text, { 16, 64, 512, 4096 })
end
for _, text in ipairs { "arabic vowelled", "vietnamese NFD", "korean", "russian capitals", "english full-width" } do
  add_loose_lists("loose_harder_lists", text, { 64, 512 })
end

for name, rows in pairs(indexes) do write(name .. ".tsv", rows) end
