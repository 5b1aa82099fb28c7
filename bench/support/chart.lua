-- Draws ratios as an SVG: a dot for each case, so that the losses show as plainly as the wins.
local tables = require "bench.support.tables"
local chart = {}

local WIDTH, LEFT, RIGHT, TOP, ROW = 760, 80, 690, 44, 56
local LOWEST, HIGHEST = 0.25, 8

local function x_of(ratio)
  ratio = math.min(math.max(ratio, LOWEST), HIGHEST)
  return LEFT + (RIGHT - LEFT) * math.log(ratio / LOWEST) / math.log(HIGHEST / LOWEST)
end

---@param path string
---@param title string
---@param rows {name: string, ratios: number[]}[]
function chart.draw(path, title, rows)
  local file, bottom = assert(io.open(path, "w")), TOP + ROW * #rows
  local function put(format, ...) file:write(format:format(...), "\n") end

  put('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" font-family="sans-serif" font-size="13">',
    WIDTH, bottom + 48)
  put('<rect width="100%%" height="100%%" fill="#fff"/><text x="16" y="24" font-size="15">%s</text>', title)
  for _, tick in ipairs { 0.25, 0.5, 1, 2, 4, 8 } do
    put('<path d="M%.0f %dV%d" stroke="%s"/>', x_of(tick), TOP, bottom, tick == 1 and "#333" or "#ddd")
    put('<text x="%.0f" y="%d" text-anchor="middle">%gx</text>', x_of(tick), bottom + 16, tick)
  end
  put('<text x="%d" y="%d" fill="#555">%s</text>', LEFT, bottom + 38,
    "One dot for each case, by text size; orange is slower than the peer. The bar is the geometric mean.")
  for i, row in ipairs(rows) do
    local top, dots, mean = TOP + ROW * (i - 1), { [true] = {}, [false] = {} }, tables.geometric_mean(row.ratios)
    for n, ratio in ipairs(row.ratios) do
      table.insert(dots[ratio >= 1], ("M%.0f %dh0"):format(x_of(ratio), top + 10 + n * 23 % (ROW - 19)))
    end
    for _, wins in ipairs { true, false } do
      put('<path d="%s" stroke="%s" stroke-width="3" stroke-linecap="round" opacity=".6"/>',
        table.concat(dots[wins]), wins and "#1f5fd6" or "#d9600f")
    end
    put('<path d="M%.0f %dv%d" stroke="#000" stroke-width="3"/>', x_of(mean), top + 4, ROW - 8)
    put('<text x="%d" y="%d" text-anchor="end">%s</text>', LEFT - 12, top + ROW // 2 + 4, row.name)
    put('<text x="%d" y="%d" font-weight="bold">%s</text>', RIGHT + 14, top + ROW // 2 + 4, tables.ratio(mean))
  end
  put("</svg>")
  file:close()
end

return chart
