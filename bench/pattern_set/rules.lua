-- The sets that are measured: rules as people write them, each with a text and a kind of work.
local harness = require "bench.support.harness"

---@class Case
---@field name string
---@field work "tokens"|"which"|"first"|"every" a loop of `index`; `which` or `index` on each line; or `gindex`
---@field rules string[]
---@field text string

local state = 1
local function number(low, high)
  state = state * 48271 % 2147483647
  return low + state % (high - low + 1)
end
local function pick(list) return list[number(1, #list)] end

local function words_of(text, pattern)
  local words = {}
  for word in text:gmatch(pattern or "%S+") do words[#words + 1] = word end
  return words
end

-- ---- Highlighters, which take the first rule that matches ----

local function highlighter(anchor, before, keywords, after)
  local rules = {}
  for _, rule in ipairs(before) do rules[#rules + 1] = anchor .. rule end
  for keyword in keywords:gmatch("%S+") do rules[#rules + 1] = anchor .. keyword .. "%f[^%w_]" end
  for _, rule in ipairs(after) do rules[#rules + 1] = anchor .. rule end
  return rules
end

local function c_rules(anchor)
  return highlighter(anchor,
    { "%s+", "//[^\n]*", "/%*.-%*/", "#%s*%a+", '"[^"\n]*"', "'[^'\n]*'", "0[xX]%x+[uUlL]*", "%d+%.%d*[fF]?",
      "%d+[uUlL]*" },
    [[break case char const continue default do double else enum extern float for goto if inline int long return short
      signed sizeof static struct switch typedef union unsigned void volatile while NULL]],
    { "[%a_][%w_]*", "%->", "<<=?", ">>=?", "&&", "||", "[=!<>+%-*/&|]=", "%p" })
end

local function lua_rules(anchor)
  return highlighter(anchor,
    { "%s+", "%-%-%[%[.-%]%]", "%-%-[^\n]*", "%[%[.-%]%]", '"[^"\n]*"', "'[^'\n]*'", "0[xX]%x+", "%d+%.?%d*" },
    "and break do elseif else end false for function goto if in local nil not or repeat return then true until while",
    { "[%a_][%w_]*", "%.%.%.?", "[=~<>]=", "::", "%p" })
end

-- ---- Triggers, whose words are drawn from the text itself so that some of them fire ----

local TRIGGERS = { "^A B C", "^A B (%S+)", "^(%S+) A B (.*)$", "A B C", "A B (%d+)", "(%S+) A B", "^A B (.+)%.$",
  "^(.+) A B C", "A B .- C", "^A B C%.$" }

local function triggers(text, count)
  local words, rules = words_of(text, "[%a\128-\255]+"), {}
  while #rules < count do
    local at = number(1, #words - 2)
    if #(words[at] .. words[at + 1]) >= 8 then
      rules[#rules + 1] = pick(TRIGGERS):gsub("%f[%w%%][ABC]", { A = words[at], B = words[at + 1], C = words[at + 2] })
    end
  end
  return rules
end

-- ---- Routes ----

local function routes()
  local things = words_of [[users repos orgs teams projects issues gists events orders products invoices payments
    carts sessions comments tags files webhooks reports jobs]]
  local shapes = words_of [[/api/v1/T /api/v1/T/search /api/v1/T/(%d+) /api/v1/T/(%d+)/history
    /api/v1/T/(%d+)/members/([^/]+) /api/v2/T /api/v2/T/([^/]+) /admin/T/(%d+)/edit /T/([%w%-]+)%.html /(%l%l)/T/(.+)]]
  local values = { ["(%d+)"] = "48213", ["([^/]+)"] = "octo.cat", ["([%w%-]+)"] = "a-first-look", ["(%l%l)"] = "de",
    ["(.+)"] = "2024/05/index" }
  local rules, urls = {}, {}
  for _, thing in ipairs(things) do
    for _, shape in ipairs(shapes) do rules[#rules + 1] = "^" .. shape:gsub("T", thing) .. "$" end
  end
  for i = 1, 4000 do
    local url = pick(rules):sub(2, -2):gsub("%b()", values):gsub("%%", "")
    urls[i] = number(1, 10) == 1 and "/old" .. url or url
  end
  return rules, table.concat(urls, "\n") .. "\n"
end

-- ---- Keys and tokens ----

local function secrets()
  local rules = { "eyJ[%w_%-]+%.eyJ[%w_%-]+%.[%w_%-]+", "%-%-%-%-%-BEGIN [%u ]*PRIVATE KEY", "[Bb]earer%s+[%w%-_.]+",
    "[Pp]assword%s*[=:]%s*%S+", "api[_%-]?key%s*[=:]%s*%w+", "secret%s*[=:]%s*%S+", "%l+://[^%s:/]+:[^%s@/]+@",
    "https://hooks%.slack%.com/services/[%w/]+", "xox[abprs]%-[%w%-]+", "[%w.]+@[%w.]+%.%a%a+",
    "%d%d%d%-%d%d%-%d%d%d%d", ("%d%d%d%d[ %-]"):rep(3) .. "%d%d%d%d", ("%d"):rep(9) .. ":AA[%w_%-]+", ("%x"):rep(40),
    ("%x"):rep(32) .. "%-us%d+" }
  for prefix in ([[AKIA ASIA AIza ghp_ gho_ ghu_ ghs_ ghr_ github_pat_ glpat%- glptt%- sk_live_ sk_test_ rk_live_
    pk_live_ whsec_ sk%-ant%- sk%-proj%- hf_ npm_ pypi%- dop_v1_ shpat_ shpss_ sq0atp%- sq0csp%- SG%. key%- dapi
    lin_api_ PMAK%- hvs%. ya29%. xkeysib%- rubygems_]]):gmatch("%S+") do
    rules[#rules + 1] = prefix .. ("%w"):rep(16) .. "%w*"
  end
  local leaks = { "AKIAIOSFODNN7EXAMPLE", "password=hunter2", "ghp_" .. ("a1B2"):rep(9), "ann.lee@example.org",
    "Bearer abc.def-123", "postgres://app:hunter2@db", ("0f"):rep(20), "078-05-1120" }
  return rules, harness.corpus("log", 1e6):gsub("\n", function()
    return number(1, 200) == 1 and " " .. pick(leaks) .. "\n"
  end)
end

-- ---- All of them ----

local code, lua = harness.corpus("code", 2e5), harness.corpus("lua", 2e5)
local english, russian, log = harness.corpus("english"), harness.corpus("russian"), harness.corpus("log")
local english_lines, russian_lines = harness.corpus("english", 5e4), harness.corpus("russian", 5e4)

---@type Case[]
local cases = {}
local function add(name, work, rules, text)
  cases[#cases + 1] = { name = name, work = work, rules = rules, text = text }
end

add("a highlighter of C", "tokens", c_rules("^"), code)
add("a highlighter of Lua", "tokens", lua_rules("^"), lua)
add("the same with no anchors", "every", lua_rules(""), lua)
for _, count in ipairs { 100, 1000 } do
  add(count .. " English triggers", "which", triggers(english, count), english_lines)
  add(count .. " Russian triggers", "which", triggers(russian, count), russian_lines)
end
add("200 routes", "first", routes())
add("50 keys and tokens", "every", secrets())
add("2 alternatives in a log", "every", { "ERROR[^\n]*", "elapsed=%d%d%dms" }, log)
add("3 in English", "every", { "%u%l+ %u%l+", "%d+", '"[^"\n]*"' }, english)
add("4 in Russian", "every", { "любов[^ ]*", "жизн[^ ]*", "смерт[^ ]*", "%d%d%d%d" }, russian)
add("5 in C", "every", { "TODO", "FIXME", "0x%x+", "#%s*include%s*<[^>]+>", "__u%d+" }, code)
return cases
