-- The filters that nginx.conf calls. Each reply gets a replacer of its own, from one dictionary.
-- It reads the bytes as UTF-8, and not as JSON or HTML: an escape such as \n or &eacute; can hide a word.
local faststr = require "faststr"

local mask, banned = {}, nil

-- The types that are masked, as is a reply with none. Masking would damage any other, such as an archive.
local text_types = faststr.patterns({ "^text/", "json", "javascript", "[/+]xml%f[^%w]" }, { nocase = true })
local wide_charsets = faststr.patterns({ "utf%-?16", "utf%-?32", "ucs%-?2" }, { nocase = true })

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
  local content_type, encoding = header("Content-Type"), header("Content-Encoding"):lower()
  if content_type ~= "" and not text_types:contains(content_type) then return end
  if encoding ~= "" and encoding ~= "identity" or wide_charsets:contains(content_type) then
    ngx.log(ngx.ERR, "the site sent a reply that is packed or in UTF-16, and so cannot be masked")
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
