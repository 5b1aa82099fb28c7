-- The time and the memory that pattern calls may take.
local faststr = require "faststr"
local support = require "spec.support.common"
local patterns = require "spec.support.patterns"

describe("maxsteps", function()
  local a, endless = ("a"):rep(5000), "(a*)(a*)(a*)(a*)%1%2%3%4%f[bc]"
  local function is_stopped(f, ...)
    assert.matches("pattern step limit exceeded$", support.error_of(f, ...))
  end
  after_each(function() faststr.maxsteps(0) end)

  it("is 0 at first, and returns the old limit", function()
    assert.equal(0, faststr.maxsteps())
    assert.equal(0, faststr.maxsteps(500))
    assert.equal(500, faststr.maxsteps())
    assert.equal(500, faststr.maxsteps(nil))
    assert.equal(500, faststr.maxsteps(support.maxinteger))
    assert.equal("b", faststr.gmatch(a .. "b", "[^a]")())
  end)

  it("refuses what is no count", function()
    assert.matches("#1 .*must not be negative", support.error_of(faststr.maxsteps, -1))
    assert.matches("#1 .*no integer representation", support.error_of(faststr.maxsteps, 0.5))
    assert.matches("#1 .*number expected", support.error_of(faststr.maxsteps, {}))
  end)

  it("stops each function, and leaves ordinary calls alone", function()
    faststr.maxsteps(100000)
    for _ = 1, 3 do
      is_stopped(faststr.find, a, endless)
      is_stopped(faststr.match, a, endless)
      is_stopped(faststr.gmatch(a, endless))
      is_stopped(faststr.gsub, a, endless, "")
      assert.equal(a, faststr.match(a, "^(a*)"))
    end
  end)

  it("stops work that is within the time bound too", function()
    faststr.maxsteps(100000)
    is_stopped(faststr.find, a:rep(20), ("[ab]?"):rep(150) .. "%f[c]")
    is_stopped(faststr.find, a:rep(20), ("[ab]"):rep(20000) .. "%f[c]")
    is_stopped(faststr.gsub, a:rep(100), "%a", "b")
    is_stopped(faststr.gsub, a, "(b?)", ("%1"):rep(5000))
  end)

  it("counts comparing a literal, building a result, and planning a long pattern", function()
    local period = ("a"):rep(20) .. "b"
    local subject, literal = period:rep(200000), "%f[x]" .. period:rep(12000)
    faststr.maxsteps(1000000)
    for _ = 1, 2 do is_stopped(faststr.find, subject, literal) end
    faststr.maxsteps(100000)
    is_stopped(faststr.gsub, a, "", a)
    is_stopped(faststr.gsub, a, "a", function() return a end)
    is_stopped(faststr.gsub, a:rep(10), ".+", ("%0"):rep(100))
    is_stopped(faststr.gsub, a:rep(100), "", "")
    is_stopped(faststr.gsub, a, "", { [""] = 0.5 })
    is_stopped(faststr.gsub, a, "()", "%1")
    local long = ("%a"):rep(100000)
    assert.is_true(support.allocated_by(function() is_stopped(faststr.find, a, long) end) < 100)
  end)

  it("lets a long pattern go on without the plan that it cannot afford", function()
    local long = ("%a"):rep(5000)
    faststr.maxsteps(50000)
    for _ = 1, 200 do assert.equal(a, faststr.match(a, long)) end
  end)

  it("holds for each call of an iterator, which goes on if the limit is raised", function()
    faststr.maxsteps(1000)
    assert.equal(5000, #support.collect(faststr.gmatch(a, "%a")))
    local iterator = faststr.gmatch(a:rep(20) .. "-b", "(%a)%1%f[-]")
    is_stopped(iterator)
    faststr.maxsteps(0)
    assert.same({ "a" }, support.collect(iterator))
  end)

  it("belongs to the state, and so to its coroutines and to every copy of the module", function()
    package.loaded.faststr = nil
    local second = require "faststr"
    package.loaded.faststr = faststr
    second.maxsteps(1000)
    is_stopped(coroutine.wrap(function() faststr.match(a, endless) end))
  end)
end)

describe("the pattern functions' memory", function()
  before_each(function() if jit then jit.flush() end end)

  it("is nothing for tries that fail in their first bytes, however many and long the patterns", function()
    local rules = { ("ab%."):rep(25000), ("%d%a"):rep(25000) }
    for i = 3, 2000 do rules[i] = "^(%d+)%% more damage with weapon kind " .. i .. " while holding a (%a+)$" end
    local function try_all()
      for _ = 1, 20 do
        for _, rule in ipairs(rules) do assert(not faststr.match("short line", rule)) end
      end
    end
    local kilobytes = support.allocated_by(try_all)
    assert.is_true(kilobytes < (jit and 60 or 10), kilobytes) -- traces count too
  end)

  it("is a cache of about a megabyte at most", function()
    for _, body in ipairs { "", ("%a"):rep(200), ("x"):rep(5000) } do
      patterns.flood_cache()
      collectgarbage()
      local before = collectgarbage("count")
      patterns.flood_cache(body)
      collectgarbage()
      collectgarbage()
      assert.is_true(collectgarbage("count") - before < 1100)
    end
  end)

  it("is under a byte for each of the subject's, for %b", function()
    local subject = ("("):rep(300) .. ("Some prose. "):rep(100000)
    local kilobytes = support.allocated_by(function() assert.is_nil(faststr.find(subject, "%b()%f[S]")) end)
    assert.is_true(kilobytes < #subject / 1024 / 4, kilobytes)
    subject = subject .. ")"
    kilobytes = support.allocated_by(function() assert.equal(300, (faststr.find(subject, "%b()"))) end)
    assert.is_true(kilobytes > 0 and kilobytes < #subject / 1024 / 4, kilobytes)
  end)
end)
