-- Usage: builds.lua TITLE NORMAL_COMMAND OTHER_COMMAND
-- Compares two builds of faststr, which cannot share a process. The commands take turns, and each prints a row for
-- each case, with its `section=NAME` and its speed as `faststr=NUMBER`.
local tables = require "bench.tables"
local ROUNDS = 3

local title, commands = arg[1], { arg[2], arg[3] }
local section_of, best = {}, { {}, {} }
for _ = 1, ROUNDS do
  for build, command in ipairs(commands) do
    local output, case = assert(io.popen(command)), 0
    for row in output:lines() do
      case = case + 1
      section_of[case] = row:match("section=([^\t]*)")
      best[build][case] = math.max(best[build][case] or 0, tonumber(row:match("\tfaststr=([^\t]*)")))
    end
    assert(output:close())
  end
end

local ratios, names = {}, {}
for case, section in ipairs(section_of) do
  if not ratios[section] then ratios[section], names[#names + 1] = {}, section end
  table.insert(ratios[section], best[2][case] / best[1][case])
end
local rows = {}
for i, section in ipairs(names) do
  local all = ratios[section]
  table.sort(all)
  rows[i] = { section, #all, tables.ratio(tables.geometric_mean(all)), tables.ratio(all[1]), tables.ratio(all[#all]) }
end
tables.print(title, { "section", "cases", "mean", "worst", "best" }, rows)
