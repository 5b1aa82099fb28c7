-- Runs commands side by side, one on each core, and waits for them.
local uv = vim.uv or vim.loop
local cores = uv.available_parallelism and uv.available_parallelism() or math.max(1, #(uv.cpu_info() or {}))

--- Lets a little time pass. Under lazy.nvim, its own sleep keeps the editor responsive. A bare yield would be resumed
--- at once, and so take a core from the compiler.
---@return boolean whether the user has pressed CTRL-C
local function pause()
  local lazy = package.loaded["lazy.async"]
  if lazy and lazy.sleep and lazy.running and lazy.running() then
    lazy.sleep(5)
    return false
  end
  return select(2, vim.wait(5, function() end)) == -2
end

--- Stops at the first command that fails. If the user interrupts it, it raises an error.
---@param commands string[][]
---@param folder string where they run
---@return boolean has_succeeded
---@return string output of the command that failed, or else of the last to end
return function(commands, folder)
  local running, count, failure, output = {}, 0, nil, ""

  local function start(command)
    local said = {}
    local function keep(_, lines) said[#said + 1] = table.concat(lines, "\n") end
    local function finish(job, status)
      running[job], count, output = nil, count - 1, vim.trim(table.concat(said))
      if status ~= 0 then failure = failure or ("`%s` failed:\n%s"):format(table.concat(command, " "), output) end
    end
    local options = { cwd = folder, stdin = "null", on_stdout = keep, on_stderr = keep, on_exit = finish }
    local has_started, job = pcall(vim.fn.jobstart, command, options)
    if has_started and job > 0 then
      running[job], count = true, count + 1
    else
      failure = ("`%s` cannot be run"):format(command[1])
    end
  end

  local started, is_interrupted = 0, false
  while not (failure or is_interrupted) and (started < #commands or count > 0) do
    if started < #commands and count < cores then
      started = started + 1
      start(commands[started])
    else
      is_interrupted = pause()
    end
  end
  -- A compiler that is still writing could spoil the next one's files.
  local unfinished = vim.tbl_keys(running)
  for _, job in ipairs(unfinished) do vim.fn.jobstop(job) end
  if #unfinished > 0 then vim.fn.jobwait(unfinished, 5000) end
  if is_interrupted then error("it was interrupted", 0) end
  return not failure, failure or output
end
