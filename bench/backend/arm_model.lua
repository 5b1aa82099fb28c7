-- Usage: arm_model.lua CALLS. Counts the instructions that one call executes under QEMU, and has
-- llvm-mca model its hot loop. Neither is a measurement of hardware.
local tables = require "bench.support.tables"

local LEN = 4096
local program, scratch = arg[1], arg[1] .. ".tmp"

local function output_of(command)
  local pipe = assert(io.popen(command))
  local output = pipe:read("a")
  assert(pipe:close(), command)
  return output
end

local function quoted(text)
  return "'" .. text .. "'"
end

-- By address. llvm-mca follows no branch, so every target becomes the instruction itself.
local instructions = {}
for address, text in output_of("aarch64-linux-gnu-objdump -d --no-show-raw-insn " .. program)
  :gmatch("\n +(%x+):\t([^\n]*)") do
  instructions[tonumber(address, 16)] = text:gsub("%s*//.*", ""):gsub("%x+ <.*>", ".")
end

-- The addresses executed between the two marks.
local function trace(cpu, backend, arguments)
  output_of(("FASTSTR_EXPECT=%s qemu-aarch64 -cpu %s -singlestep -d exec,nochain -D %s %s %s")
    :format(backend, cpu, scratch, program, arguments))
  local addresses, marks = {}, 0
  for line in io.lines(scratch) do
    if line:find("trace_mark$") then
      marks = marks + 1
    elseif marks == 1 then
      addresses[#addresses + 1] = tonumber(line:match("%[%x+/(%x+)/"), 16)
    end
  end
  return addresses
end

-- One turn of the loop that runs longest, and the bytes that a turn takes: a power of two.
local function hot_loop(addresses)
  local visits, hottest = {}, addresses[1]
  for i, address in ipairs(addresses) do
    visits[address] = visits[address] or {}
    table.insert(visits[address], i)
  end
  local function reach(address)
    local at = visits[address]
    return #at >= 8 and at[#at] - at[1] or 0
  end
  for _, address in ipairs(addresses) do
    if reach(address) > reach(hottest) then hottest = address end
  end
  local turns, lines = visits[hottest], {}
  for i = turns[#turns // 2], turns[#turns // 2 + 1] - 1 do lines[#lines + 1] = instructions[addresses[i]] end
  return table.concat(lines, "\n") .. "\n", 2 ^ math.floor(math.log(LEN / #turns, 2) + 0.5)
end

local function bytes_a_cycle(core, loop, bytes)
  assert(io.open(scratch, "w")):write(loop):close()
  local report = output_of(("llvm-mca-19 -mtriple=aarch64 -mcpu=%s -iterations=200 %s"):format(core, scratch))
  return bytes * 200 / tonumber(report:match("Total Cycles:%s*(%d+)"))
end

local function figures(cpu, backend, cores, arguments)
  local addresses = trace(cpu, backend, arguments)
  local result = { instructions = #addresses / LEN }
  for i, core in ipairs(cores) do result[i] = bytes_a_cycle(core, hot_loop(addresses)) end
  return result
end

local neon_cores = { "neoverse-n1", "neoverse-v1", "neoverse-v2" }
local url = "https://www.example.com/docs/v2/search?query=simd+strings&page=17&lang=en#top "
local rows = {}
for _, case in ipairs {
  -- Needles with bytes that the text lacks, and then of its commonest bytes.
  { "URLs", url, "%2", "%20", "utm_", "te", "sea/", "ess" },
  { "`a`", "a", "ab", "aab", "abc", "aaab", "abaa" },
} do
  for i = 3, #case do
    local arguments = quoted(case[2]) .. " " .. quoted(case[i])
    local ours = figures("neoverse-n1", "neon", neon_cores, "faststr " .. arguments)
    local theirs = figures("neoverse-n1", "neon", neon_cores, "stringzilla " .. arguments)
    local row = { case[1], "`" .. case[i] .. "`" }
    row[3], row[4] = ("%.3f"):format(ours.instructions), ("%.2f"):format(theirs.instructions)
    for core = 1, #neon_cores do
      row[#row + 1] = ("%.1f (%s)"):format(ours[core], tables.ratio(ours[core] / theirs[core]))
    end
    rows[#rows + 1] = row
  end
end
tables.print("NEON search: emulated instructions a byte; modelled bytes a cycle, and against StringZilla's",
  { "text", "needle", "faststr", "StringZilla", "N1", "V1", "V2" }, rows)

rows = {}
-- A CPU with no memory tagging, under which strlen takes smaller steps.
local function sve(bits) return "a64fx,sve-default-vector-length=" .. bits // 8 end
for _, case in ipairs {
  { "`strlen`, glibc", "neoverse-n1", "neon", "neoverse-n1", "glibc x" },
  { "`strlen`, NEON", "neoverse-n1", "neon", "neoverse-n1", "faststr x" },
  { "`strlen`, SVE at 256 bits", sve(256), "sve", "neoverse-v1", "faststr x" },
  { "`strlen`, SVE at 128 bits", sve(128), "sve", "neoverse-v2", "faststr x" },
  { "`te` in URLs, SVE at 256 bits", sve(256), "sve", "neoverse-v1", "faststr " .. quoted(url) .. " te" },
  { "`te` in URLs, SVE at 128 bits", sve(128), "sve", "neoverse-v2", "faststr " .. quoted(url) .. " te" },
} do
  local result = figures(case[2], case[3], { case[4] }, case[5])
  rows[#rows + 1] = { case[1], ("%.3f"):format(result.instructions), ("%.1f on %s"):format(result[1], case[4]) }
end
tables.print("strlen and SVE, on 4,096 bytes", { "", "emulated instructions a byte", "modelled bytes a cycle" }, rows)

rows = {}
for _, case in ipairs {
  { "sets", "b" }, { "sets", "bb" }, { "sets", "bbb" }, { "sets", "bbbb" }, { "sets", "bbbbbbbb" },
  { "buckets", "bbb" }, { "row", ("x"):rep(25) },
  { "any", "Qq#" }, { "any", "Zq#" }, -- Q and q have one low nibble, so only the second set is sparse
} do
  local row, arguments = { case[1], "`" .. case[2] .. "`" }, case[1] .. " 'a cat ' " .. quoted(case[2])
  for i, cpu in ipairs { "neoverse-n1", sve(128), sve(256) } do
    row[i + 2] = ("%.2f"):format(#trace(cpu, i == 1 and "neon" or "sve", arguments) / LEN)
  end
  rows[#rows + 1] = row
end
tables.print("Sets: emulated instructions a byte",
  { "kernel", "needle", "NEON", "SVE, 128 bits", "SVE, 256 bits" },
  rows)
os.remove(scratch)
