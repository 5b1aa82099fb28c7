-- The host has made `faststr` a global.
local log = ("ok\nok\nERROR disk full\n"):rep(1000)
print(faststr.count(log, "ERROR") .. " errors")
print(("a"):rep(1000):match("a+a+a+a+a+%f[bc]"))
print(pcall(faststr.replace, log, "ok", log))
print(pcall(string.match, ("a"):rep(1000), "(a*)(a*)(a*)%1%2%3%f[bc]"))
