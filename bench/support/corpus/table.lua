-- Prints a made-up parts list, with 15 fields on each line. As in most real tables, many are short or empty.
local state = 1
local function below(bound)
  state = state * 48271 % 2147483647
  return state % bound
end

local function pick(list) return list[below(#list) + 1] end
local function seldom(field) return below(8) == 0 and field or "" end

local words = { "HEX", "BOLT", "WASHER", "STAINLESS", "LEFT-HAND", "BRACKET", "WITH", "LONG", "THREAD", "CAP" }
for number = 1, 12000 do
  local name = {}
  for i = 1, 2 + below(4) do name[i] = pick(words) end
  print(table.concat({
    ("%04X"):format(number), table.concat(name, " "), pick { "Fe", "Cu", "Al" }, below(300), pick { "A", "B2", "NEW" },
    seldom(pick(words)), seldom(below(10)), seldom(below(100)), seldom("3/" .. below(64)), pick { "Y", "N" },
    seldom(pick(words)), "", seldom(below(9999)), seldom(below(9999)), seldom(pick(words)),
  }, ";"))
end
