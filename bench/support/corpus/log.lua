-- Prints a megabyte of a made-up server log, the same each time.
local state = 1
local function number(low, high)
  state = state * 48271 % 2147483647
  return low + state % (high - low + 1)
end
local function pick(...)
  return (select(number(1, select("#", ...)), ...))
end

local function address()
  return ("10.%d.%d.%d"):format(number(0, 9), number(0, 255), number(1, 254))
end

local messages = {
  function()
    return ('%s "%s /%s/%d HTTP/1.1" %s %d bytes'):format(address(), pick("GET", "GET", "POST"),
      pick("api/users", "static/images", "orders", "search"), number(1, 99999), pick(200, 200, 200, 304, 404),
      number(90, 40000))
  end,
  function()
    return ("job finished id=%08x queue=%s elapsed=%dms"):format(number(0, 0x7FFFFFF0), pick("mail", "render", "sync"),
      number(1, 900))
  end,
  function() return ("connection from %s closed by the peer after %d requests"):format(address(), number(1, 40)) end,
  function() return ("cache %s for the key 'profile-%d'"):format(pick("hit", "hit", "miss"), number(1, 5000)) end,
  function() return "waiting for a free worker (pool is full), retrying shortly" end,
}

local written, clock = 0, 0
while written < 1 << 20 do
  clock = clock + number(0, 3)
  local level = number(1, 100) == 1 and "ERROR" or pick("INFO", "INFO", "DEBUG", "WARN")
  local message = level == "ERROR" and ("IOError: cannot reach https://example.com/hooks/%d"):format(number(1, 99))
    or pick(table.unpack(messages))()
  local line = ("2024-05-17 %02d:%02d:%02d %-5s [%s] %s\n"):format(clock // 3600, clock // 60 % 60, clock % 60, level,
    pick("http", "worker", "db", "auth"), message)
  io.write(line)
  written = written + #line
end
