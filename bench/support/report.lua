-- Usage: report.lua CHART.svg. Turns the C benchmark's rows, on standard input, into tables of ratios.
local chart = require "bench.support.chart"
local tables = require "bench.support.tables"
local ratio, mean = tables.ratio, tables.geometric_mean

---@alias Case table<string, any>

---@type table<string, Case[]>
local sections = {}
for line in io.lines() do
  local case = {}
  for key, value in line:gmatch("([^\t=]+)=([^\t]*)") do case[key] = tonumber(value) or value end
  local len = case.len
  case.size = len >= 2 ^ 20 and (len >> 20) .. " MiB" or len >= 1024 and (len >> 10) .. " KiB" or len .. " B"
  sections[case.section] = sections[case.section] or {}
  table.insert(sections[case.section], case)
end

local function versus(...)
  local rivals = { ... }
  return function(case)
    local best
    for _, rival in ipairs(rivals) do best = case[rival] and math.max(best or 0, case[rival]) or best end
    return best and case.faststr / best
  end
end
local versus_best = versus("glibc", "stringzilla", "memchr")

local function scores(cases, score)
  local all = {}
  for _, case in ipairs(cases) do all[#all + 1] = score(case) end
  table.sort(all)
  return all
end

local function mean_cell(cases, score)
  local all = scores(cases, score)
  return #all > 0 and ratio(mean(all)) or ""
end

-- The cases by their value of `key`, in the order in which the values first appear.
local function groups(cases, key)
  local list, by_value = {}, {}
  for _, case in ipairs(cases) do
    if not by_value[case[key]] then
      by_value[case[key]] = { name = tostring(case[key]) }
      list[#list + 1] = by_value[case[key]]
    end
    table.insert(by_value[case[key]], case)
  end
  return list
end

-- One row for each value of the `row_keys`, and one column for each value of `column_key`.
local function pivot(title, cases, row_keys, column_key, score)
  local header, rows, columns = { "" }, {}, groups(cases, column_key)
  for _, column in ipairs(columns) do header[#header + 1] = column.name end
  local function add_row(name, group)
    local row = { name }
    for _, column in ipairs(columns) do
      row[#row + 1] = mean_cell(group, function(case)
        return tostring(case[column_key]) == column.name and score(case) or nil
      end)
    end
    rows[#rows + 1] = row
  end
  for _, key in ipairs(row_keys) do
    for _, group in ipairs(groups(cases, key)) do
      add_row(key == "needle" and "needle of " .. group.name or group.name, group)
    end
  end
  tables.print(("%s (%s)"):format(title, cases[1].backend), header, rows)
end

local function summary(title, cases, measures)
  local rows = {}
  for _, measure in ipairs(measures) do
    local name, score, floor = table.unpack(measure)
    local all, under = scores(cases, score), 0
    while all[under + 1] and all[under + 1] < floor do under = under + 1 end
    rows[#rows + 1] = { name, #all, ratio(mean(all)), ratio(all[1]), ("%d under %gx"):format(under, floor) }
  end
  tables.print(("%s (%s)"):format(title, cases[1].backend), { "", "cases", "mean", "worst", "" }, rows)
end

-- Each contender's mean speed, over the cases that `is_chosen` takes.
local function headline(title, cases, contenders, is_chosen)
  local row = {}
  for i, name in ipairs(contenders) do
    row[i] = ("%.3g"):format(mean(scores(cases, function(case) return is_chosen(case) and case[name] or nil end)))
  end
  tables.print(("%s, GB/s (%s)"):format(title, cases[1].backend), contenders, { row })
end

local function report_substring(cases)
  headline("One needle of 2 bytes or more, forwards in 1 MiB", cases, { "faststr", "glibc", "stringzilla", "memchr" },
    function(case)
      return case.len == 2 ^ 20 and case.needle > 1 and case.direction == "forward" and case.kind ~= "early"
    end)
  summary("Substring search", cases, {
    { "against the fastest peer of each case", versus_best, 0.9 },
    { "against StringZilla", versus("stringzilla"), 0.9 },
    { "against Rust's memchr", versus("memchr"), 0.9 },
    { "against glibc", versus("glibc"), 0.9 },
    { "rare needles, against a `memchr` that finds nothing", versus("sweep"), 0.5 },
    { "case-blind, against exact", function(case) return case.nocase and case.nocase / case.faststr end, 0.7 },
  })
  pivot("Substring search against the fastest peer", cases, { "text", "kind", "needle", "mode", "direction" },
    "size", versus_best)

  local rows = {}
  for i, group in ipairs(groups(cases, "size")) do
    rows[i] = { name = group.name, ratios = scores(group, versus_best) }
  end
  chart.draw(arg[1], ("Substring search: faststr (%s) against the fastest peer of each case"):format(cases[1].backend),
    rows)
end

local function report_periodic(cases)
  local short = {}
  local function growth(case)
    local key = case.text .. case.needle .. case.direction
    short[key] = short[key] or case
    return short[key] ~= case and 10 * short[key].faststr / case.faststr or nil
  end
  summary("Periodic text", cases, {
    { "against glibc", versus("glibc"), 1 }, { "against the fastest peer", versus_best, 0.9 },
  })
  print(("\nTen times the text costs at most %.1f times the time."):format(table.remove(scores(cases, growth))))
  pivot("Periodic text against glibc, by needle length", cases, { "text" }, "needle", versus("glibc"))
end

-- One row for each value of `key`, with faststr's speed and its ratio to a rival's in each column.
local function speeds(title, cases, key, column_key, score)
  local header, rows = { key }, {}
  for _, text in ipairs(groups(cases, column_key)) do header[#header + 1] = text.name end
  for i, group in ipairs(groups(cases, key)) do
    rows[i] = { "`" .. group.name .. "`" }
    for _, case in ipairs(group) do
      local format = case.faststr < 1 and "%.2f (%s)" or "%.1f (%s)"
      table.insert(rows[i], format:format(case.faststr, ratio(score(case))))
    end
  end
  tables.print(("%s (%s)"):format(title, cases[1].backend), header, rows)
end

local function only(cases, key, value)
  for _, group in ipairs(groups(cases, key)) do
    if group.name == value then return group end
  end
end

local function report_pcre(cases)
  local against_peers = versus("pcre2", "regex", "hyperscan")
  headline("Patterns", cases, { "faststr", "pcre2", "regex", "hyperscan" },
    function(case) return case.regex and case.hyperscan end)
  speeds("Lua's patterns, every match: GB/s, and against the fastest peer", only(cases, "set", "patterns"), "pattern",
    "text", against_peers)
  speeds("Regexes in Lua's syntax", only(cases, "set", "regexes"), "source", "set", against_peers)
  summary("Patterns", cases, {
    { "against the fastest peer of each case", against_peers, 0.7 },
    { "only the regexes", function(case) return case.set == "regexes" and against_peers(case) or nil end, 0.7 },
    { "against PCRE2's JIT", versus("pcre2"), 1 },
    { "against Rust's regex", versus("regex"), 1 },
    { "against Hyperscan", versus("hyperscan"), 1 },
    { "GB/s with no literal, and under a match in 1,000 bytes",
      function(case) return case.literal == 0 and case.matches * 1000 < case.len and case.faststr or nil end, 3 },
  })
end

local function report_characters(cases)
  local against_rival = versus("pcre2", "bytes")
  local function where(key, value, rival)
    return function(case) return case[key] == value and versus(rival)(case) or nil end
  end
  for _, group in ipairs(groups(cases, "case")) do
    local title = ("Patterns over characters, in %s case: against PCRE2's JIT, and on ASCII against byte patterns")
    pivot(title:format(group.name), group, { "pattern" }, "text", against_rival)
  end
  summary("Patterns over characters", cases, {
    { "against PCRE2's JIT", where("case", "exact", "pcre2"), 0.8 },
    { "in any case, against it caseless", where("case", "any", "pcre2"), 0.8 },
    { "both, with no literal", where("kind", "no literal", "pcre2"), 0.8 },
    { "both, on ASCII, against byte patterns", versus("bytes"), 0.4 },
  })
end

-- A summary of all the cases, and then of each group by `key`.
local function summary_by(key, title, cases, score, floor)
  local measures = { { "all", score, floor } }
  for i, group in ipairs(groups(cases, key)) do
    measures[i + 1] = { group.name, function(case) return case[key] == group.name and score(case) or nil end, floor }
  end
  summary(title, cases, measures)
end

local function report_hard(cases)
  local against_peers, rows = versus("pcre2", "regex", "hyperscan"), {}
  for i, case in ipairs(cases) do rows[i] = { "`" .. case.pattern .. "`", case.text, ratio(against_peers(case)) } end
  tables.print(("Hard patterns (%s)"):format(cases[1].backend), { "pattern", "text", "against the fastest peer" }, rows)
  summary_by("set", "Hard patterns, against the fastest peer", cases, against_peers, 0.5)
end

local function report_everyday(cases)
  for _, group in ipairs(groups(cases, "work")) do
    summary(group.name, group, { { "against " .. group[1].against, versus("rival"), 0.9 } })
  end
end

local function over(key, other)
  return function(case) return case[key] / case[other] end
end

local function report_unicode(cases)
  headline("Unicode case", cases, { "faststr", "pcre2", "hyperscan", "stringzilla" }, function() return true end)
  local rows = {}
  for i, group in ipairs(groups(cases, "text")) do
    rows[i] = { group.name }
    for _, key in ipairs { "faststr", "pcre2", "hyperscan", "stringzilla", "exact" } do
      table.insert(rows[i], ("%.1f"):format(mean(scores(group, function(case) return case[key] end))))
    end
  end
  tables.print(("Unicode case-blind search, GB/s (%s)"):format(cases[1].backend),
    { "text", "faststr", "PCRE2's JIT", "Hyperscan", "StringZilla", "faststr, exact" }, rows)
  summary("Unicode search", cases, {
    { "case-blind, against the fastest peer", versus("pcre2", "hyperscan", "stringzilla"), 1 },
    { "case-blind, against exact", versus("exact"), 0.6 },
    { "whole words, case-blind, against the same without", over("blind_words", "faststr"), 0.8 },
    { "whole words, exact, against the same without", over("exact_words", "exact"), 0.8 },
  })
end

local function report_dictionary(cases)
  local against_peers = versus("nfa", "dfa", "hyperscan")
  headline("2 words or more", cases, { "faststr", "hyperscan", "dfa" }, function(case) return case.count > 1 end)
  for _, count in ipairs { 16, 4096 } do
    headline(count .. " words", cases, { "faststr", "hyperscan", "dfa" }, function(case) return case.count == count end)
  end
  local rows = {}
  for i, group in ipairs(groups(cases, "list")) do
    local cells = {}
    for j, case in ipairs(group) do
      cells[j] = ("%d: %.2g (%s)"):format(case.count, case.faststr, ratio(against_peers(case)))
    end
    rows[i] = { group.name, table.concat(cells, "; ") }
  end
  tables.print(("Dictionaries (%s)"):format(cases[1].backend), { "list", "words: GB/s (against the best peer)" }, rows)
  summary("Dictionaries", cases, {
    { "2 words or more, against the faster of Hyperscan and aho-corasick",
      function(case) return case.count >= 2 and against_peers(case) or nil end, 0.7 },
    { "the same, with each match reported", function(case)
      return case.count >= 2 and against_peers(case) * case.reported / case.faststr or nil
    end, 0.7 },
    { "Unicode case, against exact", over("blind", "faststr"), 0.5 },
    { "whole words, against exact", over("words", "faststr"), 0.5 },
    { "both, against exact", over("blind_words", "faststr"), 0.5 },
  })
end

local function report_options(cases)
  for _, options in ipairs { "Unicode case", "case and accents" } do
    headline(options, only(cases, "options", options), { "faststr", "folded" }, function() return true end)
    pivot(options .. ", against folding the text and an exact dictionary", only(cases, "options", options), { "text" },
      "count", versus("folded"))
  end
  pivot("Against a finder for each word", cases, { "text", "options" }, "count", versus("finders"))
  summary("Dictionaries with options", cases, {
    { "against folding the text and an exact dictionary", versus("folded"), 0.6 },
    { "up to eight words, against a finder for each", versus("finders"), 0.8 },
  })
end

local function report_building(cases)
  local rows = {}
  for i, case in ipairs(cases) do
    rows[i] = { case.list, ("%.0f"):format(case.len / case.faststr / 1e6), ("%.0f"):format(case.len / case.nfa / 1e6),
      ("%.1f"):format(case.bytes / 1e6), ("%.1f"):format(case.hyperscan_bytes / 1e6) }
  end
  tables.print("Building 32,768 words", { "list", "ms", "aho-corasick's", "MB", "Hyperscan's" }, rows)
end

-- For each value of `key`: faststr's mean speed, and its mean and worst ratio for each { name, score }.
local function means_and_worsts(title, cases, key, measures)
  local header, rows = { "", "GB/s" }, {}
  for _, measure in ipairs(measures) do
    table.insert(header, "against " .. measure[1])
    table.insert(header, "worst")
  end
  for i, group in ipairs(groups(cases, key)) do
    rows[i] = { group.name, ("%.2f"):format(mean(scores(group, function(case) return case.faststr end))) }
    for _, measure in ipairs(measures) do
      local worst = scores(group, measure[2])[1]
      table.insert(rows[i], mean_cell(group, measure[2]))
      table.insert(rows[i], worst and ratio(worst) or "")
    end
  end
  tables.print(("%s (%s)"):format(title, cases[1].backend), header, rows)
end

local function report_preparing(cases)
  local rows = {}
  for i, group in ipairs(groups(cases, "work")) do
    rows[i] = { group.name }
    for _, key in ipairs { "faststr", "blind", "icu", "exact" } do
      local all = scores(group, function(case) return case[key] and 1e-3 / case[key] end)
      table.insert(rows[i], #all > 0 and (mean(all) < 10 and "%.2f" or "%.0f"):format(mean(all)) or "")
    end
  end
  tables.print("Preparing, in microseconds", { "", "loose", "Unicode case", "ICU", "exact" }, rows)
end

local function report_loose()
  local icu_speeds = {} -- ICU has rows of its own
  for _, case in ipairs(sections.icu) do icu_speeds[case.shape .. case.needle] = case.icu end
  for _, cases in ipairs { sections.loose, sections.loose_shapes } do
    for _, case in ipairs(cases) do case.icu = icu_speeds[case.shape .. case.needle] end
  end
  local icu, exact = { "ICU", versus("icu") }, { "the exact dictionary", versus("exact") }
  local peers = { "the best case-blind peer", versus("pcre2", "hyperscan", "stringzilla") }

  headline("A loose finder", sections.loose, { "faststr", "icu" }, function() return true end)
  summary("A loose finder", sections.loose, {
    { "against ICU's usearch at primary strength", icu[2], 15 },
    { "against the best peer's case-blind search", peers[2], 0.1 },
  })
  means_and_worsts("A loose finder, by language", sections.loose, "shape", { icu, peers })
  summary("A loose dictionary", sections.loose_lists, { { "against the exact dictionary", exact[2], 0.1 } })
  means_and_worsts("A loose dictionary, by language", sections.loose_lists, "text", { exact })
  pivot("A loose dictionary against the exact one, by number of words", sections.loose_lists, { "text", "shape" },
    "count", exact[2])
  means_and_worsts("Harder shapes for a loose finder", sections.loose_shapes, "shape",
    { icu, { "faststr's Unicode case", versus("blind") } })
  means_and_worsts("Harder shapes for a loose dictionary", sections.loose_harder_lists, "text", { exact })
  report_preparing(sections.loose_preparing)
end

local function report_fuzzy()
  local rows = {}
  for _, list in ipairs(groups(sections.fuzzy, "list")) do
    for _, work in ipairs(groups(list, "work")) do
      local times, gains = scores(work, function(case) return 1 / case.faststr end), scores(work, versus("fzy"))
      rows[#rows + 1] = { list.name, work.name, ("%.1f"):format(mean(times)), ("%.1f"):format(times[#times]),
        gains[1] and ratio(mean(gains)) or "", gains[1] and ratio(gains[1]) or "" }
    end
  end
  tables.print("Fuzzy ranking", { "list", "query", "ns an item: mean", "worst", "against fzy: mean", "worst" }, rows)
  rows = {}
  for i, case in ipairs(sections.fuzzy_building) do
    rows[i] = { case.list, ("%.0f"):format(1 / case.faststr), ratio((case.memory - 32 * case.items) / case.len) }
  end
  tables.print("Building a list", { "list", "ns an item", "memory past 32 bytes an item, over the text" }, rows)
end

local function report_pattern_sets()
  local cases, rows = sections.pattern_sets, {}
  for i, case in ipairs(cases) do
    local built = sections.set_building[i]
    rows[i] = { case.name, ("%.3g"):format(case.faststr), mean_cell({ case }, versus("regex")),
      mean_cell({ case }, versus("hyperscan")), ("%.1f"):format(1e-3 / built.faststr), built.size_each }
  end
  tables.print("Sets of patterns", { "", "GB/s", "against regex", "Hyperscan", "µs to build each", "bytes each" }, rows)
  summary("Sets of patterns", cases, { { "against the better peer", versus("regex", "hyperscan"), 0.4 } })
  summary("A set of one", sections.set_of_one, { { "against the pattern alone", versus("alone"), 0.9 } })
end

local function report_streams(cases)
  local function in_blocks(case) return case.blocks / case.whole end
  summary("Streams", cases, {
    { "chunks of 16 KiB, against the whole text", in_blocks, 0.9 },
    { "chunks of 1,400 B, against the whole text", versus("whole"), 0.7 },
    { "chunks of 1,400 B, against Hyperscan's stream mode", versus("hyperscan"), 0.7 },
  })
  pivot("Chunks of 16 KiB against the whole text", cases, { "count" }, "options", in_blocks)
  pivot("Chunks of 1,400 B against the whole text", cases, { "count" }, "options", versus("whole"))
  pivot("Chunks of 1,400 B against Hyperscan", cases, { "count" }, "options", versus("hyperscan"))
end

if sections.streams then report_streams(sections.streams) end
if sections.pattern_sets then report_pattern_sets() end
if sections.fuzzy then report_fuzzy() end
if sections.loose then report_loose() end
if sections.dictionary then report_dictionary(sections.dictionary) end
if sections.options then report_options(sections.options) end
if sections.corners then summary_by("kind", "Corners, against the fastest peer", sections.corners, versus_best, 0.9) end
if sections.hard then report_hard(sections.hard) end
if sections.building then report_building(sections.building) end
if sections.unicode then report_unicode(sections.unicode) end
if sections.growth then
  print(("\nOn periodic text, ten times the text costs at most %.1f times the time.")
    :format(10 * table.remove(scores(sections.growth, over("shorter", "faststr")))))
end
if sections.prefix then
  for _, case in ipairs(sections.prefix) do
    case.kind = case.words == 0 and "finder" or case.words .. "-word dictionary"
    case.row = ("%s, ending in `%s`"):format(case.text, case.needle)
  end
  pivot("A shared prefix, against the plain finder", sections.prefix, { "row" }, "kind", versus("plain"))
end
if sections.pcre then report_pcre(sections.pcre) end
if sections.characters then report_characters(sections.characters) end
if sections.everyday then report_everyday(sections.everyday) end
if sections.bytes then pivot("Bytes against glibc", sections.bytes, { "work" }, "size", versus("glibc")) end
if sections.portable then
  pivot("Against a byte loop", sections.portable, { "work" }, "text", versus("loop"))
end
if sections.sets then
  summary("Byte sets", sections.sets, { { "against StringZilla", versus("stringzilla"), 0.9 } })
  pivot("Byte sets against StringZilla", sections.sets, { "set", "direction" }, "size", versus("stringzilla"))
end
if sections.substring then report_substring(sections.substring) end
if sections.periodic then report_periodic(sections.periodic) end
