---@meta faststr
-- Definitions for the Lua language server. docs/lua.md is the manual.

---Has all of `string`. A name that `string` lacks takes literal text. Positions count bytes from 1.
---@class faststr: stringlib
---@field backend "swar"|"sse2"|"avx2"|"avx512"|"neon"|"sve"|"simd128"
---@field _VERSION string
local faststr = {}

---@alias faststr.text string|number

---The first and last position of the leftmost match within `i..j`.
---@alias faststr.index fun(s: faststr.text, needle: faststr.text, i?: integer, j?: integer): integer?, integer?
---@alias faststr.gindex fun(s: faststr.text, needle: faststr.text): fun(): integer, integer
---@alias faststr.count fun(s: faststr.text, needle: faststr.text, i?: integer, j?: integer): integer
---@alias faststr.test fun(s: faststr.text, part: faststr.text): boolean

---@type faststr.index The leftmost match within `i..j`: its first and last position.
faststr.index = nil
---@type faststr.index The rightmost match within `i..j`: its first and last position.
faststr.rindex = nil
---@type faststr.gindex Walks the matches that do not overlap.
faststr.gindex = nil
---@type faststr.count Counts the matches that do not overlap.
faststr.count = nil
---@type faststr.test
faststr.contains = nil
---@type faststr.test
faststr.startswith = nil
---@type faststr.test
faststr.endswith = nil

---The same searches, ignoring case: ASCII's here, and every script's in `utf8.nocase`.
---@class faststr.nocase
---@field index faststr.index
---@field rindex faststr.index
---@field gindex faststr.gindex
---@field count faststr.count
---@field contains faststr.test
---@field startswith faststr.test
---@field endswith faststr.test
---@field equal faststr.test
faststr.nocase = {}

---@class faststr.Options
---@field nocase? boolean|"unicode" `true` is ASCII case, and "unicode" every script's
---@field noaccent? boolean a letter matches with any accents or none
---@field word? boolean|"start" a match cuts no word; or with "start", none at its first end
---@field loose? boolean ignores case, accents, width, ligatures and invisible characters, as a browser's Find does
---@field same? string[]|false the characters of each string count as its first, as in `{ "a4@", "o0" }`
---@field skip? string|false these characters are passed over, in the needle too

---Literal text, a list by word number, or a function. `nil` or `false` leaves a match as it is.
---@alias faststr.callback fun(match: string, number: integer, ...: any): faststr.text|false|nil
---@alias faststr.with faststr.text|(faststr.text|false)[]|faststr.callback

---@class faststr.StreamOptions
---@field hold? integer The most bytes to hold back. The default is 64 KiB more than the longest word.

---Gives the next part of the result. `true` after a chunk, or `nil` in its place, ends the stream.
---@alias faststr.Replacer fun(chunk: faststr.text?, is_last?: boolean): string?

---A match is its first and last position in the stream, its number, its text, and a pattern's captures.
---@class faststr.Scanner
---@field gindex fun(self: faststr.Scanner, chunk: faststr.text?, is_last?: boolean): faststr.StreamMatches
---@alias faststr.StreamMatches fun(): integer, integer, integer, string, ...

---A prepared needle.
---@class faststr.Finder
---@field index fun(self: faststr.Finder, s: faststr.text, i?: integer, j?: integer): integer?, integer?
---@field rindex fun(self: faststr.Finder, s: faststr.text, i?: integer, j?: integer): integer?, integer?
---@field gindex fun(self: faststr.Finder, s: faststr.text): fun(): integer, integer
---@field count fun(self: faststr.Finder, s: faststr.text, i?: integer, j?: integer): integer
---@field contains fun(self: faststr.Finder, s: faststr.text): boolean
---@field replace fun(self: faststr.Finder, s: faststr.text, with: faststr.with, n?: integer): string, integer
---@field replacer fun(self: faststr.Finder, with: faststr.with, options?: faststr.StreamOptions): faststr.Replacer
---@field scanner fun(self: faststr.Finder, options?: faststr.StreamOptions): faststr.Scanner

---@param needle faststr.text
---@param options? faststr.Options
---@return faststr.Finder
function faststr.finder(needle, options) end

