-- With arguments, as in `love . "a message"`, the chat box prints them and opens no window.
function love.conf(settings)
  local headless = arg[2] ~= nil
  settings.window.title = "Chat"
  for _, name in ipairs { "window", "graphics", "audio", "sound", "joystick" } do
    settings.modules[name] = not headless
  end
end
