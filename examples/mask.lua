-- Usage: lua mask.lua WORD... Copies standard input to standard output, with *** for each word.
-- Case and accents are ignored. The input is UTF-8, and may be of any size. Lua reads it 16 KiB at a time.
local faststr = require "faststr"

local function fail(message)
  io.stderr:write("mask.lua: ", message, "\n")
  os.exit(2)
end

if #arg == 0 then fail("usage: mask.lua WORD... <INPUT") end
local is_made, words = pcall(faststr.dictionary, { (table.unpack or unpack)(arg) }, { loose = true })
if not is_made then fail(words) end
local mask = words:replacer("***")

local is_first = true
repeat
  local chunk, problem = io.read(16384) -- nil at the end, which ends the stream too
  if problem then fail(problem) end
  if is_first and chunk and (chunk:find("%z") or chunk:find("^\255\254") or chunk:find("^\254\255")) then
    fail("the input is binary, packed or UTF-16, so its words would not be found")
  end
  is_first = false
  local is_masked, piece = pcall(mask, chunk)
  if not is_masked then fail(piece) end
  if not (io.write(piece or "") and io.flush()) then fail("cannot write the output") end
until not chunk
