-- A chat box that masks some words, and cuts a long message between characters.
local faststr = require "faststr"

local MOST_BYTES = 40
local masked = { faststr.finder("darn", { nocase = true }), faststr.finder("heck", { nocase = true }) }
local history, draft = {}, ""

local function clean(message)
  if not faststr.utf8.valid(message) then return "(not UTF-8)" end
  message = faststr.trim(message)
  for _, finder in ipairs(masked) do
    for first, last in finder:gindex(message) do
      message = message:sub(1, first - 1) .. ("*"):rep(last - first + 1) .. message:sub(last + 1)
    end
  end
  return #message <= MOST_BYTES and message or faststr.utf8.truncate(message, MOST_BYTES - #"…") .. "…"
end

function love.textinput(text)
  draft = draft .. text
end

function love.keypressed(key)
  if key == "backspace" and draft ~= "" then
    draft = faststr.utf8.truncate(draft, #draft - 1)
  elseif key == "return" then
    history[#history + 1], draft = clean(draft), ""
  end
end

function love.draw()
  love.graphics.print(table.concat(history, "\n", math.max(1, #history - 30)) .. "\n> " .. draft, 16, 16)
end

function love.load(messages)
  for _, message in ipairs(messages) do
    love.textinput(message)
    love.keypressed("return")
    print(history[#history])
  end
  if #messages > 0 then love.event.quit() end
end
