-- The two highlighters of rules.lua for LPeg. Each gives a token's kind and the position after it. Keywords are looked
-- up in a table, which is how LPeg's users make them quick.
local lpeg = require "lpeg"
local P, R, S, Cc = lpeg.P, lpeg.R, lpeg.S, lpeg.Cc

local space, digit, letter = S " \t\n\v\f\r", R "09", R("az", "AZ")
local hex, punctuation = R("09", "af", "AF"), R("!/", ":@", "[`", "{~")

local function between(opener, closer) return opener * (1 - P(closer)) ^ 0 * closer end
local function quoted(quote) return quote * (1 - S(quote .. "\n")) ^ 0 * quote end
local function to_line_end(opener) return opener * (1 - P "\n") ^ 0 end

---`rules` are those of rules.lua, for their numbers.
local function lexer(rules, before, after)
  local token, numbers = P(false), {}
  for i, rule in ipairs(rules) do numbers[rule:match("^^(%a+)%%f") or i] = i end
  for i, rule in ipairs(before) do token = token + rule * Cc(i) end
  local name = #rules - #after
  token = token + (letter + "_") * (letter + digit + "_") ^ 0 / function(word) return numbers[word] or name end
  for i, rule in ipairs(after) do token = token + rule * Cc(name + i) end
  return token * lpeg.Cp()
end

return {
  ["a highlighter of C"] = function(rules)
    return lexer(rules,
      { space ^ 1, to_line_end "//", between("/*", "*/"), "#" * space ^ 0 * letter ^ 1, quoted '"', quoted "'",
        "0" * S "xX" * hex ^ 1 * S "uUlL" ^ 0, digit ^ 1 * "." * digit ^ 0 * S "fF" ^ -1, digit ^ 1 * S "uUlL" ^ 0 },
      { P "->", "<<" * P "=" ^ -1, ">>" * P "=" ^ -1, P "&&", P "||", S "=!<>+-*/&|" * "=", punctuation })
  end,
  ["a highlighter of Lua"] = function(rules)
    return lexer(rules,
      { space ^ 1, between("--[[", "]]"), to_line_end "--", between("[[", "]]"), quoted '"', quoted "'",
        "0" * S "xX" * hex ^ 1, digit ^ 1 * P "." ^ -1 * digit ^ 0 },
      { ".." * P "." ^ -1, S "=~<>" * "=", P "::", punctuation })
  end,
}
