-- A chat box that masks the words in words.txt, and cuts a long message between characters.
local faststr = require "faststr"
local filter = require "filter"

local MOST_BYTES = 40
local history, draft = {}, ""

local words, problem = filter.words_in(assert(love.filesystem.read("words.txt")))
if not words then
  io.stderr:write("words.txt: ", problem, "\n")
  os.exit(1)
end
local mask = filter.masking(words)

local function clean(message)
  message = mask(faststr.utf8.trim((faststr.utf8.repair(message))))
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
