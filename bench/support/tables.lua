-- Means and Markdown tables, for the benchmarks' reports.
local tables = {}

---@param values number[]
---@return number
function tables.geometric_mean(values)
  local sum = 0
  for _, value in ipairs(values) do sum = sum + math.log(value) end
  return math.exp(sum / #values)
end

---@param value number
---@return string
function tables.ratio(value)
  return (value >= 100 and "%.0fx" or value >= 10 and "%.1fx" or "%.2fx"):format(value)
end

---@param title string
---@param header string[]
---@param rows string[][]
function tables.print(title, header, rows)
  print("\n### " .. title .. "\n")
  print("| " .. table.concat(header, " | ") .. " |")
  print(("| --- "):rep(#header) .. "|")
  for _, row in ipairs(rows) do print("| " .. table.concat(row, " | ") .. " |") end
  io.stdout:flush()
end

return tables
