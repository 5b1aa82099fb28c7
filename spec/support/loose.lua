-- What the specs of loose, same and skip share.
local faststr = require "faststr"
local support = require "spec.support.common"
local agree, collect = support.agree, support.collect

-- A dictionary picks its method by the length of its list. None of these words is in any text.
local function among_others(needle, count)
  local words = { needle }
  for i = 2, count do words[i] = ("qzq%dq"):format(i) end
  return words
end

-- The text without its brackets, and the first and last position of what each pair held.
local function unmarked(marked)
  local ranges = {}
  for first, last in marked:gmatch("()%b[]()") do
    local brackets_before = #ranges
    ranges[#ranges + 1], ranges[#ranges + 2] = first - brackets_before, last - brackets_before - 3
  end
  return (marked:gsub("[%[%]]", "")), ranges
end

local function bracketed(match) return "[" .. match .. "]" end

-- Every call, of a finder and of dictionaries, must find just what the text has in brackets.
local function finds(needle, marked_text, options)
  options = options or { loose = true }
  local finder = faststr.finder(needle, options)
  local searchers = { finder }
  for i, count in ipairs { 1, 4, 40 } do searchers[i + 1] = faststr.dictionary(among_others(needle, count), options) end
  for _, padding in ipairs { "", ("~"):rep(61), ("~"):rep(300) } do -- short texts take other paths
    local marked = padding .. marked_text .. padding
    local text, ranges = unmarked(marked)
    agree(collect(finder:gindex(text)), ranges, needle, marked)
    agree({ finder:rindex(text) }, { ranges[#ranges - 1], ranges[#ranges] }, needle, marked)
    for number, searcher in ipairs(searchers) do
      local first, last = searcher:index(text)
      agree({ first, last }, { ranges[1], ranges[2] }, needle, marked, number)
      agree({ searcher:count(text), searcher:contains(text) }, { #ranges / 2, #ranges > 0 }, needle, marked, number)
      agree({ searcher:replace(text, bracketed) }, { marked, #ranges / 2 }, needle, marked, number)
    end
  end
end

local constructors = {
  faststr.finder, function(word, options) return (faststr.dictionary({ word }, options)) end,
}

return { among_others = among_others, bracketed = bracketed, constructors = constructors, finds = finds }
