-- Usage: builds.lua TITLE NORMAL_COMMAND OTHER_COMMAND
-- Compares two builds of faststr, which cannot share a process. Each command prints a row for each case, with its
-- `section=NAME`, and then `faststr=SPEED` and a peer's speed. The machine's own speed drifts from one process to
-- the next, so it is the ratios to that peer that are compared.
local tables = require "bench.support.tables"
local ROUNDS = 5

local title, commands = arg[1], { arg[2], arg[3] }
local cases = {}
for round = 1, ROUNDS do
  for build, command in ipairs(commands) do
    local output, number = assert(io.popen(command)), 0
    for row in output:lines() do
      local section, ours, peers = row:match("section=([^\t]*).*\tfaststr=([^\t]*)\t[^=]*=([^\t]*)")
      if section then
        number = number + 1
        cases[number] = cases[number] or { section = section, {}, {} }
        cases[number][build][round] = ours / peers
      end
    end
    assert(output:close())
  end
end

---@param values number[]
---@return number
local function median(values)
  table.sort(values)
  return values[(#values + 1) // 2]
end

local ratios, names = {}, {}
for _, case in ipairs(cases) do
  if not ratios[case.section] then ratios[case.section], names[#names + 1] = {}, case.section end
  table.insert(ratios[case.section], median(case[2]) / median(case[1]))
end
local rows = {}
for i, section in ipairs(names) do
  local all = ratios[section]
  table.sort(all)
  rows[i] = { section, #all, tables.ratio(tables.geometric_mean(all)), tables.ratio(all[1]), tables.ratio(all[#all]) }
end
tables.print(title, { "section", "cases", "mean", "worst", "best" }, rows)