---Many needles, prepared. A match is its first and last position, and its word's number.
---@class faststr.Dictionary
---@field index fun(self: faststr.Dictionary, s: faststr.text, i?: integer, j?: integer): integer?, integer?, integer?
---@field gindex fun(self: faststr.Dictionary, s: faststr.text): fun(): integer, integer, integer
---@field count fun(self: faststr.Dictionary, s: faststr.text, i?: integer, j?: integer): integer
---@field contains fun(self: faststr.Dictionary, s: faststr.text): boolean
---@field replace fun(self: faststr.Dictionary, s: faststr.text, with: faststr.with, n?: integer): string, integer
---@field replacer fun(self: faststr.Dictionary, with: faststr.with, options?: faststr.StreamOptions): faststr.Replacer
---@field scanner fun(self: faststr.Dictionary, options?: faststr.StreamOptions): faststr.Scanner

---@param words string[]
---@param options? faststr.Options
---@return faststr.Dictionary
function faststr.dictionary(words, options) end

---@class faststr.PatternOptions
---@field utf8? boolean The patterns match characters, as in `utf8.find`.
---@field nocase? boolean|"unicode" `true` ignores ASCII case. `"unicode"` needs `utf8`.
---@field first? boolean Of the matches that start leftmost, the earlier in the list wins, however short.

---Many patterns, prepared. A match is its first and last position, its pattern's number, and the captures.
---@class faststr.Patterns
---@field index fun(self: faststr.Patterns, s: faststr.text, i?: integer, j?: integer): integer?, integer, integer, ...
---@field gindex fun(self: faststr.Patterns, s: faststr.text): fun(): integer, integer, integer, ...
---@field count fun(self: faststr.Patterns, s: faststr.text, i?: integer, j?: integer): integer
---@field contains fun(self: faststr.Patterns, s: faststr.text): boolean
---@field replace fun(self: faststr.Patterns, s: faststr.text, with: faststr.with, n?: integer): string, integer
---@field replacer fun(self: faststr.Patterns, with: faststr.with, options?: faststr.StreamOptions): faststr.Replacer
---@field scanner fun(self: faststr.Patterns, options?: faststr.StreamOptions): faststr.Scanner
---@field which fun(self: faststr.Patterns, s: faststr.text, i?: integer, j?: integer): integer[]

---@param list string[]
---@param options? faststr.PatternOptions
---@return faststr.Patterns
function faststr.patterns(list, options) end

---Replaces `old`, at most `n` times. `%` is an ordinary byte.
---@param s faststr.text
---@param old faststr.text
---@param new faststr.text
---@param n? integer
---@return string result
---@return integer replaced
function faststr.replace(s, old, new, n) end

---Empty fields are kept. With a `limit`, the last field holds the rest.
---@param s faststr.text
---@param sep faststr.text
---@param limit? integer
---@return string[]
function faststr.split(s, sep, limit) end

---@param s faststr.text
---@param sep faststr.text
---@return fun(): string
function faststr.gsplit(s, sep) end

---Walks the lines, without their `\n` or `\r\n`.
---@param s faststr.text
---@return fun(): string
function faststr.lines(s) end

---@alias faststr.trim fun(s: faststr.text, bytes?: faststr.text): string

---@type faststr.trim Removes `bytes`, by default those of `%s`, from both ends.
faststr.trim = nil
---@type faststr.trim
faststr.ltrim = nil
---@type faststr.trim
faststr.rtrim = nil

---@alias faststr.indexany fun(s: faststr.text, bytes: faststr.text, i?: integer, j?: integer): integer?

---@type faststr.indexany The position of the first byte that is one of `bytes`.
faststr.indexany = nil
---@type faststr.indexany The position of the last byte that is one of `bytes`.
faststr.rindexany = nil

---The length of the run of `bytes` from `i`.
---@param s faststr.text
---@param bytes faststr.text
---@param i? integer
---@return integer
function faststr.span(s, bytes, i) end

---How many bytes lie between `i` and the next NUL or the end.
---@param s faststr.text
---@param i? integer
---@return integer
function faststr.strlen(s, i) end

---The first position where the two differ.
---@param a faststr.text
---@param b faststr.text
---@return integer?
function faststr.mismatch(a, b) end

---@param s faststr.text
---@return boolean
function faststr.isascii(s) end

faststr.utf8 = {}

---As Lua 5.4's `utf8.len`.
---@param s faststr.text
---@param i? integer
---@param j? integer
---@param lax? boolean
---@return integer? count
---@return integer? fault_position
function faststr.utf8.len(s, i, j, lax) end

---@param s faststr.text
---@return boolean valid
---@return integer? fault_position
function faststr.utf8.valid(s) end

---The longest prefix of at most `n` bytes that cuts no character.
---@param s faststr.text
---@param n integer
---@return string
function faststr.utf8.truncate(s, n) end

