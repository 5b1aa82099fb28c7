-- The mod that luanti.sh runs.
local insecure = minetest.request_insecure_environment()
local faststr = assert(insecure.package.loadlib(minetest.get_modpath("check") .. "/faststr.so", "luaopen_faststr"))()
local find, gsub = string.find, ("").gsub

-- Without the FFI, find is a C function.
print("sandboxed", string ~= insecure.string and not pcall(require, "ffi") and debug.getinfo(faststr.find).what == "C")
print("installed", faststr.install() and string.gsub == faststr.gsub and ("").gsub == faststr.gsub
  and string.gmatch == faststr.gmatch and ("").find == faststr.find)

local long, fields = ("x"):rep(3000000), 0
for _ = 1, 200 do
  for _ in ("a; b; c"):gmatch("(.-); ") do fields = fields + 1 end
end
print("answered", fields == 400 and not long:find(".*=> ()%S+()") and not string.gmatch(long, "(.-); ")())

faststr.uninstall()
print("uninstalled", string.find == find and ("").gsub == gsub and insecure.string.find == find)
minetest.after(0, minetest.request_shutdown)
