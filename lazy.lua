-- lazy.nvim reads this before it looks for a rockspec. Without it, it would build with LuaRocks and not build.lua.
return {}
