-- busted's own launcher names no interpreter; this one runs in whichever starts it.

-- busted asks two C modules for a clock and whether output is a terminal. Interpreters that cannot
-- load C modules get these answers instead.
local stand_ins = {
  system = { gettime = os.time, monotime = os.clock },
  term = { isatty = function() return false end },
}
for name, stand_in in pairs(stand_ins) do
  if not pcall(require, name) then package.loaded[name] = stand_in end
end

require "busted.runner" { standalone = false }