---@alias faststr.find
---| fun(s: faststr.text, pattern: faststr.text, init?: integer, plain?: boolean): integer?, integer?, ...: any
---@alias faststr.match fun(s: faststr.text, pattern: faststr.text, init?: integer): ...: any
---@alias faststr.gmatch fun(s: faststr.text, pattern: faststr.text, init?: integer): fun(): ...: any
---@alias faststr.gsub
---| fun(s: faststr.text, pattern: faststr.text, with: faststr.text|table|function, n?: integer): string, integer

---@type faststr.find As Lua 5.4's `string.find`, over characters. Positions still count bytes.
faststr.utf8.find = nil
---@type faststr.match As Lua 5.4's `string.match`, over characters.
faststr.utf8.match = nil
---@type faststr.gmatch As Lua 5.4's `string.gmatch`, over characters.
faststr.utf8.gmatch = nil
---@type faststr.gsub As Lua 5.4's `string.gsub`, over characters.
faststr.utf8.gsub = nil

---The searches and the patterns, ignoring case in every script.
---@class faststr.utf8.nocase: faststr.nocase
---@field find faststr.find
---@field match faststr.match
---@field gmatch faststr.gmatch
---@field gsub faststr.gsub
faststr.utf8.nocase = {}

---@type fun(s: faststr.text): string As JavaScript's `toLowerCase`.
faststr.utf8.lower = nil
---@type fun(s: faststr.text): string As JavaScript's `toUpperCase`.
faststr.utf8.upper = nil
---@type fun(s: faststr.text): string A key that strings share if they are `utf8.nocase.equal`.
faststr.utf8.fold = nil

---@alias faststr.utf8.trim fun(s: faststr.text, characters?: faststr.text): string

---@type faststr.utf8.trim Removes `characters`, by default white space and U+FEFF, from both ends.
faststr.utf8.trim = nil
---@type faststr.utf8.trim
faststr.utf8.ltrim = nil
---@type faststr.utf8.trim
faststr.utf8.rtrim = nil

---As `string.sub`, but `i` and `j` count characters.
---@param s faststr.text
---@param i integer
---@param j? integer
---@return string
function faststr.utf8.sub(s, i, j) end

---Puts `with`, by default U+FFFD, in place of each ill-formed sequence.
---@param s faststr.text
---@param with? faststr.text
---@return string valid
---@return integer repairs
function faststr.utf8.repair(s, with) end

---@class faststr.ListOptions
---@field paths? boolean items are file paths: a file's name counts for more than its folders

---@class faststr.MatchOptions
---@field smartcase? boolean a term with a capital must match in case
---@field operators? boolean fzf's syntax: `'exact`, `^prefix`, `suffix$`, `!absent` and `a | b`
---@field typos? integer 0 to 2: how many of a term's keys may go unmatched, but at most one in four

---@class faststr.QueryOptions: faststr.ListOptions, faststr.MatchOptions

---@class faststr.RankOptions: faststr.MatchOptions
---@field limit? integer the best this many only
---@field boost? table<integer, integer> from an item's number to what is added to its score
---@field sort? boolean false gives the matches in the list's order

---@class faststr.Query
---@field score fun(self: faststr.Query, item: string): integer? Higher is better; nil if it does not match.
---@field ranges fun(self: faststr.Query, item: string): [integer, integer][]? The bytes to highlight.

---@class faststr.List
---@operator len: integer
---@field add fun(self: faststr.List, items: string[]) If it raises an error, the list is as it was.
---The matches' numbers, best first; their scores; and how many items match. A prepared query brings its own options.
---@field rank faststr.rank

---@alias faststr.rank
---| fun(self: faststr.List, query: string|faststr.Query, options?: faststr.RankOptions): integer[], integer[], integer

---Prepares a fuzzy query, of at most 512 keys.
---@param query faststr.text
---@param options? faststr.QueryOptions
---@return faststr.Query
function faststr.fuzzy(query, options) end

---Prepares items for fuzzy ranking.
---@param items string[]
---@param options? faststr.ListOptions
---@return faststr.List
function faststr.list(items, options) end

---Puts the faster functions into the `string` table, and `utf8.len`.
---@return boolean took_effect whether the caller's pattern functions are now faststr's
function faststr.install() end

---Puts the originals back.
function faststr.uninstall() end

---Sets this state's limit on the work of one pattern call; 0 is none. With no argument, only returns it.
---@param n? integer
---@return integer old
function faststr.maxsteps(n) end

return faststr
