-- The calls in loops that LuaJIT compiles, and which path they take there.
local faststr = require "faststr"
local support = require "spec.support.common"
local patterns = require "spec.support.patterns"

if not jit then
  pending("LuaJIT's paths: skipped, as this is " .. _VERSION)
  return
end

local path = os.getenv("FASTSTR_EXPECT_PATH") or jit.status() and "ffi" or "c"

local function loop(body)
  return support.load(([[
    local faststr, subjects = ...
    local n = 0
    for i = 1, 3000 do local s = subjects[i %% #subjects + 1]; %s end
    return n]]):format(body))
end

-- How each trace ends that is made while a function runs.
local function trace_ends(f, ...)
  local ends = {}
  local function note(event, trace)
    if event == "stop" then ends[require("jit.util").traceinfo(trace).linktype] = true end
  end
  jit.flush()
  if jit.status() then -- which forgets the penalties of loops that could not be compiled
    jit.off()
    jit.on()
  end
  jit.attach(note, "trace")
  f(...)
  jit.attach(note)
  return ends
end

-- Until the layer has given up on the FFI for a while, or is using it again.
local function call_often()
  for _ = 1, 210000 do faststr.match("", "x") end
end

describe("on LuaJIT, the " .. path .. " path", function()
  local subjects = { "width = 80", ("some more words "):rep(9) .. "= 1", query = faststr.fuzzy("wd"),
    set = faststr.patterns { "^(%a+) m", "%d+" } }

  it("is the one that runs", function()
    call_often()
    for _, body in ipairs {
      "n = n + faststr.find(s, '= ', 1, true)", "n = n + faststr.find(s, '%s=')", "n = n + #faststr.match(s, '%a+')",
      "for word in faststr.gmatch(s, '%a+') do n = n + #word end", "n = n + #faststr.gsub(s, '%s%s+', '_')",
      "n = n + faststr.index(s, '= ')", "n = n + (faststr.contains(s, 'more') and 1 or 0)",
      "n = n + (faststr.startswith(s, 'width') and 1 or 0)", "n = n + (faststr.endswith(s, '80') and 1 or 0)",
      "n = n + #faststr.trim(s)", "for line in faststr.lines(s) do n = n + #line end",
      "n = n + faststr.utf8.find(s, '%s=')", "n = n + faststr.utf8.nocase.find(s, '= ', 1, true)",
      "n = n + #faststr.utf8.nocase.match(s, '(%a)%a+')",
      "for word in faststr.utf8.gmatch(s, '%a+') do n = n + #word end", "n = n + (subjects.query:score(s) or 0)",
      "n = n + subjects.set:index(s, 1)",
    } do
      -- A call to a C function ends a trace with a stitch. Making a plan takes one, so that comes first.
      loop(body)(faststr, subjects)
      local ends = trace_ends(loop(body), faststr, subjects)
      assert.equal(path ~= "c", next(ends) ~= nil, body)
      assert.equal(path == "no-ffi", ends.stitch or false, body)
    end
    assert.equal(path == "ffi" and "Lua" or "C", debug.getinfo(faststr.find).what)
  end)

  it("gives up the FFI when the JIT is turned off later", function()
    local was_on = jit.status()
    finally(function()
      if was_on then jit.on() end
      call_often()
    end)
    call_often()
    jit.off()
    jit.flush()
    for _ = 1, 2000 do faststr.match("ab", "%a") end
    local c_calls = 0
    local function count() c_calls = c_calls + (debug.getinfo(2, "S").what == "C" and 1 or 0) end
    debug.sethook(count, "c")
    for _ = 1, 100 do faststr.match("ab", "%a") end
    debug.sethook()
    assert.equal(101, c_calls) -- one for each, and sethook
    faststr.install()
    local installed = string.match
    faststr.uninstall()
    assert.equal("C", debug.getinfo(installed).what)
  end)

  it("agrees with string in compiled loops", function()
    local random = support.random()
    for _ = 1, 150 do
      local pattern, repeats = patterns.random_pattern(random, 6)
      local name = random.pick { "find", "match", "gmatch", "gsub" }
      local third = name == "gsub" and patterns.random_replacement(random) or random.pick { 1, 2, -3, 9 }
      for _ = 1, 150 do
        local subject = patterns.random_subject(random, repeats < 3 and 70 or 14)
        support.agree(patterns.outcome(faststr[name], subject, pattern, third),
          patterns.outcome(string[name], subject, pattern, third), name, subject, pattern, third)
      end
    end
  end)

  it("gives in compiled loops what the C functions over characters give", function()
    local random, pieces = support.random(), { "ж", "Ж", "k", "K", "中", " ", "1", "\208", "\182" }
    local items = { "ж", "K", "\182", ".", "%a*", "%l+", "(.)", "(%u?)", "()", "%s-", "[ж1]", "%f[%w]" }
    for _ = 1, 150 do
      local pattern = random.pick { "", "", "^" } .. random.text(items, random.int(0, 3))
      local name, is_plain = random.pick { "find", "match", "gmatch", "gsub" }, random.int(1, 4) == 1 or nil
      local third = name == "gsub" and "-" or name ~= "gmatch" and random.pick { 1, 2, -1, -3, 9 } or nil
      is_plain = name == "find" and is_plain or nil
      for _ = 1, 100 do
        local subject = random.text(pieces, random.int(0, 9))
        for _, library in ipairs { faststr.utf8, faststr.utf8.nocase } do
          -- The layer leaves a call with a fifth argument to the C function.
          support.agree(patterns.outcome(library[name], subject, pattern, third, is_plain),
            patterns.outcome(library[name], subject, pattern, third, is_plain, 0), name, subject, pattern, third)
        end
      end
    end
  end)

  it("keeps a position that is used only after the next call", function()
    call_often()
    local s, digits = "hello 12345 world", {}
    for i = 1, 300 do
      local digit = faststr.find(s, "%d")
      faststr.find(s, "%s")
      digits[i] = digit
    end
    assert.equal(("7"):rep(300), table.concat(digits))
  end)

  it("returns every number of captures", function()
    for count = 0, 11 do
      local pattern = ("(%a)()"):rep(count):sub(1, count * 3 + count % 2) .. "%a?"
      for _ = 1, 150 do
        for _, name in ipairs { "find", "match", "gmatch" } do
          patterns.like_string(name, "-abcdefghijklmn", pattern)
        end
      end
    end
  end)

  local body = [[
    local key, value = faststr.match(s, "(%a+) = (%d+)")
    local first, last, digits = faststr.find(s, "(%d+)")
    n = n + #key + 3 * #value + 5 * first + 7 * last + #digits + 11 * #faststr.gsub(s, "%a+", "<%0>")
    n = n + 13 * #faststr.trim(" " .. s)
    for head, tail in faststr.gmatch(s, "(%a)(%a*)") do n = n + #head + 17 * #tail end
    for line in faststr.lines(s .. "\nx") do n = 1 + n + 19 * #line end]]
  local function interrupt()
    for _ in faststr.gmatch("zz  y", "(%s*)(%a)") do faststr.gsub("qq", "q", "other") end
    return faststr.trim("  q "), faststr.find("----q", "(q)"), faststr.lines("qqqqq\n")()
  end

  it("lets a finaliser make other calls at any point", function()
    local expected, interruptions, is_done = loop(body)(faststr, subjects), 0, false
    local function finalise()
      interruptions = interruptions + 1
      interrupt()
      if not is_done then support.on_collection(finalise) end
    end
    for _ = 1, 200 do support.on_collection(finalise) end
    local pause = collectgarbage("setpause", 100)
    local actual = loop(body)(faststr, subjects)
    collectgarbage("setpause", pause)
    is_done = true
    collectgarbage()
    assert.equal(expected, actual)
    assert.is_true(interruptions > 0)
  end)

  it("lets a hook do so too", function()
    local expected = loop(body)(faststr, subjects)
    for _, period in ipairs { 53, 101 } do
      call_often()
      jit.flush()
      debug.sethook(interrupt, "", period)
      local actual = loop(body)(faststr, subjects)
      debug.sethook()
      assert.equal(expected, actual)
    end
    call_often()
  end)

  it("gives a hook that uses gmatch on every line an iterator too", function()
    call_often()
    local words = {}
    debug.sethook(function() words[#words + 1] = faststr.gmatch("hook", "%a+")() end, "l")
    local word = faststr.gmatch("main", "%a+")()
    debug.sethook()
    assert.same({ "main", ("hook"):rep(#words) }, { word, table.concat(words) })
  end)

  local has_preempt, preempt = pcall(require, "preempt")
  local function in_turns(period, ...)
    local threads, is_done = {}, false
    for i, f in ipairs { ... } do threads[i] = coroutine.create(f) end
    call_often()
    jit.flush()
    preempt(period)
    while not is_done do
      is_done = true
      for _, thread in ipairs(threads) do
        if coroutine.status(thread) ~= "dead" then is_done = not assert(coroutine.resume(thread)) end
      end
    end
    preempt(0)
  end

  local it_if_preempted = has_preempt and it
    or function(name) pending(name .. ": skipped, as preempt.c is not built") end

  it_if_preempted("gives coroutines that a hook switches an iterator each", function()
    finally(function() preempt(0) end)
    for period = 3, 2 * support.share_of(11) + 1, 2 do
      local function own_words(word)
        return function()
          for _ = 1, 150 do assert(faststr.gmatch(word, "%a+")() == word and faststr.lines(word)() == word) end
        end
      end
      in_turns(period, own_words "one", own_words "other")
    end
  end)

  it_if_preempted("gives each item once to coroutines that share an iterator", function()
    finally(function() preempt(0) end)
    local numbers = {}
    for i = 1, 300 do numbers[i] = i end
    local text = table.concat(numbers, "\n")
    for period = 3, 2 * support.share_of(11) + 1, 2 do
      for _, iterator in ipairs { faststr.gmatch(text, "%d+"), faststr.gmatch(text, "(%d+)()"), faststr.lines(text) } do
        local first, second = {}, {}
        local function take_into(list)
          return function()
            for number in iterator do list[#list + 1] = tonumber(number) end
          end
        end
        in_turns(period, take_into(first), take_into(second))
        assert.is_true(#first > 0 and #second > 0)
        for _, number in ipairs(second) do first[#first + 1] = number end
        table.sort(first)
        assert.same(numbers, first)
      end
    end
  end)

  it_if_preempted("keeps apart the captures of matches that differ only in subject, pattern or start", function()
    finally(function() preempt(0) end)
    local function matching(s, pattern, init, first, second)
      return function()
        for _ = 1, 40 do
          local a, b = faststr.match(s, pattern, init)
          assert(a == first and b == second)
        end
      end
    end
    local usual = matching("k=value ab=c", "(%a+)=(%a+)", 1, "k", "value")
    for period = 3, 2 * support.share_of(20) + 1, 2 do
      in_turns(period, usual, matching("key=v", "(%a+)=(%a+)", 1, "key", "v"))
      in_turns(period, usual, matching("k=value ab=c", "(%a=%a)(%a)", 1, "k=v", "a"))
      in_turns(period, usual, matching("k=value ab=c", "(%a+)=(%a+)", 8, "ab", "c"))
    end
  end)

  it("does not take the FFI's NULL for nil", function()
    local null = require "ffi".cast("void *", 0)
    call_often()
    assert.has_error(function() faststr.find("a1", "%d", null) end)
    assert.has_error(function() faststr.match("a1", "%d", null) end)
    assert.has_error(function() faststr.gsub("a1", "x", "", null) end)
    assert.has_error(function() faststr.index("a1", "1", 1, null) end)
    assert.has_error(function() faststr.trim("a1", null) end)
  end)

  it("hands over a match that is too long to pack", function()
    call_often()
    for _, length in ipairs { 2 ^ 19 - 1, 2 ^ 19 } do
      local long = ("x"):rep(length)
      local s = " " .. long .. "\ny"
      for _ = 1, 3 do
        support.agree({ faststr.find(s, "(x+)()") }, { 2, length + 1, long, length + 2 })
        support.agree(support.collect(faststr.gmatch(s, "%a+")), { long, "y" })
        support.agree(support.collect(faststr.lines(s:sub(2))), { long, "y" })
        support.agree(faststr.trim(s:sub(1, -2)), long)
      end
    end
  end)

  it("has iterators that are functions, each with a state of its own", function()
    local iterators = {}
    for i = 1, 300 do iterators[i] = faststr.gmatch(i .. " " .. -i, "%S+") end
    for _, sign in ipairs { 1, -1 } do
      for i, iterator in ipairs(iterators) do
        assert.is_function(iterator)
        assert.equal(tostring(sign * i), coroutine.wrap(iterator)())
      end
    end
    for _ = 1, 2 do assert.equal(0, select("#", iterators[1]())) end
  end)

  it("shows nothing of the FFI", function()
    assert.is_nil(rawget(_G, "ffi"))
    for name, value in pairs(faststr) do
      assert.not_equal("cdata", type(value), name)
      if type(value) == "function" and debug.getinfo(value).what == "Lua" then assert.same({}, getfenv(value)) end
    end
  end)
end)
