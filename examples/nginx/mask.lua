-- The filters that nginx.conf calls. Each reply gets a replacer of its own, from one dictionary.
local faststr = require "faststr"

local mask, banned = {}, nil
local media = faststr.patterns({ "^image/[^s]", "^audio/", "^video/", "^font/" }, { nocase = true }) -- SVG is text

---@param path string a file of UTF-8, with a word on each line
function mask.load(path)
  local file = assert(io.open(path, "rb"))
  local words = {}
  for line in faststr.lines(file:read("*a")) do
    assert(faststr.utf8.len(line) and not line:find("%z"), path .. " is not UTF-8")
    local word = faststr.utf8.trim(line)
    words[#words + 1] = word ~= "" and word or nil
  end
  file:close()
  banned = faststr.dictionary(words, { loose = true, word = true })
end

-- nginx gives a list for a header that comes twice.
local function header(name)
  local value = ngx.header[name] or ""
  return type(value) == "table" and table.concat(value, ",") or value
end

function mask.filter_header()
  if media:contains(header("Content-Type")) then return end
  local encoding = header("Content-Encoding"):lower()
  if encoding ~= "" and encoding ~= "identity" then
    ngx.log(ngx.ERR, "the site sent a packed reply, which cannot be masked")
    return ngx.exit(ngx.HTTP_BAD_GATEWAY)
  end
  -- These describe the text as it was. Without a length, nginx sends the reply in chunks.
  for _, name in ipairs { "Content-Length", "ETag", "Accept-Ranges" } do ngx.header[name] = nil end
  ngx.ctx.mask = banned:replacer("***")
end

function mask.filter_body()
  if ngx.ctx.mask then ngx.arg[1] = ngx.ctx.mask(ngx.arg[1], ngx.arg[2]) end
end

return mask
