-- Prints the lines of a file that hold a word, and how fast faststr and stock Lua find it.
local faststr = require "faststr"

local function fail(message)
  io.stderr:write("search.lua: ", message, "\n")
  os.exit(2)
end

local function warn(path, doubt)
  io.stderr:write("search.lua: ", path, " ", doubt, "\n")
end

local function read_text(path)
  local file, open_error = io.open(path, "rb")
  if not file then fail(open_error) end
  local text, read_error = file:read("*a")
  file:close()
  if not text then fail(path .. ": " .. read_error) end

  local mark = text:sub(1, 2)
  if mark == "\31\139" then fail(path .. " is gzipped; unpack it first, as with gunzip") end
  if mark == "\255\254" or mark == "\254\255" or faststr.count(text, "\0", 1, 4) >= 2 then
    fail(path .. " is UTF-16 or UTF-32, or no text at all; convert it to UTF-8 first, as with iconv")
  end
  if faststr.startswith(text, "\239\187\191") then text = text:sub(4) end

  -- UTF-16 with no mark has control bytes in an alphabet, and is ill-formed UTF-8 in Chinese.
  local valid, fault = faststr.utf8.valid(text)
  if not valid then
    warn(path, ("is not UTF-8 (see byte %d); if it is UTF-16 or a code page, matches may be missed"):format(fault))
  elseif select(2, text:sub(1, 4096):gsub("[%z\1-\8\14-\26]", "")) > math.min(#text, 4096) / 32 then
    warn(path, "is full of control bytes; if it is UTF-16, matches will be missed")
  end

  text = faststr.rtrim(text, "\r") -- which can change no line's number
  local has_lf = faststr.contains(text, "\n")
  local evened, lone_crs = faststr.replace(faststr.replace(text, "\r\n", "\n"), "\r", "\n")
  if has_lf and lone_crs > 0 then warn(path, "has mixed line ends; a lone CR ends a line here, unlike in grep") end
  return evened
end

local function print_matching_lines(text, needle)
  local number, line_start, printed = 1, 1, 0
  local first, last = faststr.index(text, needle)
  while first do
    number = number + faststr.count(text, "\n", line_start, first - 1)
    line_start = (faststr.rindex(text, "\n", 1, first - 1) or 0) + 1
    local line_end = faststr.index(text, "\n", last) or #text + 1
    print(number .. ":" .. text:sub(line_start, line_end - 1))
    printed = printed + 1
    first, last = faststr.index(text, needle, line_end + 1)
  end
  return printed
end

local function gigabytes_per_second(text, search)
  local rounds, started = 0, os.clock()
  repeat
    for _ = 0, rounds do
      local last = 0
      repeat last = select(2, search(last + 1)) until not last
    end
    rounds = 2 * rounds + 1
  until os.clock() - started > 0.05
  return #text * rounds / (os.clock() - started) / 1e9
end

local needle, path = arg[1], arg[2]
if #arg ~= 2 or needle == "" then fail("usage: search.lua NEEDLE FILE") end
local text = read_text(path)
if not faststr.isascii(needle) and faststr.find(text, "\204[\128-\191]") then
  warn(path, "has accents that are characters of their own, which a composed letter does not match")
end

local lines = print_matching_lines(text, needle)
print(("\n%d matching line%s, backend %s"):format(lines, lines == 1 and "" or "s", faststr.backend))
if #text > 0 then
  local index, find = faststr.index, string.find
  local ours = gigabytes_per_second(text, function(i) return index(text, needle, i) end)
  local stock = gigabytes_per_second(text, function(i) return find(text, needle, i, true) end)
  print(("faststr %.2f GB/s, string.find %.2f GB/s: %.1fx"):format(ours, stock, ours / stock))
end
os.exit(lines > 0 and 0 or 1)
