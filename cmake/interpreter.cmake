# The stock Lua 5.4 interpreter with faststr and lfs (which busted needs) linked in, for the targets
# that have no Lua of their own.
set(FASTSTR_LUA_SOURCE ${PROJECT_SOURCE_DIR}/build/sources/lua5.4 CACHE PATH "Lua 5.4, unpacked")
set(FASTSTR_LFS_SOURCE ${PROJECT_SOURCE_DIR}/build/sources/lua-filesystem CACHE PATH
  "LuaFileSystem, unpacked")
file(GLOB lua_sources ${FASTSTR_LUA_SOURCE}/src/*.c ${FASTSTR_LFS_SOURCE}/src/*.c)
if(NOT EXISTS ${FASTSTR_LUA_SOURCE}/src/lua.c OR NOT EXISTS ${FASTSTR_LFS_SOURCE}/src/lfs.c)
  message(STATUS "No source of Lua and lfs, so no interpreter; scripts/lua fetches both")
  return()
endif()

list(FILTER lua_sources EXCLUDE REGEX "/(lua|luac|lfs)\\.c$")
set(front_end ${FASTSTR_LUA_SOURCE}/src/lua.c ${FASTSTR_LFS_SOURCE}/src/lfs.c scripts/host/libraries.c)
set_source_files_properties(${FASTSTR_LUA_SOURCE}/src/lua.c PROPERTIES
  COMPILE_DEFINITIONS luaL_openlibs=open_libraries)

# On Windows, Lua and faststr are DLLs, as users have them. Elsewhere all is linked together.
if(WIN32)
  add_library(lua54 SHARED ${lua_sources})
  target_compile_definitions(lua54 PRIVATE LUA_BUILD_AS_DLL)
  set_target_properties(lua54 PROPERTIES PREFIX "")
  faststr_add_module(faststr_module ${FASTSTR_LUA_SOURCE}/src lua54)
  set(lua_parts lua54)
else()
  add_library(lua54 STATIC ${lua_sources})
  target_compile_definitions(lua54 PUBLIC LUA_USE_POSIX)
  target_link_libraries(faststr_lua PRIVATE lua54)
  set(lua_parts faststr_lua lua54 m)
endif()
target_compile_definitions(lua54 PUBLIC LUA_COMPAT_5_3)
target_include_directories(lua54 SYSTEM PUBLIC ${FASTSTR_LUA_SOURCE}/src)

add_executable(lua ${front_end})
target_link_libraries(lua PRIVATE ${lua_parts})
if(EMSCRIPTEN)
  faststr_wasm_program(lua -sALLOW_MEMORY_GROWTH=1 -sNODERAWFS=1)
  # The same for browsers, with its files in memory.
  add_executable(lua-web ${front_end})
  target_link_libraries(lua-web PRIVATE ${lua_parts})
  faststr_wasm_program(lua-web -sALLOW_MEMORY_GROWTH=1 -sENVIRONMENT=web,worker)
endif()
