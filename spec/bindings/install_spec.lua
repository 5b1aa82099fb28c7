local faststr = require "faststr"
local support = require "spec.support.common"

local names = { "find", "match", "gmatch", "gsub", "lower", "upper" }

local function copy_of(library)
  local copy = {}
  for name, f in pairs(library) do copy[name] = f end
  return copy
end

describe("install", function()
  local originals, original_len = copy_of(string), utf8 and utf8.len
  local string_metatable = getmetatable("")

  -- LuaJIT's own lower and upper stay, unless there is a layer that can leave short strings to them.
  local function installed(name)
    local stays = jit and not jit.status() and (name == "lower" or name == "upper")
    return stays and originals[name] or faststr[name]
  end

  after_each(function()
    faststr.uninstall()
    string_metatable.__index = string
  end)

  it("is idempotent, and uninstall puts the originals back", function()
    faststr.uninstall()
    assert.is_true(faststr.install())
    assert.is_true(faststr.install())
    for _, name in ipairs(names) do assert.equal(installed(name), ("")[name], name) end
    assert.equal(_VERSION >= "Lua 5.4" and faststr.utf8.len or original_len, utf8 and utf8.len)
    assert.is_nil(rawget(string, "index"))

    faststr.uninstall()
    faststr.uninstall()
    assert.same(originals, string)
    assert.equal(original_len, utf8 and utf8.len)
  end)

  it("leaves no pattern call that takes string years", function()
    faststr.install()
    local long = ("x"):rep(2000000)
    assert.is_nil(("a"):rep(100):match("a+a+a+a+a+a+a+a+a+b"))
    assert.is_nil(long:find(".*=> ()%S+()"))
    assert.same({ "a", "b" }, support.collect(("a; b; " .. long):gmatch("(.-); ")))
    assert.equal(long, (long:gsub("%w+%d", "")))
  end)

  it("replaces gfind where that is gmatch's old name, and not where it is a program's own", function()
    local function own() end
    for gfind, expected in pairs { [originals.gmatch] = faststr.gmatch, [own] = own } do
      local sandbox = { string = { gmatch = string.gmatch, gfind = gfind }, faststr = faststr }
      assert.is_true(support.load("faststr.install(); return (faststr.install())", sandbox)())
      assert.equal(expected, sandbox.string.gfind)
      assert.equal(originals.gfind and faststr.gmatch, rawget(string, "gfind"))
      faststr.uninstall()
      assert.equal(gfind, sandbox.string.gfind)
    end
    assert.equal(originals.gfind and faststr.gmatch, faststr.gfind)
  end)

  it("reaches a sandbox's own string, and the one behind its method calls", function()
    local sandbox, methods = { string = copy_of(string), faststr = faststr, pcall = pcall }, copy_of(string)
    string_metatable.__index = methods
    assert.is_true(support.load("local _, took = pcall(faststr.install); return took", sandbox)())
    for _, name in ipairs(names) do
      assert.equal(installed(name), sandbox.string[name])
      assert.equal(installed(name), methods[name])
    end
    faststr.uninstall()
    for _, library in ipairs { string, sandbox.string, methods } do assert.same(originals, library) end
  end)

  it("adds nothing that a sandbox has left out", function()
    local sandbox = { string = { match = string.match }, faststr = faststr }
    assert.is_true(support.load("return (faststr.install())", sandbox)())
    assert.same({ match = faststr.match }, sandbox.string)
    local strict = setmetatable({ faststr = faststr }, { __index = function(_, name) error("no " .. name) end })
    assert.is_true(support.load("return (faststr.install())", strict)())
  end)

  it("returns false where its caller's functions are out of reach", function()
    local sandbox = { string = setmetatable({}, { __index = copy_of(string) }), faststr = faststr }
    assert.is_false(support.load("return (faststr.install())", sandbox)())
    string_metatable.__index = function(_, name) return originals[name] end
    assert.is_false(faststr.install())
  end)

  it("works from a second copy of the module", function()
    faststr.install()
    package.loaded.faststr = nil
    local second = require "faststr"
    package.loaded.faststr = faststr
    assert.is_true(second.install())
    assert.equal(second.match, string.match)
    assert.equal("ab", ("AB"):lower())
    faststr.uninstall()
    assert.same(originals, string)
  end)

  it("keeps the text and the position of each error", function()
    for _, call in ipairs {
      "s:find()", "s:find(nil)", "s:find('a', {})", "s:find('a', false)", "string.find()", "s:find('[a')",
      "s:find({}, 1, true)", "s:match('(a')", "s:match('%')", "s:match('a', 'x')", "s:gmatch()", "s:gmatch('%f')()",
      "for _ in s:gmatch('(a') do end", "for _ in s:gmatch('a)') do end", "s:gsub('a')", "s:gsub('a', true)",
      "s:gsub('a', '%2')", "s:gsub('a', '', {})", "s:gsub('.', { a = {} })", "string.lower()", "string.upper({})",
      "s:gsub('a', function() error('mine', 2) end)", "s:gsub('a', function() error('mine', 3) end)",
      "local t = { find = string.find }; t:find('a')", "local renamed = string.match; renamed(s)",
    } do
      local chunk = support.load("local s = ...\n\n" .. call .. "\nreturn")
      faststr.uninstall()
      local expected = support.error_of(chunk, "abc")
      faststr.install()
      assert.not_equal("no error", expected)
      for _ = 1, 200 do support.agree(support.error_of(chunk, "abc"), expected, call) end
    end
  end)
end)
