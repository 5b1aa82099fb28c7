-- Run in Neovim: the differences from Penlight and vim.split that docs/migrating.md lists.
package.path = package.path .. ";/usr/share/lua/5.1/?.lua"
local faststr, stringx, utils = require "faststr", require "pl.stringx", require "pl.utils"

local function joined(list) return #list .. ":" .. table.concat(list, "|") end
local function lines(text)
  local list = {}
  for line in faststr.lines(text) do list[#list + 1] = line end
  return list
end

for i, row in ipairs {
  -- Their result, what it is, ours, and what that is.
  { joined(stringx.split("a,,b,", ",")), "4:a||b|", joined(faststr.split("a,,b,", ",")), "4:a||b|" },
  { joined(stringx.split("", ",")), "0:", joined(faststr.split("", ",")), "1:" },
  { joined(utils.split("a,b,", ",", true)), "2:a|b", joined(faststr.split("a,b,", ",")), "3:a|b|" },
  { joined(stringx.splitlines("a\rb\n")), "2:a|b", joined(lines("a\rb\n")), "1:a\rb" },
  { stringx.strip("bxb", "a-c"), "bxb", faststr.trim("bxb", "a-c"), "bxb" },
  { stringx.count("aaaa", "aa"), 2, faststr.count("aaaa", "aa"), 2 },
  { stringx.rfind("abab", "ab"), 3, faststr.rindex("abab", "ab"), 3 },
  { stringx.replace("a.b", ".", "%"), "a%b", faststr.replace("a.b", ".", "%"), "a%b" },
  { joined(vim.split("a.b.", ".", { plain = true })), "3:a|b|", joined(faststr.split("a.b.", ".")), "3:a|b|" },
  { joined(vim.split("", ",", { plain = true })), "1:", joined(faststr.split("", ",")), "1:" },
  { joined(vim.split("ab", "")), "2:a|b", pcall(faststr.split, "ab", ""), false },
  { vim.trim(" a "), "a", faststr.trim(" a "), "a" },
} do
  assert(row[1] == row[2] and row[3] == row[4], ("row %d: %s, %s"):format(i, tostring(row[1]), tostring(row[3])))
end
io.write("all hold")
